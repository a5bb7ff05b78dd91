import { type Branch, type Grid, RADIANS_PER_DEGREE } from '../grid';

/** The conductances and susceptances that give a branch's two currents from its two voltages. */
export type TwoPort = Record<`${'g' | 'b'}${'ff' | 'ft' | 'tf' | 'tt'}`, number>;

/** A π section behind an ideal transformer at the `from` end, as in MATPOWER. */
export function twoPortOf({ r, x, b: charging, tap, shiftDegrees }: Branch): TwoPort {
  const g = r / (r * r + x * x);
  const b = -x / (r * r + x * x);
  const ratio = tap || 1;
  const cos = Math.cos(shiftDegrees * RADIANS_PER_DEGREE) / ratio;
  const sin = Math.sin(shiftDegrees * RADIANS_PER_DEGREE) / ratio;
  return {
    gff: g / (ratio * ratio),
    bff: (b + charging / 2) / (ratio * ratio),
    gft: -(g * cos - b * sin),
    bft: -(b * cos + g * sin),
    gtf: -(g * cos + b * sin),
    btf: -(b * cos - g * sin),
    gtt: g,
    btt: b + charging / 2,
  };
}

/** The bus admittance matrix in per unit, by compressed rows. A row begins with its diagonal. */
export interface Admittances {
  starts: Int32Array;
  columns: Int32Array;
  g: Float64Array;
  b: Float64Array;
}

export function admittancesOf(grid: Grid, neighbours: readonly (readonly number[])[]): Admittances {
  const starts = new Int32Array(neighbours.length + 1);
  neighbours.forEach((others, bus) => (starts[bus + 1] = starts[bus]! + 1 + others.length));
  const columns = new Int32Array(starts.at(-1)!);
  neighbours.forEach((others, bus) => columns.set([bus, ...others], starts[bus]));
  const [g, b] = [new Float64Array(columns.length), new Float64Array(columns.length)];

  function add(row: number, column: number, conductance: number, susceptance: number): void {
    const at = columns.indexOf(column, starts[row]);
    g[at]! += conductance;
    b[at]! += susceptance;
  }
  grid.buses.forEach((bus, at) => add(at, at, bus.shuntMw / grid.baseMva, bus.shuntMvar / grid.baseMva));
  for (const branch of grid.branches) {
    if (!branch.inService) continue;
    const y = twoPortOf(branch);
    add(branch.from, branch.from, y.gff, y.bff);
    add(branch.from, branch.to, y.gft, y.bft);
    add(branch.to, branch.from, y.gtf, y.btf);
    add(branch.to, branch.to, y.gtt, y.btt);
  }
  return { starts, columns, g, b };
}
