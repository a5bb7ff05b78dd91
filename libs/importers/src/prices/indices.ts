import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { ALL_INDEX_NAMES, type IndexName, type IndexRow } from '@porteo/regulation';
import {
  type Bounded,
  oneOf,
  type OptionReaders,
  parseOptions,
  TABLE_OPTIONS,
  type TableOptions,
  text,
} from '../options';
import { type Cell, isFilled } from '../tables/grid';
import { isMonthLike } from '../values/months';
import { isNumber, type NumberReader } from '../values/numbers';
import { chooseSeries, type IndexChoice } from './index-choice';
import { seriesOf } from './index-series';
import { indexTitled } from './index-titles';
import { readMonthlyRows } from './monthly-rows';
import {
  countMonthsAcross,
  holdsFigure,
  monthlyTable,
  namesMonth,
  namesTitle,
  sampleIn,
} from './monthly-table';
import {
  isPriceLike,
  type PriceFile,
  priceIn,
  type PriceKind,
  type PriceSource,
  readPrices,
} from './price-table';

export interface IndexOptions extends TableOptions, IndexChoice {}

export const INDEX_OPTIONS: OptionReaders<IndexOptions> = {
  index: (value) => (Array.isArray(value) ? value : text(value).split(',')).map(oneOf(ALL_INDEX_NAMES)),
  ippme: text,
  ippmb: text,
  ippom: text,
  inpc: text,
  ...TABLE_OPTIONS,
};

const MAX_INDEX = 1e6;
/** Above that of the rows of keys and dates that INEGI and Banxico put under the titles. */
const TITLE_ROW_SCORE = 10_000;

function scoreHeader(cells: Cell[], below: Cell[][]): number {
  if (holdsFigure(cells)) return 0;
  const filled = cells.filter(isFilled);
  const titleAt = cells.findIndex(namesTitle);
  const isTitled = filled.length > 1 && titleAt >= 0;
  const months = countMonthsAcross(cells, below);
  if (months > 0) return months + (isTitled ? TITLE_ROW_SCORE : 0);
  if (isTitled && below.some((row) => isMonthLike(row[titleAt] ?? ''))) return TITLE_ROW_SCORE;
  // A series may be headed by its key, which is a number.
  if (
    filled.some(
      (cell) => (isNumber(cell) && !/^\d{5,}$/.test(String(cell))) || /^\d+[/-][\d/-]+$/.test(String(cell)),
    )
  )
    return 0;
  const next = below[0] ?? [];
  const headsData =
    !filled.some(isMonthLike) && next.some(isMonthLike) && next.filter(isFilled).some(isPriceLike);
  const titled = filled.filter((cell) => indexTitled(String(cell))).length;
  return (filled.some(namesMonth) ? 2 : 0) + titled + (headsData ? 2 : 0);
}

function indexIn(cell: Cell, name: IndexName, numbers: NumberReader): string | undefined {
  const value = priceIn(cell, name, numbers);
  if (value === undefined || (Number(value) > 0 && Number(value) < MAX_INDEX)) return value;
  throw new Refusal(message('index-out-of-range', { column: name, value: cell }));
}

export const INDICES: PriceKind<IndexRow, IndexOptions & Bounded> = {
  shape: { expected: message('header-like', { example: 'month,ippme,ippmb,ippom' }), scoreHeader },
  async read(source, options, account, sink) {
    const table = monthlyTable(source, account);
    const all = await seriesOf(table);
    const chosen = chooseSeries(table, all.series, options, account);
    // An index is near 100 and has decimals, so a lone mark in it never separates thousands.
    const customaryDecimal = sampleIn(table, chosen[0]![1].column).join(' ').includes(',')
      ? 'comma'
      : 'point';
    const { rows } = await readMonthlyRows(table, { ...options, customaryDecimal }, account, () => (row) => {
      const { month, cells, numbers, attempt } = row;
      const key = all.keyOf(cells);
      const own = chosen.filter(([, series]) => series.key === key);
      const indices: IndexRow['indices'] = {};
      for (const [name, { column }] of own) {
        const value = attempt(() => indexIn(cells[column] ?? '', name, numbers));
        if (value !== undefined) indices[name] = value;
      }
      return own.length > 0 ? { month, indices } : undefined;
    });
    for (const { row, line } of rows) sink(row, () => source.placeOf(line));
    const unread = all.series.filter((series) => !chosen.some(([, each]) => each === series));
    source.report(account, unread.map(({ title }) => title).filter(Boolean));
  },
  subjectOf: () => '',
  timeOf: ({ month }) => month,
  valuesOf: ({ indices }) => indices,
  describe: ({ month }) => month,
};

/** Producer and consumer price indices in the clean form, or as INEGI and Banxico export them. */
export function readIndices(
  source: PriceSource,
  options: IndexOptions & Bounded = {},
): Promise<PriceFile<IndexRow>> {
  return readPrices(INDICES, source, options);
}

export function parseIndexOptions(value: unknown): IndexOptions {
  return parseOptions(INDEX_OPTIONS, value);
}
