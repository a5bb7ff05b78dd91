import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { BusKind, Generator, Grid } from '../grid';
import { busNames, type Island } from './topology';

/** MATPOWER's `opf.violation`. */
const VIOLATION_MVAR = 5e-6;

/** The generators' outputs and the buses' kinds as a load flow changes them, by the rules of MATPOWER's `runpf`. */
export class Generation {
  readonly units: Generator[];
  readonly kinds: BusKind[];
  /** The buses that have given up their voltage because of a reactive limit. */
  readonly limitedBuses: number[] = [];
  private readonly unitsByBus = new Map<number, Generator[]>();

  constructor(private readonly grid: Grid) {
    this.units = grid.generators.map((unit) => (unit.inService ? { ...unit } : { ...unit, mw: 0, mvar: 0 }));
    for (const unit of this.units.filter(({ inService }) => inService)) {
      if (!this.unitsByBus.get(unit.bus)?.push(unit)) this.unitsByBus.set(unit.bus, [unit]);
    }
    // A bus holds its voltage only while it has a generator in service.
    this.kinds = grid.buses.map(({ kind }, bus) =>
      kind === 'isolated' || this.unitsByBus.has(bus) ? kind : 'pq',
    );
  }

  /** Where a bus's generators disagree, the last one's setpoint stands. */
  applySetpoints(vm: Float64Array): void {
    for (const [bus, units] of this.unitsByBus) {
      if (this.kinds[bus] === 'pq') continue;
      vm[bus] = units.at(-1)!.setpointVm;
      if (vm[bus] > 0) continue;
      throw new Refusal(
        at(busNames(this.grid, [bus]), message('generator-without-setpoint', { vg: vm[bus] })),
      );
    }
  }

  /** Generation less demand at each bus: P then Q, in per unit. */
  scheduled(): Float64Array {
    const { buses, baseMva } = this.grid;
    const scheduled = new Float64Array(2 * buses.length);
    buses.forEach(({ demandMw, demandMvar }, bus) => {
      scheduled[2 * bus] = -demandMw / baseMva;
      scheduled[2 * bus + 1] = -demandMvar / baseMva;
    });
    for (const { bus, mw, mvar } of this.units) {
      scheduled[2 * bus]! += mw / baseMva;
      scheduled[2 * bus + 1]! += mvar / baseMva;
    }
    return scheduled;
  }

  /** Gives the generators what a solution asks of them. A slack bus's first one takes up the active power. */
  follow(injections: Float64Array): void {
    const { buses, baseMva } = this.grid;
    for (const [bus, units] of this.unitsByBus) {
      if (this.kinds[bus] === 'pq') continue;
      shareMvar(units, injections[2 * bus + 1]! * baseMva + buses[bus]!.demandMvar);
      if (this.kinds[bus] !== 'slack') continue;
      units[0]!.mw += injections[2 * bus]! * baseMva + buses[bus]!.demandMw - total(units, ({ mw }) => mw);
    }
  }

  /** Fixes every generator that is past a reactive limit at that limit, for good. True if there was one. */
  enforceLimits(islands: readonly Island[]): boolean {
    let changed = false;
    for (const unit of this.units) {
      const allowed = Math.max(unit.minMvar, Math.min(unit.mvar, unit.maxMvar));
      if (!unit.inService || !(Math.abs(allowed - unit.mvar) > VIOLATION_MVAR)) continue;
      unit.mvar = allowed;
      if (this.kinds[unit.bus] !== 'pq') this.limitedBuses.push(unit.bus);
      this.kinds[unit.bus] = 'pq';
      changed = true;
    }
    islands.forEach((island) => this.keepASlack(island));
    return changed;
  }

  private keepASlack({ buses }: Island): void {
    if (buses.some((bus) => this.kinds[bus] === 'slack')) return;
    const successor = buses.find((bus) => this.kinds[bus] === 'pv');
    if (successor === undefined) {
      const generating = buses.filter((bus) => this.unitsByBus.has(bus));
      throw new Refusal(at(busNames(this.grid, generating), message('generators-past-reactive-limits')));
    }
    this.kinds[successor] = 'slack';
  }
}

/** Puts a bus's generators at the same point of their reactive ranges, as MATPOWER's `pfsoln` does. */
function shareMvar(units: readonly Generator[], busMvar: number): void {
  const finite = (mvar: number): number => (Number.isFinite(mvar) ? Math.abs(mvar) : 0);
  const unbounded = Math.abs(busMvar) + total(units, (unit) => finite(unit.minMvar) + finite(unit.maxMvar));
  const bounded = (mvar: number): number => Math.max(-unbounded, Math.min(mvar, unbounded));
  const range = (unit: Generator): number => bounded(unit.maxMvar) - bounded(unit.minMvar);
  const busRange = total(units, range);
  const aboveMinimum = busMvar - total(units, (unit) => bounded(unit.minMvar));
  for (const unit of units) {
    unit.mvar =
      bounded(unit.minMvar) + aboveMinimum * (busRange === 0 ? 1 / units.length : range(unit) / busRange);
  }
}

function total(units: readonly Generator[], of: (unit: Generator) => number): number {
  return units.reduce((sum, unit) => sum + of(unit), 0);
}
