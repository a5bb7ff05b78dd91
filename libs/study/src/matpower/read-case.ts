import { Faults } from '@porteo/regulation';
import type { Branch, Bus, BusKind, Cost, Generator, Grid } from '../grid';
import { type Assignments, readAssignments, type Row } from './assignments';
import { tableOf, type TableRow } from './tables';

const BUS_KINDS: Record<number, BusKind> = { 1: 'pq', 2: 'pv', 3: 'slack', 4: 'isolated' };

/** Reads a MATPOWER case of format 1 or 2 as data. Nothing in it is run. */
export function readCase(text: string): Grid {
  const file = readAssignments(text);
  const faults = new Faults();
  const baseMva = file.values.get(`${file.prefix}baseMVA`)?.[0]?.cells[0] ?? 0;
  if (!(baseMva > 0 && baseMva < Infinity)) {
    faults.add(undefined, `${file.prefix}baseMVA must be given, and above 0. It is usually 100.`);
  }
  const busRows = tableOf(file, 'bus', faults);
  const generatorRows = tableOf(file, 'gen', faults);
  const branchRows = tableOf(file, 'branch', faults);
  faults.throwIfAny();

  const buses = new BusList(busRows, faults);
  const costRows = file.values.get(`${file.prefix}gencost`) ?? [];
  // A second set of rows prices reactive power. Any other count leaves no way to tell whose cost is whose.
  const priced = [1, 2].includes(costRows.length / generatorRows.length);
  const generators = generatorRows.map((row, index) =>
    generatorOf(row, buses, priced ? costOf(costRows[index]!) : undefined),
  );
  const branches = branchRows.map((row) => branchOf(row, buses, faults));
  faults.throwIfAny();
  return { baseMva, buses: buses.all, generators, branches, warnings: warningsOf(file) };
}

class BusList {
  readonly all: Bus[];
  private readonly positions = new Map<number, number>();

  constructor(
    rows: readonly TableRow<'bus'>[],
    private readonly faults: Faults,
  ) {
    this.all = rows.map((row, position) => {
      const fault = this.faultOf(row);
      if (fault) faults.add(`line ${row.line}`, fault);
      this.positions.set(row.bus_i, position);
      return busOf(row);
    });
  }

  positionOf(id: number, line: number): number {
    const position = this.positions.get(id);
    if (position === undefined) this.faults.add(`line ${line}`, `bus ${id} is not in the bus matrix.`);
    return position ?? 0;
  }

  isLive(position: number): boolean {
    return this.all[position]!.kind !== 'isolated';
  }

  private faultOf({ bus_i: id, type }: TableRow<'bus'>): string | undefined {
    if (!Number.isSafeInteger(id) || id < 0) return `a bus number must be a whole number, not ${id}.`;
    if (this.positions.has(id)) return `bus ${id} is listed twice. Give each bus its own number.`;
    if (BUS_KINDS[type]) return undefined;
    return `bus ${id} has type ${type}. Use 1 (PQ), 2 (PV), 3 (slack) or 4 (isolated).`;
  }
}

function busOf(row: TableRow<'bus'>): Bus {
  return {
    id: row.bus_i,
    kind: BUS_KINDS[row.type] ?? 'pq',
    demandMw: row.Pd,
    demandMvar: row.Qd,
    shuntMw: row.Gs,
    shuntMvar: row.Bs,
    area: row.area,
    vm: row.Vm,
    vaDegrees: row.Va,
    baseKv: row.baseKV,
  };
}

function generatorOf(row: TableRow<'gen'>, buses: BusList, cost: Cost | undefined): Generator {
  const bus = buses.positionOf(row.bus, row.line);
  return {
    bus,
    inService: row.status > 0 && buses.isLive(bus),
    mw: row.Pg,
    mvar: row.Qg,
    minMw: row.Pmin,
    maxMw: row.Pmax,
    minMvar: row.Qmin,
    maxMvar: row.Qmax,
    setpointVm: row.Vg,
    cost,
  };
}

function branchOf(row: TableRow<'branch'>, buses: BusList, faults: Faults): Branch {
  const from = buses.positionOf(row.fbus, row.line);
  const to = buses.positionOf(row.tbus, row.line);
  const inService = row.status !== 0 && buses.isLive(from) && buses.isLive(to);
  const name = `branch ${row.fbus}-${row.tbus}`;
  if (row.status !== 0 && row.status !== 1) {
    faults.add(`line ${row.line}`, `${name} has status ${row.status}. Use 1 (in service) or 0.`);
  }
  if (inService && row.r === 0 && row.x === 0) {
    faults.add(`line ${row.line}`, `${name} has no impedance. Give it a small x, or merge its two buses.`);
  }
  const { r, x, b, rateA: ratingMva, ratio: tap, angle: shiftDegrees } = row;
  return { from, to, inService, r, x, b, ratingMva, tap, shiftDegrees };
}

/** A load flow needs no costs, so an unreadable one is only absent. The dispatch asks for it. */
function costOf({ cells: [model, , , count = 0, ...terms] }: Row): Cost | undefined {
  const length = model === 1 ? 2 * count : count;
  const values = terms.slice(0, length);
  if (values.length !== length || !Number.isInteger(count) || !values.every(Number.isFinite))
    return undefined;
  if (model === 2) return { kind: 'polynomial', coefficients: values.reverse() };
  if (model !== 1 || count < 2) return undefined;
  const points = Array.from({ length: count }, (_, at) => ({
    mw: values[2 * at]!,
    cost: values[2 * at + 1]!,
  }));
  return { kind: 'piecewise', points };
}

function warningsOf({ prefix, values }: Assignments): string[] {
  return (values.get(`${prefix}dcline`) ?? [])
    .filter(({ cells: [, , status] }) => status !== 0)
    .map(
      ({ line, cells: [from, to] }) =>
        `line ${line}: the DC line ${from}-${to} is left out, as it is by MATPOWER's runpf. ` +
        'To count it, give each end a generator.',
    );
}
