import { at as faultAt, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type BusKind, type Grid, RADIANS_PER_DEGREE } from '../grid';
import { type Admittances, admittancesOf } from './admittance';
import { BlockLu } from './block-lu';
import { busNames } from './topology';

const MAX_ITERATIONS = 30;
const TOLERANCE_PU = 1e-10;
/** Very short branches put a floor of rounding under the mismatch. This much is accepted once it stops falling. */
const STALLED_TOLERANCE_PU = 1e-7;

/**
 * Newton-Raphson in polar form. Every bus has two unknowns, its angle and its relative change of magnitude.
 * One that is held gets a row of the identity, so the pattern stays the same when a bus changes its kind.
 */
export class Newton {
  readonly vm: Float64Array;
  readonly vaRadians: Float64Array;
  /** What each bus puts into the network at the present voltages: P then Q, in per unit. */
  readonly injections: Float64Array;
  iterations = 0;

  private readonly y: Admittances;
  private readonly jacobian: BlockLu;
  /** For each admittance, where its block begins in the Jacobian. */
  private readonly offsets: Int32Array;
  /** The angle and the magnitude of each bus: 1 where it is an unknown. */
  private readonly free: Uint8Array;

  constructor(
    private readonly grid: Grid,
    neighbours: readonly (readonly number[])[],
  ) {
    const { buses } = grid;
    this.vm = new Float64Array(buses.map(({ vm }) => (vm > 0 ? vm : 1)));
    this.vaRadians = new Float64Array(buses.map(({ vaDegrees }) => vaDegrees * RADIANS_PER_DEGREE));
    this.injections = new Float64Array(2 * buses.length);
    this.free = new Uint8Array(2 * buses.length);
    this.y = admittancesOf(grid, neighbours);
    this.jacobian = new BlockLu(neighbours);
    const { starts, columns } = this.y;
    this.offsets = new Int32Array(columns.length);
    for (let bus = 0; bus < buses.length; bus++) {
      for (let at = starts[bus]!; at < starts[bus + 1]!; at++) {
        this.offsets[at] = this.jacobian.offsetOf(bus, columns[at]!);
      }
    }
  }

  /** Moves the voltages until the injections are those `scheduled`, wherever a bus's kind fixes them. */
  solve(kinds: readonly BusKind[], scheduled: Float64Array): void {
    kinds.forEach((kind, bus) => {
      this.free[2 * bus] = Number(kind === 'pq' || kind === 'pv');
      this.free[2 * bus + 1] = Number(kind === 'pq');
    });
    const step = new Float64Array(scheduled.length);
    let closest = { size: Infinity, at: 0 };
    for (let iteration = 0; iteration <= MAX_ITERATIONS; iteration++) {
      this.jacobian.values.fill(0);
      for (let bus = 0; bus < kinds.length; bus++) this.linearise(bus);
      const at = this.mismatch(scheduled, step);
      const size = Math.abs(step[at]!);
      if (size < TOLERANCE_PU || (size < STALLED_TOLERANCE_PU && size > closest.size / 2)) return;
      if (!Number.isFinite(size)) break;
      if (size < closest.size) closest = { size, at };
      this.jacobian.factorise();
      this.jacobian.solve(step);
      this.advance(step);
    }
    throw this.divergence(closest);
  }

  /** A bus's injection, and its two rows of the Jacobian. */
  private linearise(bus: number): void {
    const { vm, vaRadians, free, offsets } = this;
    const { starts, columns, g, b } = this.y;
    const { values } = this.jacobian;
    const freeP = free[2 * bus]!;
    const freeQ = free[2 * bus + 1]!;
    let totalP = 0;
    let totalQ = 0;
    for (let at = starts[bus]!; at < starts[bus + 1]!; at++) {
      const other = columns[at]!;
      const angle = vaRadians[bus]! - vaRadians[other]!;
      const cos = vm[bus]! * vm[other]! * Math.cos(angle);
      const sin = vm[bus]! * vm[other]! * Math.sin(angle);
      const p = g[at]! * cos + b[at]! * sin;
      const q = g[at]! * sin - b[at]! * cos;
      totalP += p;
      totalQ += q;
      const block = offsets[at]!;
      values[block] = freeP * free[2 * other]! * q;
      values[block + 1] = freeP * free[2 * other + 1]! * p;
      values[block + 2] = freeQ * free[2 * other]! * -p;
      values[block + 3] = freeQ * free[2 * other + 1]! * q;
    }
    const diagonal = offsets[starts[bus]!]!;
    values[diagonal]! += freeP ? -totalQ : 1;
    values[diagonal + 1]! += freeQ * totalP;
    values[diagonal + 2]! += freeQ * totalP;
    values[diagonal + 3]! += freeQ ? totalQ : 1;
    this.injections[2 * bus] = totalP;
    this.injections[2 * bus + 1] = totalQ;
  }

  /** Fills `into` with the mismatches, and says where the largest is. */
  private mismatch(scheduled: Float64Array, into: Float64Array): number {
    let worst = 0;
    for (let at = 0; at < into.length; at++) {
      const mismatch = (into[at] = this.free[at] ? scheduled[at]! - this.injections[at]! : 0);
      if (Number.isNaN(mismatch)) return at;
      if (Math.abs(mismatch) > Math.abs(into[worst]!)) worst = at;
    }
    return worst;
  }

  private advance(step: Float64Array): void {
    const { vm, vaRadians } = this;
    for (let bus = 0; bus < vm.length; bus++) {
      const magnitude = vm[bus]! * (1 + step[2 * bus + 1]!);
      vm[bus] = Math.abs(magnitude);
      vaRadians[bus]! += step[2 * bus]! + (magnitude < 0 ? Math.PI : 0);
    }
    this.iterations++;
  }

  private divergence({ size, at }: { size: number; at: number }): Refusal {
    const fault = message('load-flow-diverges', {
      iterations: MAX_ITERATIONS,
      mismatch: String(Number((size * this.grid.baseMva).toPrecision(4))),
      unit: at % 2 ? 'Mvar' : 'MW',
    });
    return new Refusal(faultAt(busNames(this.grid, [at >> 1]), fault));
  }
}
