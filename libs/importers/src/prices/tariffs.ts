import { message } from '@porteo/messages';
import type { TariffRow } from '@porteo/regulation';
import { assume } from '../account';
import {
  type Bounded,
  type OptionReaders,
  parseOptions,
  TABLE_OPTIONS,
  type TableOptions,
  text,
} from '../options';
import type { Cell } from '../tables/grid';
import { bareKeyOf } from '../tables/headers';
import { chargeColumns } from './charge-columns';
import { chargeRows, namesChargeRows } from './charge-rows';
import { chargeNamed } from './charges';
import { addComponents } from './components';
import { readMonthlyRows } from './monthly-rows';
import { countMonthsAcross, holdsFigure, monthlyTable, namesMonth } from './monthly-table';
import { type PriceFile, type PriceKind, type PriceSource, readPrices } from './price-table';
import { NameColumn, NAME_HEADERS } from './tariff-names';

/** `tariff` and `region` serve a table that has no such column, and pick the rows of one that has. */
export interface TariffOptions extends TableOptions {
  tariff?: string;
  region?: string;
}

export const TARIFF_OPTIONS: OptionReaders<TariffOptions> = { tariff: text, region: text, ...TABLE_OPTIONS };

function scoreHeader(cells: Cell[], below: Cell[][]): number {
  if (holdsFigure(cells)) return 0;
  const months = countMonthsAcross(cells, below);

  const isName = (cell: Cell): boolean =>
    Object.values(NAME_HEADERS).some((name) => name.test(bareKeyOf(cell)));
  const known = cells.filter((cell) => isName(cell) || chargeNamed(cell) || namesChargeRows(cell)).length;
  if (months > 0) return known + months;
  return known === 0 ? 0 : known + (cells.some(namesMonth) ? 1 : 0);
}

export const TARIFFS: PriceKind<TariffRow, TariffOptions & Bounded> = {
  shape: {
    expected: message('header-like', { example: 'month,tariff,region,base,intermedio,punta' }),
    scoreHeader,
  },
  async read(source, options, account, sink) {
    const table = monthlyTable(source, account);
    const tariff = new NameColumn(table, 'tariff', options.tariff);
    const region = new NameColumn(table, 'region', options.region);
    const keys = [table.month, table.year, tariff.column, region.column];
    const layout = chargeRows(table, keys) ?? chargeColumns(table, keys);
    const { fillsDown } = layout;
    const read = await readMonthlyRows(table, { ...options, fillsDown }, account, () => {
      const [tariffIn, regionIn] = [tariff.reader(fillsDown), region.reader(fillsDown)];
      return (row) => {
        const { month, cells, attempt } = row;
        const priced = layout.read(row);
        // A heading or a remark has no figure. It may still name the tariff of the rows under it.
        const names = {
          tariff: attempt(() => tariffIn(cells, priced !== undefined)) ?? '',
          region: attempt(() => regionIn(cells, priced !== undefined)) ?? '',
        };
        return priced && { month, ...names, ...priced };
      };
    });
    const chosen = region.choose(tariff.choose(read.rows, account), account);
    for (const { row, line } of addComponents(chosen, source, account)) sink(row, () => source.placeOf(line));
    if (read.midMonth.length > 0) {
      assume(account, message('mid-month-rates', { date: read.midMonth[0] }));
    }
    layout.report?.(account);
    // CFE's HORARIA only says whether the tariff has periods, and its description what the tariff is called.
    source.report(
      account,
      layout.unread.filter((header) => !/^(horaria|descripcion)$/.test(bareKeyOf(header))),
    );
  },
  subjectOf: ({ tariff, region }) => `${tariff}\0${region}`,
  timeOf: ({ month }) => month,
  valuesOf: ({ charges }) => charges,
  describe: ({ month, tariff, region }) => message('tariff-in-region-for-month', { tariff, region, month }),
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
