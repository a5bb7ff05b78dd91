const { CI, npm_lifecycle_event: script } = process.env;

/** They would take `npm test` past five minutes. */
const SLOW = [
  'test/faults/',
  'test/simulation/',
  'test/service/',
  'test/browser/',
  'test/accounts.spec.ts',
  'test/advice.spec.ts',
  'test/study.spec.ts',
  'test/dashboard.spec.ts',
  'test/portal.spec.ts',
];
const isQuick = script === 'test' && !CI && process.argv.slice(2).every((word) => word.startsWith('-'));
if (isQuick) process.stderr.write(`SKIPPED ${SLOW.join(', ')}: they run in CI, and with npm run test:all\n`);

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  testPathIgnorePatterns: ['/node_modules/', ...(isQuick ? SLOW : [])],
  transform: { '\\.ts$': '@swc/jest' },
  moduleNameMapper: {
    '^@porteo/server$': '<rootDir>/apps/server/src',
    '^@porteo/(.+)$': '<rootDir>/libs/$1/src',
  },
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  // A global is slow to look up in jest's sandbox, and the interval loops use these for every value.
  sandboxInjectedGlobals: ['Math', 'Number', 'Float64Array'],
  // A guard against hangs only: speed is the benchmarks' business.
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
};
