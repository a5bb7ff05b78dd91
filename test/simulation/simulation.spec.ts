import { simulate } from './history';

const { PORTEO_SEED, PORTEO_HISTORIES, PORTEO_FIRST_SEED = 1, CI, npm_lifecycle_event: script } = process.env;
const QUICK_HISTORIES = 20;
const isLongRun = script === 'simulate:faults';
const count = Number(PORTEO_HISTORIES ?? (isLongRun ? 2000 : CI ? 100 : QUICK_HISTORIES));
const seeds = PORTEO_SEED
  ? [Number(PORTEO_SEED)]
  : Array.from({ length: count }, (_, place) => Number(PORTEO_FIRST_SEED) + place);

/** A simulation that no longer reaches one of these would pass, and show nothing. */
const MUST_HAPPEN = [
  ...['crash before', 'crash after', 'failure', 'no answer', 'late'].flatMap((fault) => [
    `append: ${fault}`,
    `projection query: ${fault}`,
  ]),
  ...['read: crash before', 'read: failure', 'lost race', 'conflict'],
  ...['tail lost', 'loss noticed', 'views of lost events', 'cursor refused'],
  ...['AdjustmentIssued', 'MonthConfirmed', 'NoticeWithdrawn', 'AmendmentWithdrawn', 'TermsCorrected'],
  ...[
    'ReadingsEstimated',
    'ReadingsVoided',
    'SnapshotTaken',
    'PaymentMade',
    'DisputeUpheld',
    'EntryWithdrawn',
  ],
  ...[
    'settlements compared',
    'previews compared',
    'voids compared',
    'reopenings compared',
    'dry runs compared',
    'rebuilds compared',
    'socios compared',
  ],
];

const totals: Record<string, number> = {};
const played: number[] = [];

test.each(seeds)('the history of seed %i keeps every invariant', async (seed) => {
  const { counts } = await simulate(seed);
  for (const [what, times] of Object.entries(counts)) totals[what] = (totals[what] ?? 0) + times;
  played.push(seed);
});

if (seeds.length >= QUICK_HISTORIES) {
  test('the histories reach every kind of fault, correction and check', () => {
    expect(MUST_HAPPEN.filter((what) => !totals[what])).toEqual([]);
  });
}

test('a seed replays its history step for step', async () => {
  const [first, second] = [await simulate(seeds[0]), await simulate(seeds[0])];
  expect(first.lines.length).toBeGreaterThan(100);
  expect(second.lines).toEqual(first.lines);
});

afterAll(() => {
  const lines = Object.entries(totals).map(([what, times]) => `${what}: ${times}\n`);
  if (isLongRun) process.stderr.write(`${played.length} histories passed, with\n${lines.sort().join('')}`);
});
