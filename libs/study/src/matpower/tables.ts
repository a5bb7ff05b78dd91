import type { Faults } from '@porteo/regulation';
import type { Assignments, Row } from './assignments';

/** The leading columns of each matrix, by MATPOWER's names. Any further ones are not read. */
const COLUMNS = {
  bus: ['bus_i', 'type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV'],
  gen: ['bus', 'Pg', 'Qg', 'Qmax', 'Qmin', 'Vg', 'mBase', 'status', 'Pmax', 'Pmin'],
  branch: ['fbus', 'tbus', 'r', 'x', 'b', 'rateA', 'rateB', 'rateC', 'ratio', 'angle', 'status'],
} as const;
const MAY_BE_INFINITE = new Set<string>(['Qmax', 'Qmin', 'Pmax', 'Pmin', 'rateA']);
const UNUSED = new Set<string>(['mBase', 'rateB', 'rateC']);

const MAX_ROWS = 200_000;

type TableName = keyof typeof COLUMNS;
export type TableRow<Name extends TableName> = Record<(typeof COLUMNS)[Name][number] | 'line', number>;

/** A matrix's rows with their cells by name. A row of another width than the rest is a fault, as in MATLAB. */
export function tableOf<Name extends TableName>(
  { prefix, values }: Assignments,
  name: Name,
  faults: Faults,
): TableRow<Name>[] {
  const rows = values.get(prefix + name);
  const columns = COLUMNS[name];
  if (!rows || (rows.length === 0 && name === 'bus')) {
    faults.add(
      undefined,
      `there is no matrix ${prefix}${name}. A MATPOWER case has baseMVA, bus, gen and branch.`,
    );
    return [];
  }
  if (rows.length > MAX_ROWS) {
    faults.add(undefined, `${prefix}${name} has ${rows.length} rows, and the limit is ${MAX_ROWS}.`);
    return [];
  }
  const width = medianWidth(rows);
  return rows.map(({ line, cells }) => {
    const row: Record<string, number> = { line };
    if (cells.length !== width || width < columns.length) {
      const wanted = width < columns.length ? `it needs ${columns.join(', ')}` : `the others have ${width}`;
      faults.add(`line ${line}`, `this row of ${name} has ${cells.length} values, and ${wanted}.`);
      return row;
    }
    columns.forEach((column, index) => {
      const value = (row[column] = cells[index]!);
      if (Number.isFinite(value) || UNUSED.has(column)) return;
      if (Number.isNaN(value) || !MAY_BE_INFINITE.has(column)) {
        faults.add(`line ${line}`, `${column} of ${name} is ${value}. Give a finite number.`);
      }
    });
    return row;
  }) as TableRow<Name>[];
}

function medianWidth(rows: readonly Row[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
}
