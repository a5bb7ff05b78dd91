import { basename } from 'node:path';
import { INDEX_NAMES, type IndexName, type IndexRow, quote, Refusal } from '@porteo/regulation';
import { type Account, Ambiguity, listed, tell } from '../account';
import {
  type Bounded,
  oneOf,
  type OptionReaders,
  parseOptions,
  TABLE_OPTIONS,
  type TableOptions,
  text,
} from '../options';
import { keyOf, namedColumn, refuseMisspelt, wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { isNumber } from '../values/numbers';
import { monthColumns, namesMonth, readMonthlyRows } from './monthly-rows';
import { type PriceFile, priceIn, type PriceKind, type PriceSource, readPrices } from './price-table';

/** `ippme`, `ippmb` and `ippom` each name a column, by header or by number from 1. */
export interface IndexOptions extends TableOptions, Partial<Record<IndexName, string>> {
  /** The index, or the indices, that a file of one series stands for. */
  index?: IndexName[];
}

export const INDEX_OPTIONS: OptionReaders<IndexOptions> = {
  index: (value) => (Array.isArray(value) ? value : text(value).split(',')).map(oneOf(INDEX_NAMES)),
  ippme: text,
  ippmb: text,
  ippom: text,
  ...TABLE_OPTIONS,
};

/** The divisions that Anexo TB names, as INEGI titles them. */
const TITLES: Record<IndexName, RegExp> = {
  ippme: /maquinariayequipo/,
  ippmb: /metalesbasicos|metalicasbasicas/,
  ippom: /otrasindustriasmanufactureras/,
};

const MAX_INDEX = 1e6;

function indexNamedBy(header: string): IndexName | undefined {
  // INEGI's header is a path of topics, and only its last step is the series.
  const series = header.slice(header.lastIndexOf('>') + 1);
  const named = INDEX_NAMES.filter(
    (name) => wordsOf(series).includes(name) || TITLES[name].test(keyOf(series)),
  );
  return named.length === 1 && !/variaci[oó]n/i.test(header) ? named[0] : undefined;
}

function indexColumns(table: Table, options: IndexOptions, account: Account): [IndexName, number][] {
  const stated = INDEX_NAMES.flatMap((name): [IndexName, number][] =>
    options[name] ? [[name, namedColumn(table, options[name], `--${name}`)]] : [],
  );
  const months = monthColumns(table);
  const free = table.header.flatMap((header, column) =>
    header === '' || months.includes(column) ? [] : [column],
  );
  const titled = INDEX_NAMES.filter((name) => !options[name]).flatMap((name): [IndexName, number][] => {
    const columns = free.filter((column) => indexNamedBy(table.header[column]!) === name);
    if (columns.length < 2 || options.index) return columns.map((column) => [name, column]);
    throw new Ambiguity(
      table.headerPlace,
      `columns ${columns.map((column) => column + 1).join(' and ')} could both be ${name}. Give the column's number with --${name}.`,
      name,
    );
  });
  if (!options.index && stated.length + titled.length > 0) {
    for (const [name, column] of titled) {
      if (keyOf(table.header[column]!) !== name)
        tell(account.assumed, `Column ${column + 1} is ${name}, by its title.`);
    }
    return [...stated, ...titled];
  }
  const series = free.filter(
    (column) => table.sampleOf(column).some(isNumber) && !/^area|^entidad/.test(keyOf(table.header[column]!)),
  );
  const names = options.index ?? INDEX_NAMES.filter((name) => wordsOf(basename(table.file)).includes(name));
  if (series.length === 1 && names.length > 0)
    return [...stated, ...names.map((name): [IndexName, number] => [name, series[0]!])];
  refuseMisspelt(
    table,
    table.header,
    INDEX_NAMES.filter((name) => !table.header.map(keyOf).includes(name)),
  );
  const cause = `nothing tells which index is in ${listed(series.map((column) => quote(table.header[column]))) || 'the file'}.`;
  const remedy =
    series.length === 1
      ? 'Say ippme, ippmb or ippom with --index.'
      : "Give each one's column with --ippme, --ippmb or --ippom.";
  throw new Ambiguity(table.headerPlace, `${cause} ${remedy}`, series.length === 1 ? 'index' : 'ippme');
}

export const INDICES: PriceKind<IndexRow, IndexOptions> = {
  shape: {
    expected: 'a row such as "month,ippme,ippmb,ippom"',
    scoreHeader: (cells) => {
      if (cells.some((cell) => /^[\d/-]+$/.test(String(cell)))) return 0;
      return (cells.some(namesMonth) ? 2 : 0) + cells.filter((cell) => indexNamedBy(String(cell))).length;
    },
  },
  async read(table, options, account, sink) {
    const columns = indexColumns(table, options, account);
    const read = [...monthColumns(table), ...columns.map(([, column]) => column)];
    const unread = table.header.filter((header, column) => header !== '' && !read.includes(column));
    refuseMisspelt(
      table,
      unread.filter((header) => !indexNamedBy(header)),
      INDEX_NAMES.filter((name) => !columns.some(([found]) => found === name)),
    );
    // An index is near 100 and has decimals, so a lone mark in it never separates thousands.
    const customaryDecimal = table.sampleOf(columns[0]![1]).join(' ').includes(',') ? 'comma' : 'point';
    await readMonthlyRows(
      table,
      { ...options, customaryDecimal },
      account,
      sink,
      (month, cells, numbers, attempt) => {
        const indices: IndexRow['indices'] = {};
        for (const [name, column] of columns) {
          attempt(() => {
            const value = priceIn(cells[column] ?? '', name, numbers);
            if (value === undefined) return;
            if (!(Number(value) > 0 && Number(value) < MAX_INDEX))
              throw new Refusal(
                `${name} is ${quote(cells[column])}. An index is above 0 and below a million.`,
              );
            indices[name] = value;
          });
        }
        return { month, indices };
      },
    );
    table.report(account, unread);
  },
  subjectOf: () => '',
  timeOf: ({ month }) => month,
  valuesOf: ({ indices }) => indices,
  describe: ({ month }) => month,
};

/** Producer price indices in the clean form, or as INEGI exports them. */
export function readIndices(
  source: PriceSource,
  options: IndexOptions & Bounded = {},
): Promise<PriceFile<IndexRow>> {
  return readPrices(INDICES, source, options);
}

export function parseIndexOptions(value: unknown): IndexOptions {
  return parseOptions(INDEX_OPTIONS, value);
}
