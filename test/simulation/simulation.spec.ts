import { simulate } from './history';

const { PORTEO_SEED, PORTEO_HISTORIES, PORTEO_FIRST_SEED = 1, CI } = process.env;
const count = Number(PORTEO_HISTORIES ?? (CI ? 200 : 24));
const seeds = PORTEO_SEED
  ? [Number(PORTEO_SEED)]
  : Array.from({ length: count }, (_, place) => Number(PORTEO_FIRST_SEED) + place);

const totals: Record<string, number> = {};

test.each(seeds)('the history of seed %i keeps every invariant', async (seed) => {
  const { counts } = await simulate(seed);
  for (const [what, times] of Object.entries(counts)) totals[what] = (totals[what] ?? 0) + times;
});

afterAll(() => {
  if (PORTEO_HISTORIES) process.stderr.write(`${JSON.stringify(totals, Object.keys(totals).sort(), 2)}\n`);
});
