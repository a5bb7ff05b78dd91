import { at, type Document, Faults, field, foldMeter, mergePatch, Refusal, suggestion } from '@porteo/kernel';
import { message, nameOf, type Place } from '@porteo/messages';
import { type LoadCell, SOCIO_COLUMN_NAMES, SOCIO_COLUMNS, type SocioColumn } from '@porteo/regulation';
import { type Account, assume } from '../account';
import type { TableOptions } from '../options';
import type { Cell } from '../tables/grid';
import type { Table } from '../tables/table';
import { type Conventions, readSettled } from '../values/conventions';
import { CellReader, isGiven } from './cells';
import { bare, type FoundColumn, keyOfTitle } from './titles';

const MAX_ROWS = 20_000;

/** Beside each column's titles in English and in Spanish. */
const OTHER_TITLES: Partial<Record<SocioColumn, string[]>> = {
  id: ['id', 'clave', 'clave del socio'],
  name: ['nombre del socio'],
  'price.percent': ['porcentaje de descuento', 'discount'],
  'price.amount': ['precio', 'price'],
  'price.pricesOf': ['mes base'],
  'price.index': ['índice'],
  'tax.postalCode': ['CP', 'C.P.'],
};

const TITLES = SOCIO_COLUMN_NAMES.flatMap((column) =>
  [
    nameOf('socioColumn', column, 'en'),
    nameOf('socioColumn', column, 'es'),
    ...(OTHER_TITLES[column] ?? []),
  ].map((title) => [title, column] as const),
);
const COLUMNS_BY_KEY = new Map(TITLES.map(([title, column]) => [keyOfTitle(title), column]));

export function socioColumnTitled(title: Cell): SocioColumn | undefined {
  return COLUMNS_BY_KEY.get(keyOfTitle(title));
}

type Columns = Map<SocioColumn, FoundColumn>;

/** Each socio's fields by its id, nested as in the terms, which judge their values later. */
export async function readSocioTable(
  table: Table,
  options: TableOptions,
  account: Account,
): Promise<Map<string, Document>> {
  const columns = columnsOf(table);
  const reader = await readSettled(table, options, account, (conventions) =>
    new SocioReader(table, columns, conventions).scan(),
  );
  reader.faults.throwIfAny();
  if (reader.smallDiscountRow)
    assume(account, message('socio-discount-is-small', { row: reader.smallDiscountRow }));
  table.report(
    account,
    table.header.filter((title) => title !== '' && !socioColumnTitled(title)),
  );
  return reader.socios;
}

function columnsOf(table: Table): Columns {
  const faults = new Faults();
  const columns: Columns = new Map();
  table.header.forEach((title, position) => {
    const column = socioColumnTitled(title);
    if (!column) return;
    const twin = columns.get(column);
    if (twin)
      faults.add(table.headerPlace, message('columns-mean-the-same', { first: twin.title, second: title }));
    if (column.startsWith('price.amount') && /mwh|usd|centavos/i.test(title))
      faults.add(table.headerPlace, message('socio-price-unit', { column: title }));
    columns.set(column, { position, title, kwInUnit: '1' });
  });
  const absent = TITLES.filter(([title, column]) => title.length > 4 && !columns.has(column));
  for (const title of table.header.filter((each) => !socioColumnTitled(each))) {
    const hint = suggestion(
      bare(title),
      absent.map(([known]) => bare(known)),
    );
    if (hint) faults.add(table.headerPlace, message('loads-column-unknown', { column: title, hint }));
  }
  faults.throwIfAny();
  return columns;
}

/** One pass over a table of socios. */
class SocioReader extends CellReader {
  readonly faults = new Faults();
  readonly socios = new Map<string, Document>();
  /** The first whose discount may be a fraction, as 0.12 for 12 %. */
  smallDiscountRow?: number;
  private readonly lines = new Map<string, number>();

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    conventions: Conventions,
  ) {
    super(conventions);
  }

  async scan(): Promise<this> {
    await this.table.scan({
      broken: (line, reason) => this.faults.add(this.table.placeOf(line), reason),
      row: (cells, line) => this.isAside(cells, line) || this.add(cells, line),
    });
    return this;
  }

  /** A socio may well be called "Total Gas", so a row with a price is never a remark. */
  private isAside(cells: Cell[], line: number): boolean {
    const isPriced = [...this.columns].some(
      ([column, { position }]) => column.startsWith('price.') && /\d/.test(String(cells[position] ?? '')),
    );
    return !isPriced && this.table.setAside(cells, line);
  }

  private add(cells: Cell[], line: number): void {
    const { table, faults } = this;
    const placeOf = ({ title }: FoundColumn): Place => [
      ...table.placeOf(line),
      message('at-column-titled', { title }),
    ];
    const values = new Map<SocioColumn, LoadCell>();
    for (const [column, found] of this.columns) {
      const cell = cells[found.position] ?? '';
      const value = faults.attempt(() => this.readAs(cell, SOCIO_COLUMNS[column], found), placeOf(found));
      if (typeof value === 'string') table.refuseGarbled(value);
      if (value !== undefined) values.set(column, value);
      if (
        column === 'price.percent' &&
        isGiven(cell) &&
        /^0\.\d*[1-9]/.test(String(value)) &&
        !String(cell).includes('%')
      )
        this.smallDiscountRow ??= line;
    }

    const id = values.get('id') as string | undefined;
    const idPlace = placeOf(this.columns.get('id')!);
    if (id === undefined || id === '__proto__' || !field.id.safeParse(id).success)
      return faults.add(idPlace, message('socio-row-has-no-id'));
    const first = this.lines.get(foldMeter(id));
    if (first) return faults.add(idPlace, message('socio-id-repeated', { id, row: first }));
    if (this.lines.set(foldMeter(id), line).size > MAX_ROWS)
      throw new Refusal(at(table.file, message('table-too-many-rows', { limit: MAX_ROWS })), 'too-large');

    values.delete('id');
    const socio = faults.attempt(() => socioOf(values), table.placeOf(line));
    if (socio) this.socios.set(id, socio);
  }
}

/** The cells that are filled tell the price's kind. */
function socioOf(values: ReadonlyMap<SocioColumn, LoadCell>): Document {
  const isByPeriod = [...values.keys()].some((column) => column.startsWith('price.amount.'));
  const prices = [values.has('price.percent'), values.has('price.amount'), isByPeriod].filter(Boolean);
  if (prices.length > 1) throw new Refusal(message('socio-has-two-prices'));
  const kind = values.has('price.percent') ? 'discount' : 'fixed';
  return [...values].reduce<Document>(
    (socio, [column, value]) =>
      mergePatch(
        socio,
        column.split('.').reduceRight<unknown>((inner, key) => ({ [key]: inner }), value) as Document,
      ),
    prices.length > 0 ? { price: { kind } } : {},
  );
}
