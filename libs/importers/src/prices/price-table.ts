import { Decimal, Faults, foldName, quote, Refusal } from '@porteo/regulation';
import { type Account, tell, withRemediesFor } from '../account';
import { readDocument } from '../documents/document';
import { chunksOf, nameOf, rereadable, type Source } from '../files/source';
import { LIMITS, type Limits, tooLarge } from '../limits';
import { type Bounded, isMap, type TableOptions } from '../options';
import { findTables, type TableShape } from '../tables/find-tables';
import { type Cell, type Grid, HEAD_ROWS } from '../tables/grid';
import { Table } from '../tables/table';
import type { NumberReader } from '../values/numbers';

/** A file, an upload, or rows that were parsed from JSON: objects with the columns' names. */
export type PriceSource = Source | readonly unknown[];

export interface PriceFile<Row> {
  rows: Row[];
  account: Account;
}

/** Takes a row with its place, which is worked out only if a message needs it. */
export type PriceSink<Row> = (row: Row, place: () => string) => void;

/** One kind of price: how its tables are found and read, and when two rows speak of the same thing. */
export interface PriceKind<Row, Options> {
  shape: TableShape;
  read(table: Table, options: Options, account: Account, sink: PriceSink<Row>): Promise<void>;
  /** What the row prices, as it is spelt, and when. */
  subjectOf(row: Row): string;
  timeOf(row: Row): string | number;
  valuesOf(row: Row): Record<string, string | undefined>;
  describe(row: Row): string;
}

const MAX_JSON_FIELDS = 100;

type RowsByTime<Row> = Map<string | number, { row: Row; place: () => string }>;

/** The rows of one or more files, one for each key. The same value again is a repeat, and another is refused. */
export class PriceCollector<Row, Options extends TableOptions & Bounded> {
  readonly rows: Row[] = [];
  /** Under each spelling of a subject, and under its folded name. */
  private readonly bySubject = new Map<string, RowsByTime<Row>>();

  constructor(private readonly kind: PriceKind<Row, Options>) {}

  add(source: PriceSource, options: Options): Promise<Account> {
    return withRemediesFor(options.optionsIn, this.read(source, options));
  }

  private async read(source: PriceSource, options: Options): Promise<Account> {
    const limits = { ...LIMITS, ...options.limits };
    limits.rows = Math.min(limits.rows, limits.priceRows);
    const account: Account = { understood: [], assumed: [] };
    const conflicts = new Faults();
    for (const table of await tablesOf(source, this.kind.shape, options, limits, account)) {
      const given =
        table.grid.separator === undefined && table.grid.sheet === undefined
          ? { decimal: 'point', ...options }
          : options;
      await this.kind.read(table, given, account, (row, place) => {
        if (table.grid.garbled) table.refuseGarbled(this.kind.subjectOf(row));
        this.merge(row, place, conflicts);
      });
      if (this.rows.length > limits.priceRows)
        throw tooLarge(table.file, `the prices are over the limit of ${limits.priceRows} rows.`);
    }
    conflicts.throwIfAny();
    return account;
  }

  private rowsOf(subject: string): RowsByTime<Row> {
    const { bySubject } = this;
    let rows = bySubject.get(subject);
    if (!rows) {
      rows = bySubject.get(foldName(subject)) ?? (new Map() as RowsByTime<Row>);
      bySubject.set(subject, rows).set(foldName(subject), rows);
    }
    return rows;
  }

  private merge(row: Row, place: () => string, conflicts: Faults): void {
    const { kind } = this;
    const byTime = this.rowsOf(kind.subjectOf(row));
    const first = byTime.get(kind.timeOf(row));
    if (!first) {
      byTime.set(kind.timeOf(row), { row, place });
      return void this.rows.push(row);
    }
    const known = kind.valuesOf(first.row);
    for (const [name, value] of Object.entries(kind.valuesOf(row))) {
      const earlier = (known[name] ??= value)!;
      if (!new Decimal(earlier).equals(value!)) {
        conflicts.add(
          place(),
          `${name} of ${kind.describe(row)} is ${value} here, and ${earlier} in ${first.place()}. Keep one.`,
        );
      }
    }
  }
}

export async function readPrices<Row, Options extends TableOptions & Bounded>(
  kind: PriceKind<Row, Options>,
  source: PriceSource,
  options: Options,
): Promise<PriceFile<Row>> {
  const collector = new PriceCollector(kind);
  const account = await collector.add(source, options);
  return { rows: collector.rows, account };
}

async function tablesOf(
  given: PriceSource,
  shape: TableShape,
  { sheet }: TableOptions,
  limits: Limits,
  account: Account,
): Promise<Table[]> {
  if (Array.isArray(given)) return jsonTables('the rows', given, limits);
  const source = await rereadable(given as Source, limits);
  for await (const chunk of chunksOf(source, limits)) {
    if (
      !/^(\{["}]|\[[{\]])/.test(chunk.toString('latin1', 0, 256).replace(/[^!-~]/g, '')) ||
      chunk[0] === 0x50
    )
      break;
    const list = await readDocument(source, (sentence) => tell(account.assumed, sentence));
    return jsonTables(nameOf(source), list, limits);
  }
  return findTables(source, { shape, sheet, limits, account });
}

/** A list of objects as a table, whose rows are numbered from 1. */
function jsonTables(name: string, list: unknown, limits: Limits): Table[] {
  if (!Array.isArray(list))
    throw new Refusal({ where: name, message: 'give a list of rows, each an object.' });
  if (list.length > limits.rows) throw tooLarge(name, `it is over the limit of ${limits.rows} rows.`);
  const columns = new Set<string>();
  const objects = list.map((row: unknown, index) => {
    if (!isMap(row))
      throw new Refusal({ where: `${name}, row ${index + 1}`, message: `${quote(row)} is not an object.` });
    for (const key of Object.keys(row)) columns.add(key);
    if (columns.size > MAX_JSON_FIELDS)
      throw tooLarge(name, `it is over the limit of ${MAX_JSON_FIELDS} fields.`);
    return row;
  });
  const header = [...columns];
  const rowAt = (line: number): Cell[] =>
    line === 0 ? header : header.map((key) => cellOf(objects[line - 1]![key]));
  const grid: Grid = {
    head: Array.from({ length: Math.min(objects.length + 1, HEAD_ROWS) }, (_, line) => ({
      cells: rowAt(line),
      line,
    })),
    describe: () => 'JSON',
    scan: (visit) => Promise.resolve(objects.forEach((_, index) => visit(rowAt(index + 1), index + 1))),
  };
  return objects.length === 0 ? [] : [new Table(name, grid, 0)];
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' ? value : value === null || value === undefined ? '' : quote(value);
}

const NOT_GIVEN = /^(|\$? ?[-–—]+|n\/?[ade]|n\.[ade]\.)$/i;
const MAX_PRICE_DIGITS = 40;

/** A price as decimal text. Nothing for a cell that is empty or says that there is none. */
export function priceIn(cell: Cell, column: string, numbers: NumberReader): string | undefined {
  if (typeof cell === 'string' && NOT_GIVEN.test(cell)) return undefined;
  const text = numbers.text(cell);
  if (text === undefined || text.length > MAX_PRICE_DIGITS) throw new Refusal(numbers.fault(column, cell));
  return text;
}

export function missingColumn(table: Table, name: string): Refusal {
  return new Refusal({
    where: table.headerPlace,
    message: `there is no column "${name}" among ${quote(table.header.join(', '))}.`,
  });
}
