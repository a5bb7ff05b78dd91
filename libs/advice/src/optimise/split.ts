// Splits a whole number of units among claimants so that their costs add up to the least. A cost need not be convex:
// a load whose billing demand is capped by its energy gains nothing from the first kW that it is given.

export interface Claimant {
  /** In centavos. It moves one way, so it is flat between two points at which it is equal. */
  costAt: (units: number) => number;
  /** More units than this change nothing. */
  useful: number;
  /** What it holds today, which breaks ties. */
  held: number;
}

/** Called after each claimant's costs are worked out. */
type Pause = () => Promise<void>;

const WINDOW_STEPS = 10;
const HULL_POINTS = 6;

/** The best split in multiples of `step`, by dynamic programming, and then the best near it in ever finer steps. */
export async function splitExactly(
  claimants: readonly Claimant[],
  total: number,
  step: number,
  pause: Pause,
): Promise<number[]> {
  const steps = Math.floor(total / step);
  let units = await bestSteps(
    claimants,
    claimants.map(() => 0),
    step,
    steps,
    steps,
    total,
    pause,
  );
  units[units.indexOf(Math.max(...units))]! += total - steps * step;
  for (let fine = step / WINDOW_STEPS; fine >= 1; fine /= WINDOW_STEPS) {
    const lowest = units.map((each) => each - fine * Math.min(WINDOW_STEPS, Math.floor(each / fine)));
    const freed = (total - lowest.reduce((sum, each) => sum + each, 0)) / fine;
    units = await bestSteps(claimants, lowest, fine, 2 * WINDOW_STEPS, freed, total, pause);
  }
  return units;
}

/** Hands out `count` steps on top of `lowest`, at most `most` to each. */
async function bestSteps(
  claimants: readonly Claimant[],
  lowest: readonly number[],
  step: number,
  most: number,
  count: number,
  total: number,
  pause: Pause,
): Promise<number[]> {
  let least = new Float64Array(count + 1).fill(Infinity, 1);
  const choices: Int32Array[] = [];
  for (const [place, { costAt, held }] of claimants.entries()) {
    const unitsAt = (steps: number): number => lowest[place]! + steps * step;
    // All the tie-breaks together are less than a centavo.
    const costs = tabulate((steps) => costAt(unitsAt(steps)), most).map(
      (cost, steps) => cost + 0.4 * ((unitsAt(steps) - held) / Math.max(total, held, 1)) ** 2,
    );
    const [next, choice] = [new Float64Array(count + 1).fill(Infinity), new Int32Array(count + 1)];
    for (let given = 0; given <= count; given++) {
      for (let own = 0; own <= Math.min(given, most); own++) {
        const cost = least[given - own]! + costs[own]!;
        if (cost >= next[given]!) continue;
        next[given] = cost;
        choice[given] = own;
      }
    }
    least = next;
    choices.push(choice);
    await pause();
  }
  let left = count;
  return choices
    .toReversed()
    .map((choice) => {
      const own = choice[left]!;
      left -= own;
      return own;
    })
    .reverse()
    .map((own, place) => lowest[place]! + own * step);
}

function tabulate(costAt: (steps: number) => number, last: number): Float64Array {
  const costs = new Float64Array(last + 1);
  const fill = (from: number, to: number): void => {
    if (to - from < 2) return;
    if (costs[from] === costs[to]) return void costs.fill(costs[from]!, from, to);
    const middle = (from + to) >> 1;
    costs[middle] = costAt(middle);
    fill(from, middle);
    fill(middle, to);
  };
  costs[0] = costAt(0);
  costs[last] = costAt(last);
  fill(0, last);
  return costs;
}

/**
 * For many claimants: gives units where they save most for each, along the lower convex hull of each cost. At the points
 * that it samples, that falls short of the best split by no more than one claimant's saving.
 */
export async function splitGreedily(
  claimants: readonly Claimant[],
  total: number,
  pause: Pause,
): Promise<number[]> {
  const samples = claimants.map(() => new Map<number, number>());
  let units = claimants.map(() => 0);
  for (const isNear of [false, true]) {
    for (const [place, { costAt, useful }] of claimants.entries()) {
      const gap = useful / HULL_POINTS;
      const points = isNear
        ? [-2, -1, 1, 2].map((thirds) => units[place]! + (thirds * gap) / 3)
        : Array.from({ length: HULL_POINTS + 1 }, (_, point) => point * gap);
      for (const point of points.map(Math.round).filter((each) => each >= 0 && each <= useful))
        samples[place]!.set(point, costAt(point));
      await pause();
    }
    units = alongHulls(samples, total);
  }
  const unharmed = claimants.map(
    ({ useful }, place) => samples[place]!.get(useful)! <= samples[place]!.get(0)!,
  );
  const weights = claimants.map(({ useful }, place) =>
    unharmed[place] || !unharmed.includes(true) ? useful + 1 : 0,
  );
  return withRestSpread(units, total, weights);
}

function alongHulls(samples: readonly Map<number, number>[], total: number): number[] {
  const segments = samples.flatMap((costs, place) => {
    const points = [...costs.keys()].sort((a, b) => a - b);
    const hull: { place: number; length: number; slope: number }[] = [];
    for (let from = 0; from < points.at(-1)!; from += hull.at(-1)!.length) {
      const onward = points
        .filter((to) => to > from)
        .map((to) => ({
          place,
          length: to - from,
          slope: (costs.get(to)! - costs.get(from)!) / (to - from),
        }));
      hull.push(onward.reduce((best, each) => (each.slope < best.slope ? each : best)));
    }
    return hull.filter(({ slope }) => slope < 0);
  });
  const units = samples.map(() => 0);
  let left = total;
  for (const { place, length } of segments.sort((a, b) => a.slope - b.slope)) {
    units[place]! += Math.min(length, left);
    left -= Math.min(length, left);
  }
  return units;
}

/** What nobody needs in these months is spread as a reserve. */
function withRestSpread(units: readonly number[], total: number, weights: readonly number[]): number[] {
  let rest = total - units.reduce((sum, each) => sum + each, 0);
  let weightLeft = weights.reduce((sum, each) => sum + each, 0);
  return units.map((own, place) => {
    const part = weights[place] ? Math.round((rest * weights[place]) / weightLeft) : 0;
    rest -= part;
    weightLeft -= weights[place]!;
    return own + part;
  });
}
