import { Decimal, groupBy, sum } from '@porteo/kernel';
import { Figure, type Line, type LineCode, type Statement, type SuppliedLoad } from '@porteo/regulation';
import { splitByLargestRemainder } from './largest-remainder';

const OF_ONE_LOAD: readonly LineCode[] = ['CF', 'COM', 'CP', 'STAMP'];
const BY_CAPACITY: readonly LineCode[] = ['CFAC', 'CMIN', 'CFUR', 'CVUR', 'ADMIN', 'CONEXOS'];
const BY_ENERGY: readonly LineCode[] = [
  'MARKET_TRANSMISSION',
  'MARKET_DISTRIBUTION',
  'MARKET_OPERATION',
  'MARKET_ANCILLARY',
];

/** The permisionario's lines that a socio's agreement may pass through. */
export const WHEELING_LINES: readonly LineCode[] = [...OF_ONE_LOAD, ...BY_CAPACITY, ...BY_ENERGY];

type WheeledLoad = Pick<SuppliedLoad, 'transportedKwh'> & { point: { id: string; capacityKw: Decimal } };

/** The names in the formula of a load's part of some common lines. They are its own figures, and totals. */
interface Names {
  common: string;
  weight: string;
  total: string;
  unit: string;
  part: string;
  remainder: string;
}

const OWN_LINE = 'ownLine';
const CAPACITY: Names = {
  common: 'commonByCapacity',
  weight: 'capacityKw',
  total: 'totalCapacityKw',
  unit: 'kW',
  part: 'partByCapacity',
  remainder: 'remainder[kW]',
};
const ENERGY: Names = {
  common: 'commonByEnergy',
  weight: 'transportedKwh',
  total: 'totalTransportedKwh',
  unit: 'kWh',
  part: 'partByEnergy',
  remainder: 'remainder[kWh]',
};

/**
 * What each load costs the permisionario in wheeling: the lines that name it, and its part of the common ones.
 * `loads` are all but the local one, with a socio or not, by ascending priority. The result takes a place among them.
 */
export function wheelingByLoad(
  { lines, source }: Pick<Statement, 'lines'> & { source: { id: string } },
  loads: readonly WheeledLoad[],
): (place: number) => Figure {
  const among = (codes: readonly LineCode[]): Line[] => lines.filter(({ code }) => codes.includes(code));
  const own = groupBy(among(OF_ONE_LOAD), ({ point }) => point);
  const capacities = loads.map(({ point }) => point.capacityKw);
  const energies = loads.map(({ transportedKwh }) => transportedKwh);
  const splits = [
    split(among(BY_CAPACITY), capacities, CAPACITY),
    split([...among(BY_ENERGY), ...(own.get(source.id) ?? [])], energies, ENERGY),
  ].filter((each) => each !== undefined);
  return (place) =>
    Figure.sum([
      ...(own.get(loads[place]!.point.id) ?? []).map((line) => given(OWN_LINE, line)),
      ...splits.map((partOf) => partOf(place)),
    ]);
}

/**
 * A line as its socio reads it. Its parts of the common lines are given and not derived: those lines are the
 * permisionario's, and a total less the socio's own capacity or energy would tell the other socios'.
 */
export function withoutCommonFigures(line: Line): Line {
  if (line.code !== 'SOCIO_WHEELING') return line;
  const isOwn = (name: string): boolean =>
    name.startsWith(`${OWN_LINE}[`) || name === CAPACITY.part || name === ENERGY.part;
  return {
    ...line,
    inputs: line.inputs.filter(({ name }) => isOwn(name)).map(({ formula, ...input }) => input),
  };
}

function given(name: string, { code, amount }: Line): Figure {
  return Figure.given(`${name}[${code}]`, new Decimal(amount), 'MXN');
}

/** Nothing where there is no line to split, or no weight to split it by. */
function split(
  lines: readonly Line[],
  weights: readonly Decimal[],
  names: Names,
): ((place: number) => Figure) | undefined {
  const total = Figure.given(names.total, sum(weights), names.unit);
  if (lines.length === 0 || total.value.isZero()) return undefined;
  const common = Figure.sum(lines.map((line) => given('commonLine', line))).as(names.common, 'MXN');
  const parts = splitByLargestRemainder(common.value, weights);
  return (place) => {
    const nearest = common
      .times(Figure.given(names.weight, weights[place]!, names.unit))
      .div(total)
      .round(2);
    const remainder = parts[place]!.minus(nearest.value);
    const part = remainder.isZero() ? nearest : nearest.plus(Figure.given(names.remainder, remainder, 'MXN'));
    return part.as(names.part, 'MXN');
  };
}
