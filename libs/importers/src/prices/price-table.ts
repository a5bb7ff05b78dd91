import { at, Decimal, foldName, Refusal } from '@porteo/kernel';
import { type Coded, type Message, message, type Place } from '@porteo/messages';
import { type Account, assume, emptyAccount } from '../account';
import { readDocument } from '../documents/document';
import { chunksOf, nameOf, rereadable, type Source } from '../files/source';
import { LIMITS, type Limits, tooLarge } from '../limits';
import type { Bounded, TableOptions } from '../options';
import { withRemediesFor } from '../remedies';
import { findTables, type TableShape } from '../tables/find-tables';
import type { Cell } from '../tables/grid';
import type { Table } from '../tables/table';
import { isNumber, type NumberReader } from '../values/numbers';
import { jsonTables } from './json-tables';
import { RowFaults } from './row-faults';

/** A file, an upload, or rows that were parsed from JSON: objects with the columns' names. */
export type PriceSource = Source | readonly unknown[];

export interface PriceFile<Row> {
  rows: Row[];
  account: Account;
}

/** Takes a row with its place, which is worked out only if a message needs it. */
export type PriceSink<Row> = (row: Row, place: () => Place) => void;

/** One kind of price: how its tables are found and read, and when two rows speak of the same thing. */
export interface PriceKind<Row, Options> {
  shape: TableShape;
  read(table: Table, options: Options, account: Account, sink: PriceSink<Row>): Promise<void>;
  /** What the row prices, as it is spelt, and when. */
  subjectOf(row: Row): string;
  timeOf(row: Row): string | number;
  valuesOf(row: Row): Record<string, string | undefined>;
  describe(row: Row): string | Message;
}

type RowsByTime<Row> = Map<string | number, { row: Row; place: () => Place }>;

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
    const account = emptyAccount();
    const conflicts = new RowFaults();
    for (const table of await tablesOf(source, this.kind.shape, options, limits, account)) {
      if (options.sheet && table.grid.sheet === undefined)
        throw new Refusal(at(table.where, message('sheet-needs-workbook', { sheet: options.sheet })));
      const given =
        table.grid.separator === undefined && table.grid.sheet === undefined
          ? { decimal: 'point', ...options }
          : options;
      await this.kind.read(table, given, account, (row, place) => {
        if (table.grid.garbled) table.refuseGarbled(this.kind.subjectOf(row));
        this.merge(row, place, conflicts);
      });
      if (this.rows.length > limits.priceRows)
        throw tooLarge(table.file, message('price-file-too-many-rows', { limit: limits.priceRows }));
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

  private merge(row: Row, place: () => Place, conflicts: RowFaults): void {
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
          message('price-has-two-values', {
            column: name,
            subject: kind.describe(row),
            value: value!,
            firstValue: earlier,
            firstPlace: first.place(),
          }),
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
  if (Array.isArray(given)) return jsonTables(message('the-given-rows'), given, limits);
  const source = await rereadable(given as Source, limits);
  for await (const chunk of chunksOf(source, limits)) {
    if (
      !/^(\{["}]|\[[{\]])/.test(chunk.toString('latin1', 0, 256).replace(/[^!-~]/g, '')) ||
      chunk[0] === 0x50
    )
      break;
    const list = await readDocument(source, (_sentence, note) => assume(account, note));
    return jsonTables(nameOf(source), list, limits);
  }
  return findTables(source, { shape, sheet, limits, account });
}

const NOT_GIVEN = /^(|\$? ?[-–—]+|n\/?[ade]|n\.[ade]\.|sin dato|no aplica)$/i;
const MAX_PRICE_DIGITS = 40;

/** Whether a cell is a number, or says that there is none. */
export function isPriceLike(cell: Cell): boolean {
  return isNumber(cell) || NOT_GIVEN.test(String(cell));
}

/** A price as decimal text. Nothing for a cell that is empty or says that there is none. */
export function priceIn(cell: Cell, column: string | Coded, numbers: NumberReader): string | undefined {
  if (typeof cell === 'string' && NOT_GIVEN.test(cell)) return undefined;
  const text = numbers.text(cell);
  if (text === undefined || text.length > MAX_PRICE_DIGITS) throw new Refusal(numbers.fault(column, cell));
  return text;
}

export function missingColumn(table: Table, name: string): Refusal {
  return new Refusal(
    at(table.headerPlace, message('column-missing', { column: name, header: table.header.join(', ') })),
  );
}
