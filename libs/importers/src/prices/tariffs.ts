import {
  Decimal,
  quote,
  Refusal,
  TARIFF_CHARGES,
  type TariffCharge,
  type TariffRow,
} from '@porteo/regulation';
import {
  type Bounded,
  type OptionReaders,
  parseOptions,
  TABLE_OPTIONS,
  type TableOptions,
  text,
} from '../options';
import type { Cell } from '../tables/grid';
import { bareKeyOf, findColumn, refuseMisspelt } from '../tables/headers';
import type { Table } from '../tables/table';
import type { NumberReader } from '../values/numbers';
import { monthColumns, namesMonth, readMonthlyRows } from './monthly-rows';
import {
  missingColumn,
  type PriceFile,
  priceIn,
  type PriceKind,
  type PriceSource,
  readPrices,
} from './price-table';

/** `tariff` and `region` serve a table that has no such column. */
export interface TariffOptions extends TableOptions {
  tariff?: string;
  region?: string;
}

export const TARIFF_OPTIONS: OptionReaders<TariffOptions> = { tariff: text, region: text, ...TABLE_OPTIONS };

const CHARGE_NAMES: Record<TariffCharge, string> = {
  base: '(energia|variable)?base',
  intermedio: '(energia|variable)?(intermedi[oa]|intermediate)',
  semipunta: '(energia|variable)?(semipunta|semipeak)',
  punta: '(energia|variable)?(punta|peak)',
  energia: 'energia|energy|variable(energia)?',
  fijo: 'fijo|fixed',
  capacidad: 'capacidad|capacity',
  distribucion: 'distribucion|distribution',
  demanda: 'demanda(facturable)?|demand',
  fri: 'fri',
  frs: 'frs',
  frb: 'frb',
  precio_medio: 'preciomedio|(average|mean)price',
  demanda_reservada: 'demandareservada|reserveddemand',
  fp_minimo: '(fp|factordepotencia)minimo|minimumpowerfactor',
};

const CHARGE_HEADERS = TARIFF_CHARGES.map((charge) => ({
  charge,
  pattern: new RegExp(
    `^(cargo(por|de)?)?(${CHARGE_NAMES[charge]})(charge)?(pesos|mxn)?(kwh?|mwh?|mes|kwmes)?$`,
  ),
}));

/** Far above any charge, and far below a price per kWh that lost its decimal mark. */
const MAX_PESOS_PER_KWH = 500;
const PER_KWH: readonly TariffCharge[] = [
  'base',
  'intermedio',
  'semipunta',
  'punta',
  'energia',
  'precio_medio',
];
const FACTORS: readonly TariffCharge[] = ['fri', 'frs', 'frb'];
const MAX_PESOS = 1e8;

function chargeIn(
  cell: Cell,
  charge: TariffCharge,
  header: string,
  numbers: NumberReader,
): string | undefined {
  const takesPercent = FACTORS.includes(charge) || charge === 'fp_minimo';
  const isPercent = takesPercent && typeof cell === 'string' && cell.endsWith('%');
  const typed = priceIn(isPercent ? cell.slice(0, -1).trim() : cell, header, numbers);
  if (typed === undefined) return undefined;
  const divisor = isPercent && charge !== 'fp_minimo' ? 100 : /mwh?\b/i.test(header) ? 1000 : 1;
  const value = divisor === 1 ? typed : new Decimal(typed).div(divisor).toFixed();
  const most = PER_KWH.includes(charge)
    ? MAX_PESOS_PER_KWH
    : FACTORS.includes(charge)
      ? 1
      : charge === 'fp_minimo'
        ? 100
        : MAX_PESOS;
  const least = charge === 'fp_minimo' ? 2 : 0;
  if (Number(value) < least || Number(value) > most) {
    throw new Refusal(
      `${header} is ${quote(cell)}, outside ${least} to ${most}. Check its sign, its unit and its decimal mark.`,
    );
  }
  return value;
}

function nameReader(
  table: Table,
  name: string,
  pattern: RegExp,
  given?: string,
): { column?: number; read(cells: Cell[]): string } {
  const column = findColumn(table, pattern);
  if (column === undefined && given === undefined) throw missingColumn(table, name);
  const read = (cells: Cell[]): string => {
    const value = (column === undefined ? '' : String(cells[column] ?? '')) || given;
    if (!value) throw new Refusal(`the row names no ${name}.`);
    return value.normalize('NFKC').replace(/\s+/g, ' ');
  };
  return { column, read };
}

export const TARIFFS: PriceKind<TariffRow, TariffOptions> = {
  shape: {
    expected: 'a row such as "month,tariff,region,base,intermedio,punta"',
    scoreHeader: (cells) => {
      const known = cells
        .map(bareKeyOf)
        .filter(
          (key) =>
            /^(tariff|tarifa|region)$/.test(key) || CHARGE_HEADERS.some(({ pattern }) => pattern.test(key)),
        );
      return known.length === 0 ? 0 : known.length + (cells.some(namesMonth) ? 1 : 0);
    },
  },
  async read(table, options, account, sink) {
    const tariff = nameReader(table, 'tariff', /^(tariff|tarifa|rate)$/, options.tariff);
    const region = nameReader(table, 'region', /^(region|division)(tarifaria)?$/, options.region);
    const columns = CHARGE_HEADERS.flatMap(({ charge, pattern }) => {
      const column = findColumn(table, pattern);
      return column === undefined ? [] : [{ charge, column }];
    });
    const read = [
      ...monthColumns(table),
      tariff.column,
      region.column,
      ...columns.map(({ column }) => column),
    ];
    const unread = table.header.filter((header, column) => header !== '' && !read.includes(column));
    refuseMisspelt(
      table,
      unread,
      TARIFF_CHARGES.filter((charge) => !columns.some((found) => found.charge === charge)),
    );
    if (columns.length === 0) throw missingColumn(table, 'base');
    await readMonthlyRows(table, options, account, sink, (month, cells, numbers, attempt) => {
      const charges: TariffRow['charges'] = {};
      for (const { charge, column } of columns) {
        const value = attempt(() => chargeIn(cells[column] ?? '', charge, table.header[column]!, numbers));
        if (value !== undefined) charges[charge] = value;
      }
      return {
        month,
        tariff: attempt(() => tariff.read(cells)) ?? '',
        region: attempt(() => region.read(cells)) ?? '',
        charges,
      };
    });
    // CFE's HORARIA only says whether the tariff has periods.
    table.report(
      account,
      unread.filter((header) => bareKeyOf(header) !== 'horaria'),
    );
  },
  subjectOf: ({ tariff, region }) => `${tariff}\0${region}`,
  timeOf: ({ month }) => month,
  valuesOf: ({ charges }) => charges,
  describe: ({ month, tariff, region }) => `${quote(tariff)} in ${quote(region)} for ${month}`,
};

/** Tariffs in the clean form, or as CFE's rate tables are kept. */
export function readTariffs(
  source: PriceSource,
  options: TariffOptions & Bounded = {},
): Promise<PriceFile<TariffRow>> {
  return readPrices(TARIFFS, source, options);
}

export function parseTariffOptions(value: unknown): TariffOptions {
  return parseOptions(TARIFF_OPTIONS, value);
}
