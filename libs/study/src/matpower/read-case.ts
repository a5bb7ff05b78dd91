import { at, type Fault, Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { BusList } from '../bus-list';
import { type Branch, type Bus, type Cost, type Generator, type Grid, warningFields } from '../grid';
import { type Assignments, readAssignments, type Row } from './assignments';
import { tableOf, type TableRow } from './tables';

/** Reads a MATPOWER case of format 1 or 2 as data. Nothing in it is run. */
export function readMatpowerCase(text: string): Grid {
  const file = readAssignments(text);
  const faults = new Faults();
  const baseMva = file.values.get(`${file.prefix}baseMVA`)?.[0]?.cells[0] ?? 0;
  if (!(baseMva > 0 && baseMva < Infinity)) {
    faults.add(undefined, message('matpower-base-missing', { name: `${file.prefix}baseMVA` }));
  }
  const busRows = tableOf(file, 'bus', faults);
  const generatorRows = tableOf(file, 'gen', faults);
  const branchRows = tableOf(file, 'branch', faults);
  faults.throwIfAny();

  const buses = new BusList('matpower-unknown-bus', faults);
  for (const row of busRows) buses.add(busOf(row), row.type, row.line);
  const costRows = file.values.get(`${file.prefix}gencost`) ?? [];
  // A second set of rows prices reactive power. Any other count leaves no way to tell whose cost is whose.
  const priced = [1, 2].includes(costRows.length / generatorRows.length);
  const generators = generatorRows.map((row, index) =>
    generatorOf(row, buses, priced ? costOf(costRows[index]!) : undefined),
  );
  const branches = branchRows.map((row) => branchOf(row, buses, faults));
  faults.throwIfAny();
  return {
    baseMva,
    buses: buses.all,
    generators,
    branches,
    format: 'matpower',
    ...warningFields(warningsOf(file)),
  };
}

function busOf(row: TableRow<'bus'>): Omit<Bus, 'kind'> {
  return {
    id: row.bus_i,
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
  const refuse = (fault: Fault): void => faults.add(message('at-line', { line: row.line }), fault);
  const branch = `${row.fbus}-${row.tbus}`;
  if (row.status !== 0 && row.status !== 1)
    refuse(message('matpower-branch-status', { branch, status: row.status }));
  if (inService && row.r === 0 && row.x === 0) refuse(message('case-branch-without-impedance', { branch }));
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

function warningsOf({ prefix, values }: Assignments): Fault[] {
  return (values.get(`${prefix}dcline`) ?? [])
    .filter(({ cells: [, , status] }) => status !== 0)
    .map(({ line, cells: [from, to] }) =>
      at(message('at-line', { line }), message('matpower-dc-line-left-out', { branch: `${from}-${to}` })),
    );
}
