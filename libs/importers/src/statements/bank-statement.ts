import { dateOfWall, DAY_MS, Decimal, pesosText, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { BankRow } from '@porteo/regulation';
import { type Account, Ambiguity, assume, emptyAccount, quotedList, shortList } from '../account';
import { rereadable, type Source } from '../files/source';
import { LIMITS, tooLarge } from '../limits';
import type { Bounded, TableOptions } from '../options';
import { priceIn } from '../prices/price-table';
import { RowFaults } from '../prices/row-faults';
import { option, withRemediesFor } from '../remedies';
import { findTables } from '../tables/find-tables';
import type { Cell } from '../tables/grid';
import { keyOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { DateReader } from '../time/date-reader';
import { type Conventions, readSettled } from '../values/conventions';
import { NumberReader } from '../values/numbers';
import { readTime } from '../values/times';
import { BANK_STATEMENT, type BankColumns, bankColumnsOf } from './bank-columns';

/** Each deposit is decided against all before it, so the work grows with the square of the rows. */
const MAX_ROWS = 20_000;
const MAX_PESOS = 1e12;
const MAX_CONCEPT_LENGTH = 800;
const MAX_REFERENCE_LENGTH = 100;
const NOON = 720;
/** A spreadsheet's count of days, from 2009 to 2064. */
const SERIAL_DATE = /^[45]\d{4}(\.\d+)?$/;
const SERIAL_OF_1970 = 25_569;
/** Zeros, a dash, or a long number that a spreadsheet has rounded. */
const NO_REFERENCE = /^(0*|[-–—]+|n\/?a|\d[.,]\d+e\+\d+)$/i;
const CREDIT_SIDE = /^(abono|deposito|credito|ingreso|credit|deposit|cr|a|haber)s?$/;
const CHARGE_SIDE = /^(cargo|retiro|debito|egreso|debit|withdrawal|charge|dr|db|r|debe)s?$/;

export interface BankStatementOptions extends TableOptions {
  /** Says that a single column of amounts without signs holds no charges. */
  onlyCredits?: boolean;
}

export interface BankStatement {
  rows: BankRow[];
  account: Account;
}

/** A bank's statement as CSV or XLSX, with its charges and credits in one column or in two. */
export async function readBankStatement(
  source: Source,
  options: BankStatementOptions & Bounded = {},
): Promise<BankStatement> {
  let rows: BankRow[] = [];
  const read = async (): Promise<Account> => {
    const [limits, account] = [{ ...LIMITS, ...options.limits }, emptyAccount()];
    const tables = await findTables(await rereadable(source, limits), {
      shape: BANK_STATEMENT,
      sheet: options.sheet,
      limits,
      account,
    });
    const table = tables[0]!;
    if (tables.length > 1) {
      const sheets = tables.map(({ grid }) => grid.sheet!);
      throw new Ambiguity(
        table.file,
        message('bank-sheets-several', { sheets: quotedList(sheets), option: option('sheet') }),
        'sheet',
        sheets,
      );
    }
    rows = await readRows(table, options, account);
    return account;
  };
  const account = await withRemediesFor(options.optionsIn, read());
  return { rows, account };
}

async function readRows(table: Table, options: BankStatementOptions, account: Account): Promise<BankRow[]> {
  const columns = bankColumnsOf(table);
  const read = (given: Conventions): Promise<Pass> =>
    readSettled(table, { ...given, customaryDecimal: 'point' }, account, (conventions) =>
      new Pass(table, columns, conventions).run(),
    );
  const pass = await read(options).catch((error: unknown) => {
    // A statement of a few days cannot show its order, and every Mexican bank writes the day first.
    const isSpanish = !/date/i.test(table.header[columns.date]!);
    if (!(error instanceof Ambiguity && error.option === 'dateOrder' && isSpanish)) throw error;
    assume(account, message('bank-dates-day-first', { option: option('dateOrder') }));
    return read({ ...options, dateOrder: 'dmy' });
  });
  pass.faults.throwIfAny();
  const { rows } = pass;
  const hasCharges = rows.some(({ amount }) => amount.startsWith('-'));
  if (columns.amount !== undefined && pass.isUnsided && !hasCharges && !options.onlyCredits) {
    const question = message('bank-amounts-unsigned', {
      column: table.header[columns.amount]!,
      option: option('onlyCredits'),
    });
    throw new Ambiguity(table.where, question, 'onlyCredits');
  }
  if (pass.withoutAmount.length > 0)
    assume(account, message('bank-rows-without-amount', { rows: shortList(pass.withoutAmount) }));
  table.report(account, columns.unread);
  return rows;
}

/** One reading of the table, on one guess at its decimal mark and order of dates. */
class Pass {
  readonly rows: BankRow[] = [];
  /** The rows that have a date and no money. */
  readonly withoutAmount: string[] = [];
  readonly faults = new RowFaults();
  readonly numbers: NumberReader;
  readonly dates: DateReader;
  /** Whether only the amounts' own signs tell charges from credits. */
  readonly isUnsided: boolean;
  private readonly sides: Set<string>;

  constructor(
    private readonly table: Table,
    private readonly columns: BankColumns,
    { decimal, dateOrder }: Conventions,
  ) {
    this.numbers = new NumberReader(decimal);
    this.dates = new DateReader(dateOrder);
    const sample = columns.side === undefined ? [] : table.sampleOf(columns.side);
    this.sides = new Set(sample.map(keyOf));
    // "Tipo" may as well hold SPEI or CHEQUE.
    this.isUnsided = !sample.some((cell) => this.signOf(cell) !== undefined);
  }

  async run(): Promise<this> {
    const { table, faults } = this;
    await table.scan({
      broken: (line, reason) => faults.add(table.placeOf(line), reason),
      row: (cells, line) => {
        const isDated = /^\W?\d/.test(this.textAt(cells, this.columns.date));
        try {
          const row = this.rowOf(cells, line);
          if (row) this.rows.push(row);
          else if (isDated) this.withoutAmount.push(String(line));
          else table.passOver(line);
        } catch (error) {
          if (isDated || !table.setAside(cells, line)) faults.absorb(table.placeOf(line), error);
        }
        if (this.rows.length + this.withoutAmount.length > MAX_ROWS)
          throw tooLarge(table.file, message('bank-statement-too-long', { limit: MAX_ROWS }));
      },
    });
    return this;
  }

  /** Nothing for a row that moves no money, such as the opening balance. */
  private rowOf(cells: Cell[], row: number): BankRow | undefined {
    const { columns } = this;
    const amount = this.amountOf(cells);
    if (amount.isZero()) return undefined;
    const date = this.dateOf(this.textAt(cells, columns.date));
    const currency = this.textAt(cells, columns.currency);
    if (!/^(|mx[np]|mn|pesos?(mexicanos?)?|monedanacional)$/.test(keyOf(currency)))
      throw new Refusal(message('bank-currency-not-pesos', { value: currency }));
    const [trackingKey, reference] = [columns.trackingKey, columns.reference].map((column) => {
      const text = this.textAt(cells, column).slice(0, MAX_REFERENCE_LENGTH);
      return NO_REFERENCE.test(text) ? '' : text;
    }) as [string, string];
    const texts = [columns.payer, ...columns.texts].map((column) => this.textAt(cells, column));
    const concept = texts.filter(Boolean).join(' ').slice(0, MAX_CONCEPT_LENGTH);
    return {
      row,
      date,
      amount: pesosText(amount),
      trackingKey,
      reference,
      concept,
      payer: texts[0]!.slice(0, MAX_CONCEPT_LENGTH),
    };
  }

  private amountOf(cells: Cell[]): Decimal {
    const { columns } = this;
    if (columns.amount === undefined) {
      const [credit, charge] = [this.pesosAt(cells, columns.credit), this.pesosAt(cells, columns.charge)];
      if (!credit.isZero() && !charge.isZero()) throw new Refusal(message('bank-row-charge-and-credit'));
      return credit.minus(charge.abs());
    }
    const amount = this.pesosAt(cells, columns.amount);
    if (this.isUnsided || amount.lte(0)) return amount;
    const side = this.textAt(cells, columns.side);
    const sign = this.signOf(side);
    if (sign === undefined) throw new Refusal(message('bank-side-unknown', { value: side }));
    return amount.times(sign);
  }

  /** C is a cargo beside A, and a credit beside D. D is a depósito beside R. */
  private signOf(cell: Cell): 1 | -1 | undefined {
    const [text, key] = [String(cell).replaceAll("'", '').trim(), keyOf(cell)];
    if (text === '+' || CREDIT_SIDE.test(key)) return 1;
    if (/^[-−–]$/.test(text) || CHARGE_SIDE.test(key)) return -1;
    const { sides } = this;
    if (key === 'c') return sides.has('a') ? -1 : sides.has('d') ? 1 : undefined;
    if (key === 'd') return sides.has('r') ? 1 : sides.has('c') ? -1 : undefined;
    return undefined;
  }

  private pesosAt(cells: Cell[], column: number | undefined): Decimal {
    if (column === undefined) return new Decimal(0);
    const [cell, header] = [cells[column] ?? '', this.table.header[column]!];
    // Some banks write the minus last.
    const spelt = typeof cell === 'string' ? this.textAt(cells, column).replace(/^(.*\d) ?-$/, '-$1') : cell;
    const amount = new Decimal(priceIn(spelt, header, this.numbers) ?? 0);
    if (amount.decimalPlaces() > 2 || amount.abs().gt(MAX_PESOS))
      throw new Refusal(message('bank-amount-not-pesos', { column: header, value: cell }));
    return amount;
  }

  private dateOf(text: string): string {
    // 40825 could as well be 04/08/25 without its zero.
    if (SERIAL_DATE.test(text) && !/^\d(0[1-9]|1[012])\d\d$/.test(text))
      return dateOfWall((Math.floor(Number(text)) - SERIAL_OF_1970) * DAY_MS);
    const written = readTime(text)?.date || text;
    // 01072025, which a spreadsheet may have cut to 1072025. A month of 19 or 20 shows that the year is not first.
    const dayFirst = /^(\d\d?)(\d\d)((?:19|20)\d\d)$/.exec(written);
    const day = this.dates.read(dayFirst ? dayFirst.slice(1).join('/') : written, NOON);
    if (Number.isNaN(day)) throw new Refusal(message('bank-date-not-valid', { value: text }));
    return dateOfWall(day * DAY_MS);
  }

  /** Without the apostrophes or the `="…"` with which banks keep a spreadsheet from changing a cell. */
  private textAt(cells: Cell[], column: number | undefined): string {
    const cell = column === undefined ? '' : String(cells[column] ?? '');
    return cell
      .replace(/^="(.*)"$|^'(.*?)'?$/s, '$1$2')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
  }
}
