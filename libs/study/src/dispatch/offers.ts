import { Faults, Refusal } from '@porteo/regulation';
import type { Cost, Generator, Grid } from '../grid';

/** Stands in for a limit of `Inf`. It is above any system's whole demand. */
const UNLIMITED_MW = 1e6;
/** Published cost curves are rounded, so their slopes may dip by this share and still count as convex. */
const CONVEXITY_TOLERANCE = 1e-4;

/** A stretch of a generator's range above its minimum, over which its marginal cost is a straight line. */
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

export function offersOf({ generators, buses }: Grid): Offer[] {
  if (generators.every(({ cost }) => !cost)) {
    throw new Refusal(
      'a least-cost dispatch needs a gencost matrix with a row for each generator. ' +
        'Add it, or take the generation as the case gives it.',
    );
  }
  const faults = new Faults();
  const offers = generators.flatMap((unit, generator) => {
    const where = `generator ${generator + 1}, at bus ${buses[unit.bus]!.id}`;
    const stretches = unit.inService ? faults.attempt(() => stretchesOf(unit), where) : [];
    return (stretches ?? [])
      .filter(({ widthMw }) => widthMw > 0)
      .map((stretch) => ({ ...stretch, generator }));
  });
  faults.throwIfAny();
  return offers;
}

type Stretch = Omit<Offer, 'generator'>;

function stretchesOf(unit: Generator): Stretch[] {
  const [fromMw, toMw] = [minimumMw(unit), Math.min(unit.maxMw, UNLIMITED_MW)];
  if (fromMw > toMw) throw new Refusal(`Pmin (${unit.minMw}) is above Pmax (${unit.maxMw}).`);
  if (fromMw === toMw) return [];
  if (!unit.cost) throw new Refusal('its row of gencost is not a polynomial (2) or a piecewise (1) cost.');
  if (unit.cost.kind === 'piecewise') return piecewiseStretches(unit.cost, fromMw, toMw);

  const [, linear = 0, quadratic = 0, ...higher] = unit.cost.coefficients;
  if (quadratic < 0 || higher.some((coefficient) => coefficient !== 0)) {
    throw new Refusal('its cost must be linear, or quadratic and convex. Give it as a piecewise cost.');
  }
  const widthMw = toMw - fromMw;
  return [{ widthMw, price: linear + 2 * quadratic * fromMw, rise: 2 * quadratic * widthMw }];
}

/** The first and last segments extend to the generator's limits, as in MATPOWER. */
function piecewiseStretches(
  { points }: Cost & { kind: 'piecewise' },
  fromMw: number,
  toMw: number,
): Stretch[] {
  let previousPrice = -Infinity;
  return points.slice(1).map((end, at) => {
    const start = points[at]!;
    const price = (end.cost - start.cost) / (end.mw - start.mw);
    if (end.mw <= start.mw || price < previousPrice - CONVEXITY_TOLERANCE * Math.abs(price)) {
      throw new Refusal(
        `its piecewise cost must go up in MW and never fall in slope. See the point at ${end.mw} MW.`,
      );
    }
    previousPrice = price;
    const lowMw = at === 0 ? fromMw : Math.max(start.mw, fromMw);
    const highMw = at === points.length - 2 ? toMw : Math.min(end.mw, toMw);
    return { widthMw: highMw - lowMw, price, rise: 0 };
  });
}
