import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type ByPeriod, byPeriod, type CfeRow, type Period, sumOverPeriods } from '@porteo/regulation';
import { type Cell, isFilled } from '../tables/grid';
import { keyOf } from '../tables/headers';
import { NumberReader } from '../values/numbers';

const GROUPS = new Map([
  ['kwh', 'KWH'],
  ['kw', 'KW'],
  ['horasdelperiodo', 'Horas del período'],
]);
const PERIOD_TITLES: ByPeriod<string> = {
  base: 'Base',
  intermedio: 'Intermedia',
  punta: 'Punta',
  semipunta: 'SemiPunta',
};
const SPELLINGS = new Map([
  ...Object.values(PERIOD_TITLES).map((title) => [keyOf(title), title] as const),
  ['intermedio', 'Intermedia'],
  ['inter', 'Intermedia'],
  ['totales', 'TOTALES'],
  ['total', 'TOTALES'],
]);
/** The figures are whole, so three digits after a mark are thousands. */
const GROUPED = /^-?[1-9]\d{0,2}([,.'\s]\d{3})+$/;
const ACCOUNTING_ZERO = /^[-–—]$/;
const MAX_QUANTITY = 1e12;

export function isGroupHeader(cells: readonly Cell[]): boolean {
  return cells.some((cell) => typeof cell === 'string' && cell.length < 10 && keyOf(cell) === 'kwh');
}

export function isPeriodHeader(cells: readonly Cell[]): boolean {
  return cells.some((cell) => keyOf(cell) === 'base');
}

/** Where each figure of a row is, from the two rows of headers. A group's title stands over its first column. */
export class Columns {
  /** The labels are to the left of it. */
  readonly first: number;
  readonly hasHours: boolean;
  private readonly places = new Map<string, number>();
  private readonly readers = [new NumberReader('point'), new NumberReader('comma')];

  /** @throws Refusal naming a column that is missing. */
  constructor(groups: readonly Cell[], periods: readonly Cell[]) {
    let group = '';
    for (let column = 0; column < Math.max(groups.length, periods.length); column++) {
      if (isFilled(groups[column])) group = keyOf(groups[column]!);
      const title = SPELLINGS.get(keyOf(periods[column] ?? ''));
      const name =
        group === 'kvarh' ? 'KVARH' : GROUPS.has(group) && title && `${GROUPS.get(group)} ${title}`;
      if (name && !this.places.has(name)) this.places.set(name, column);
    }
    this.hasHours = this.places.has('Horas del período Base');
    const needed = ['KWH', 'KW', ...(this.hasHours ? ['Horas del período'] : [])].flatMap((name) =>
      ['Base', 'Intermedia', 'Punta'].map((title) => `${name} ${title}`),
    );
    const column = [...needed, 'KVARH'].find((name) => !this.places.has(name));
    if (column) throw new Refusal(message('cfe-column-missing', { column }));
    this.first = Math.min(...this.places.values());
  }

  /** A merged title may be repeated in every cell under it. */
  hasFigures(cells: readonly Cell[]): boolean {
    return (
      [...this.places.values()].some(
        (column) => isFilled(cells[column]) && !cells.slice(0, this.first).includes(cells[column]!),
      ) ||
      typeof cells[this.first] === 'number' ||
      cells[this.first] === '0'
    );
  }

  /** With `isLenient`, any empty cell is 0. Otherwise only those of semipunta and kvarh are. */
  row(cells: readonly Cell[], isLenient: boolean): CfeRow {
    const read = (column: string, mayBeEmpty: boolean): number => {
      const cell = cells[this.places.get(column) ?? -1] ?? '';
      const value = cell === '' && (mayBeEmpty || isLenient) ? 0 : this.numberIn(cell);
      if (Math.abs(value) <= MAX_QUANTITY) return value;
      throw new Refusal(message('cfe-cell-not-a-quantity', { column, value: cell }));
    };
    const group = (name: string): ByPeriod<number> =>
      byPeriod((period: Period) => read(`${name} ${PERIOD_TITLES[period]}`, period === 'semipunta'));
    const has = (column: string): boolean => isFilled(cells[this.places.get(column) ?? -1]);
    const kwh = group('KWH');
    return {
      kwh,
      totalKwh: has('KWH TOTALES') ? read('KWH TOTALES', false) : sumOverPeriods(kwh),
      kw: group('KW'),
      kvarh: read('KVARH', true),
      ...(has('Horas del período Base') && { hours: group('Horas del período') }),
    };
  }

  private numberIn(cell: Cell): number {
    if (typeof cell === 'number') return cell;
    if (ACCOUNTING_ZERO.test(cell)) return 0;
    if (GROUPED.test(cell)) return Number(cell.replace(/[^-\d]/g, ''));
    return this.readers.map((reader) => reader.read(cell)).find((value) => !Number.isNaN(value)) ?? NaN;
  }
}
