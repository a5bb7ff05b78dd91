const TESTS = '(\\.spec\\.ts$|/testing/)';
const PURE = '^libs/(advice|kernel|messages|metering|regulation|socios|study)/';
const FOUNDATIONS = 'advice|event-store|kernel|messages|metering|regulation|socios|study';

/** Each list runs from the bottom up: an entry may import only those before it. */
const LAYERS = {
  libs: ['messages', 'kernel', 'metering', 'regulation', 'socios', 'advice', 'study'],
  'libs/metering/src': ['book', 'validation', 'estimates'],
  'libs/regulation/src': [
    'law',
    'calendar',
    'prices',
    'contract',
    'load-table',
    'statement',
    'meters',
    'intervals',
    'bank',
    'charges',
    'billing',
    'accounts',
    'deadlines',
    'notice-periods',
    'settlement',
    'review',
    'reconciliation',
  ],
};

const oneWay = Object.entries(LAYERS).flatMap(([parent, layers]) =>
  layers.slice(0, -1).map((layer, at) => ({
    name: `${parent}/${layer} imports nothing above it`,
    severity: 'error',
    from: { path: `^${parent}/${layer}/` },
    to: { path: `^${parent}/(${layers.slice(at + 1).join('|')})/` },
  })),
);

/** @type {import('dependency-cruiser').IConfiguration} */
module.exports = {
  forbidden: [
    ...oneWay,
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      // The dashboard's table of pages loads each on demand, and they link to each other through it.
      to: { circular: true, viaOnly: { dependencyTypesNot: ['dynamic-import'] } },
    },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
    {
      name: 'libraries-do-not-know-apps',
      severity: 'error',
      from: { path: '^libs/' },
      to: { path: '^apps/' },
    },
    {
      name: 'libraries-import-only-foundations',
      comment: 'Projections are exempt for the ledger alone: they read its events.',
      severity: 'error',
      from: { path: '^libs/(?!projections/)([^/]+)/' },
      to: { path: '^libs/', pathNot: `^libs/($1|${FOUNDATIONS})/` },
    },
    {
      name: 'projections-import-the-ledger-and-foundations',
      severity: 'error',
      from: { path: '^libs/projections/' },
      to: { path: '^libs/', pathNot: `^libs/(projections|ledger|${FOUNDATIONS})/` },
    },
    {
      name: 'the-store-knows-no-domain',
      severity: 'error',
      from: { path: '^libs/event-store/' },
      to: { path: '^libs/', pathNot: '^libs/(event-store|messages)/' },
    },
    {
      name: 'pure-libraries-have-no-io',
      severity: 'error',
      from: { path: PURE },
      to: { pathNot: [PURE, 'node_modules/(decimal\\.js|zod|fastest-levenshtein|highs)/'] },
    },
    {
      name: 'one-entry-point-a-library',
      severity: 'error',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^(apps|libs)/', pathNot: ['^$1/', '^[^/]+/[^/]+/src/index\\.ts$'] },
    },
    {
      name: 'the-dashboard-uses-only-the-api',
      comment: "It takes the answers' types and the messages library, and no other code.",
      severity: 'error',
      from: { path: '^apps/dashboard/' },
      to: {
        path: '^(apps|libs)/',
        pathNot: ['^apps/dashboard/', '^libs/messages/'],
        dependencyTypesNot: ['type-only'],
      },
    },
    {
      name: 'only-the-server-loads-nest',
      severity: 'error',
      from: { pathNot: '^apps/server/' },
      to: { path: 'node_modules/@nestjs/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: `^(apps|libs)/.*${TESTS}` },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['require', 'import', 'node', 'default'],
    },
  },
};
