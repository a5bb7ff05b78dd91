import type { Highs } from 'highs';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Offer } from './offers';

const TIME_LIMIT_SECONDS = 120;
/**
 * Generators of equal cost could share a load in any way, and "with" and "without" would then differ by
 * chance. So every marginal cost rises by at least this share of the mean price, and equals share pro rata.
 */
const TIE_BREAK = 1e-5;

/** `lowMw ≤ Σ weight × MW taken ≤ highMw`, with one weight for each offer. */
export interface Constraint {
  weights: readonly number[];
  lowMw: number;
  highMw: number;
}

/** The MW to take of each offer at the least cost, or nothing where the constraints cannot all hold. */
export type Solver = (offers: readonly Offer[], constraints: readonly Constraint[]) => number[] | undefined;

let loading: Promise<Solver> | undefined;

/** HiGHS is 3.5 MB of WebAssembly, so it is loaded on first use. */
export function loadSolver(): Promise<Solver> {
  return (loading ??= import('highs')
    .then(({ default: loadHighs }) => loadHighs())
    .then((highs) => (offers, constraints) => minimise(highs, offers, constraints)));
}

function minimise(
  highs: Highs,
  offers: readonly Offer[],
  constraints: readonly Constraint[],
): number[] | undefined {
  if (offers.length === 0)
    return constraints.every(({ lowMw, highMw }) => lowMw <= 0 && highMw >= 0) ? [] : undefined;
  const meanPrice =
    offers.reduce((sum, { price, rise }) => sum + Math.abs(price + rise / 2), 0) / offers.length || 1;
  const scale = 1e4 / meanPrice;
  const [numCols, numRows] = [offers.length, constraints.length];
  const positions = offers.map((_, at) => at);
  const rows = constraints.map(({ weights }) => positions.filter((at) => Math.abs(weights[at]!) > 1e-9));
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1)! + row.length);

  const model = highs.createModel({
    numCols,
    numRows,
    colCost: offers.map(({ price }) => scale * price),
    colLower: offers.map(() => 0),
    colUpper: offers.map(({ widthMw }) => widthMw),
    rowLower: constraints.map(({ lowMw }) => lowMw),
    rowUpper: constraints.map(({ highMw }) => highMw),
    matrix: {
      format: 'csr',
      numRows,
      numCols,
      starts,
      indices: rows.flat(),
      values: rows.flatMap((row, at) => row.map((offer) => constraints[at]!.weights[offer]!)),
    },
    hessian: {
      format: 'triangular',
      dimension: numCols,
      starts: [...positions, numCols],
      indices: positions,
      values: offers.map(({ rise, widthMw }) => (scale * Math.max(rise, TIE_BREAK * meanPrice)) / widthMw),
    },
  });
  try {
    model.options.set({ output_flag: false, time_limit: TIME_LIMIT_SECONDS, qp_regularization_value: 0 });
    model.run();
    const status = model.getModelStatus();
    if (status === highs.constants.modelStatus.optimal) return [...model.getSolution().colValue];
    if (status === highs.constants.modelStatus.infeasible) return undefined;
    throw new Refusal(message('dispatch-not-found', { status }));
  } finally {
    model.dispose();
  }
}
