import { Faults, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Cost, Generator, Grid } from '../grid';

/** Stands in for a limit of `Inf`. It is above any system's whole demand. */
const UNLIMITED_MW = 1e6;
/** Published cost curves are rounded, so their slopes may dip by this share and still count as convex. */
const CONVEXITY_TOLERANCE = 1e-4;

/** A segment of a generator's range above its minimum, over which its marginal cost is a straight line. */
export interface Offer {
  /** A position in `generators`. */
  generator: number;
  widthMw: number;
  /** The marginal cost at its start, and how much that has risen at its end. */
  price: number;
  rise: number;
}

export function minimumMw({ inService, minMw }: Generator): number {
  return inService ? Math.max(minMw, -UNLIMITED_MW) : 0;
}

export function offersOf({ generators, buses, format }: Grid): Offer[] {
  if (generators.every(({ cost }) => !cost)) {
    throw new Refusal(message(format === 'raw' ? 'raw-has-no-costs' : 'dispatch-needs-costs'));
  }
  const faults = new Faults();
  const offers = generators.flatMap((unit, generator) => {
    const where = message('at-generator', { generator: generator + 1, bus: buses[unit.bus]!.id });
    const segments = unit.inService ? faults.attempt(() => segmentsOf(unit), where) : [];
    return (segments ?? [])
      .filter(({ widthMw }) => widthMw > 0)
      .map((segment) => ({ ...segment, generator }));
  });
  faults.throwIfAny();
  return offers;
}

type Segment = Omit<Offer, 'generator'>;

function segmentsOf(unit: Generator): Segment[] {
  const [fromMw, toMw] = [minimumMw(unit), Math.min(unit.maxMw, UNLIMITED_MW)];
  if (fromMw > toMw)
    throw new Refusal(
      message('generator-limits-reversed', { minMw: String(unit.minMw), maxMw: String(unit.maxMw) }),
    );
  if (fromMw === toMw) return [];
  if (!unit.cost) throw new Refusal(message('generator-cost-unreadable'));
  if (unit.cost.kind === 'piecewise') return piecewiseSegments(unit.cost, fromMw, toMw);

  const [, linear = 0, quadratic = 0, ...higher] = unit.cost.coefficients;
  if (quadratic < 0 || higher.some((coefficient) => coefficient !== 0)) {
    throw new Refusal(message('generator-cost-not-convex'));
  }
  const widthMw = toMw - fromMw;
  return [{ widthMw, price: linear + 2 * quadratic * fromMw, rise: 2 * quadratic * widthMw }];
}

/** The first and last segments extend to the generator's limits, as in MATPOWER. */
function piecewiseSegments(
  { points }: Cost & { kind: 'piecewise' },
  fromMw: number,
  toMw: number,
): Segment[] {
  let previousPrice = -Infinity;
  return points.slice(1).map((end, at) => {
    const start = points[at]!;
    const price = (end.cost - start.cost) / (end.mw - start.mw);
    if (end.mw <= start.mw || price < previousPrice - CONVEXITY_TOLERANCE * Math.abs(price)) {
      throw new Refusal(message('generator-cost-slope-falls', { mw: end.mw }));
    }
    previousPrice = price;
    const lowMw = at === 0 ? fromMw : Math.max(start.mw, fromMw);
    const highMw = at === points.length - 2 ? toMw : Math.min(end.mw, toMw);
    return { widthMw: highMw - lowMw, price, rise: 0 };
  });
}
