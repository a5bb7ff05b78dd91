import { Decimal, Faults, foldName, pesosText, Refusal } from '@porteo/kernel';
import { type Message, message, type Place } from '@porteo/messages';
import { isTotalLabel, type TheirLine } from '@porteo/regulation';
import { assume, quotedList } from '../account';
import type { Bounded, TableOptions } from '../options';
import { readMonthlyRows } from '../prices/monthly-rows';
import { monthlyTable, namesMonth } from '../prices/monthly-table';
import {
  missingColumn,
  type PriceFile,
  priceIn,
  type PriceKind,
  type PriceSource,
  readPrices,
} from '../prices/price-table';
import { bareKeyOf, findColumn, refuseMisspelt } from '../tables/headers';

const CODE = /^(code|codigo|clave|concepto)$/;
const POINT = /^(point|punto|puntodecarga|carga|load|centrodeconsumo|centrodecarga)$/;
const AMOUNT = /^(amount|importe|monto)$/;
const NO_POINT = /^(|[-–—]+|null|n\/?a)$/i;
const MAX_NAME_LENGTH = 100;
const MAX_PESOS = 1e13;

const lineKeyOf = ({ month, code, point }: TheirLine): string =>
  `${month}\0${code}\0${foldName(point ?? '')}`;
const scopeOf = (line: TheirLine): string => lineKeyOf({ ...line, code: '' });
const describe = ({ month, code, point }: TheirLine): Message =>
  point
    ? message('their-line-of-point', { line: code, point, month })
    : message('their-line', { line: code, month });

function nameIn(cell: string | number | undefined, column: string): string {
  const name = String(cell ?? '')
    .normalize('NFKC')
    .replace(/\p{Cc}/gu, ' ');
  if (name.length > MAX_NAME_LENGTH)
    throw new Refusal(message('their-name-too-long', { column, value: name, limit: MAX_NAME_LENGTH }));
  return name;
}

const THEIR_LINES: PriceKind<TheirLine, TableOptions> = {
  shape: {
    expected: message('header-like', { example: 'month,code,point,amount' }),
    scoreHeader: (cells) =>
      cells.filter(
        (cell) => namesMonth(cell) || [CODE, POINT, AMOUNT].some((name) => name.test(bareKeyOf(cell))),
      ).length,
  },
  async read(source, options, account, sink) {
    const table = monthlyTable(source, account);
    const [codeAt, pointAt, amountAt] = [CODE, POINT, AMOUNT].map((name) => findColumn(table, name));
    if (codeAt === undefined) throw missingColumn(source, 'code');
    if (amountAt === undefined) throw missingColumn(source, 'amount');
    const read = [table.month, table.year, codeAt, pointAt, amountAt];
    const unread = table.header.filter((header, column) => header !== '' && !read.includes(column));
    refuseMisspelt(table, unread, pointAt === undefined ? ['point', 'punto'] : []);

    // A line that is there twice may be a slip of the copy, or may have been billed twice.
    const places = new Map<string, () => Place>();
    const twice = new Faults();
    const totals = new Set<string>();
    const charged = new Set<string>();
    const once: typeof sink = (line, place) => {
      // Beside the charges that it adds up, a total would count each difference again.
      if (isTotalLabel(line.code) && charged.has(scopeOf(line))) return void totals.add(line.code);
      const first = places.get(lineKeyOf(line));
      if (first)
        return twice.add(place(), message('their-row-twice', { line: describe(line), firstPlace: first() }));
      places.set(lineKeyOf(line), place);
      sink(line, place);
    };
    const { rows } = await readMonthlyRows(
      table,
      options,
      account,
      () =>
        ({ month, cells, numbers, attempt }) => {
          const line: TheirLine = { month, code: '', point: null, amount: '' };
          attempt(() => {
            line.code = nameIn(cells[codeAt], 'code').toUpperCase();
            if (line.code === '') throw new Refusal(message('their-row-has-no-code'));
            const point = pointAt === undefined ? '' : nameIn(cells[pointAt], 'point');
            line.point = NO_POINT.test(point) ? null : point;
            const amount = priceIn(cells[amountAt] ?? '', 'amount', numbers);
            if (amount === undefined) throw new Refusal(message('their-row-has-no-amount'));
            if (Math.abs(Number(amount)) > MAX_PESOS)
              throw new Refusal(message('their-amount-too-large', { value: amount }));
            line.amount = pesosText(new Decimal(amount));
          });
          return line;
        },
    );
    for (const { row } of rows.filter((each) => !isTotalLabel(each.row.code)))
      charged.add(scopeOf(row)).add(scopeOf({ ...row, point: null }));
    for (const { row, line } of rows) once(row, () => source.placeOf(line));
    twice.throwIfAny();
    if (totals.size > 0)
      assume(account, message('their-totals-not-compared', { labels: quotedList([...totals]) }));
    source.report(account, unread);
  },
  subjectOf: lineKeyOf,
  timeOf: ({ month }) => month,
  valuesOf: ({ amount }) => ({ amount }),
  describe,
};

/** The other party's statement: a table of `month,code,point,amount`. */
export function readTheirLines(
  source: PriceSource,
  options: TableOptions & Bounded = {},
): Promise<PriceFile<TheirLine>> {
  return readPrices(THEIR_LINES, source, options);
}
