import { Decimal } from '@porteo/kernel';
import type { PriceRows, PriceTable } from '@porteo/regulation';
import type { PricesEvent } from './events';
import type { PriceSheet } from './state';

type Cells = Partial<Record<string, string>>;

const MAX_EVENT_ROWS = 1000;

/**
 * Keeps the cells that say something new. For a folder, a cell that is as it was at the last import is not new,
 * even if it has been corrected since in another way.
 */
export function decidePrices(
  rows: PriceRows,
  head: Pick<PricesEvent['data'], 'contract' | 'origin'>,
  sheet: PriceSheet,
): PricesEvent[] {
  const tables = head.origin === 'folder' ? [sheet.table, sheet.imported] : [sheet.table];
  const isNew = (value: string, known: (table: PriceTable) => string | undefined): boolean =>
    !tables.map(known).some((old) => old !== undefined && (old === value || new Decimal(old).eq(value)));
  const newCells = (cells: Cells, known: (table: PriceTable) => Cells | undefined): Cells | undefined => {
    const entries = Object.entries(cells).filter(
      ([name, value]) => value && isNew(value, (table) => known(table)?.[name]),
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };

  const tariffs = rows.tariffs.flatMap(({ month, tariff, region, charges: given }) => {
    const charges = newCells(given, (table) => table.tariff(month, tariff, region));
    return charges ? [{ month, tariff, region, charges }] : [];
  });
  const indices = rows.indices.flatMap(({ month, indices: given }) => {
    const values = newCells(given, (table) => table.indices(month));
    return values ? [{ month, indices: values }] : [];
  });
  const ctcp = rows.ctcp
    .filter(({ region, startMs, price }) => isNew(price, (table) => table.ctcp(region, startMs)))
    .map(({ region, startMs, price }) => ({ region, startMs, price }));

  return Object.entries({ tariffs, indices, ctcp }).flatMap(([kind, changed]) =>
    Array.from({ length: Math.ceil(changed.length / MAX_EVENT_ROWS) }, (_, part) => ({
      type: 'PricesPublished',
      data: { ...head, [kind]: changed.slice(part * MAX_EVENT_ROWS, (part + 1) * MAX_EVENT_ROWS) },
    })),
  );
}

export function rowsIn({ tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>): number {
  return tariffs.length + indices.length + ctcp.length;
}
