import type { Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { MAX_ROWS } from '../grid';
import type { Assignments, Row } from './assignments';

/** The leading columns of each matrix, by MATPOWER's names. Any further ones are not read. */
const COLUMNS = {
  bus: ['bus_i', 'type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV'],
  gen: ['bus', 'Pg', 'Qg', 'Qmax', 'Qmin', 'Vg', 'mBase', 'status', 'Pmax', 'Pmin'],
  branch: ['fbus', 'tbus', 'r', 'x', 'b', 'rateA', 'rateB', 'rateC', 'ratio', 'angle', 'status'],
} as const;
const MAY_BE_INFINITE = new Set<string>(['Qmax', 'Qmin', 'Pmax', 'Pmin', 'rateA']);
const UNUSED = new Set<string>(['mBase', 'rateB', 'rateC']);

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
    faults.add(undefined, message('matpower-matrix-missing', { matrix: prefix + name }));
    return [];
  }
  if (rows.length > MAX_ROWS) {
    faults.add(
      undefined,
      message('case-too-many-rows', { table: prefix + name, count: rows.length, limit: MAX_ROWS }),
    );
    return [];
  }
  const width = medianWidth(rows);
  return rows.map(({ line, cells }) => {
    const row: Record<string, number> = { line };
    if (cells.length !== width || width < columns.length) {
      const given = { matrix: name, count: cells.length };
      faults.add(
        message('at-line', { line }),
        width < columns.length
          ? message('matpower-row-too-short', { ...given, columns })
          : message('matpower-row-uneven', { ...given, width }),
      );
      return row;
    }
    columns.forEach((column, index) => {
      const value = (row[column] = cells[index]!);
      if (Number.isFinite(value) || UNUSED.has(column)) return;
      if (Number.isNaN(value) || !MAY_BE_INFINITE.has(column)) {
        faults.add(
          message('at-line', { line }),
          message('matpower-not-finite', { column, matrix: name, value: String(value) }),
        );
      }
    });
    return row;
  }) as TableRow<Name>[];
}

function medianWidth(rows: readonly Row[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
}
