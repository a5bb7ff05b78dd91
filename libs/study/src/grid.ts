import { describeFault, type Fault } from '@porteo/kernel';

/** Of buses, of generators and of branches. */
export const MAX_ROWS = 200_000;

/** A network with its demand and generation, in MATPOWER's units: MW, Mvar, per unit and degrees. */
export interface Grid {
  baseMva: number;
  buses: readonly Bus[];
  generators: readonly Generator[];
  branches: readonly Branch[];
  /** What the file holds that no calculation here uses, and that its user should know of. */
  warnings: readonly string[];
  codedWarnings?: readonly Fault[];
  format?: 'matpower' | 'raw';
}

export type BusKind = 'pq' | 'pv' | 'slack' | 'isolated';

export interface Bus {
  id: number;
  kind: BusKind;
  demandMw: number;
  demandMvar: number;
  /** Drawn at 1 p.u. */
  shuntMw: number;
  /** Injected at 1 p.u. */
  shuntMvar: number;
  area: number;
  vm: number;
  vaDegrees: number;
  baseKv: number;
  name?: string;
  /** On the bus that is added at the centre of a three-winding transformer: that transformer's buses and circuit. */
  starOf?: string;
}

export interface Generator {
  /** A position in `buses`, not a bus number. */
  bus: number;
  /** False also where its bus is isolated. */
  inService: boolean;
  mw: number;
  mvar: number;
  minMw: number;
  maxMw: number;
  minMvar: number;
  maxMvar: number;
  setpointVm: number;
  cost?: Cost;
}

/** Cost an hour. A polynomial's coefficients go from the constant up. */
export type Cost =
  | { kind: 'polynomial'; coefficients: readonly number[] }
  | { kind: 'piecewise'; points: readonly { mw: number; cost: number }[] };

export interface Branch {
  /** Positions in `buses`, not bus numbers. */
  from: number;
  to: number;
  /** False also where either end is isolated. */
  inService: boolean;
  r: number;
  x: number;
  b: number;
  /** 0 for no limit. */
  ratingMva: number;
  /** The turns ratio at the `from` end; 0 for a line. */
  tap: number;
  shiftDegrees: number;
  /** What a PSS/E case calls it among the branches between the same two buses. */
  circuitId?: string;
  /** A breaker, which is no Elemento of the methodology. */
  isSwitch?: boolean;
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function warningFields(codedWarnings: readonly Fault[]): Pick<Grid, 'warnings' | 'codedWarnings'> {
  return { warnings: codedWarnings.map(describeFault), codedWarnings };
}

export function branchName({ buses }: Grid, { from, to }: Branch): string {
  return `${buses[from]!.id}-${buses[to]!.id}`;
}
