import { basename } from 'node:path';
import { at, foldName, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { quotedList } from '../account';
import { option } from '../remedies';
import { bareKeyOf, findColumn, wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { isPriceLike } from './price-table';

/** Where a table of hourly prices names their region, load zone or node. */
export interface ZoneColumns {
  /** The column of each row's name. */
  region?: number;
  /** It holds CENACE's keys, which are no region's name. */
  holdsKeys?: boolean;
  /** In a table with a column for each zone, that of the one asked for. */
  price?: number;
}

const ZONE = /^(zona(decarga)?|(load)?zone|(clave(del?)?)?nodo|node)$/;
const KEY = /^((clv|cve|id|clave|nombre)(del?)?)?(nodop?|node|zona(de)?(carga)?)(id|name)?$|^(clv|clave)$/;
/** What CENACE says of a whole answer. */
export const REPORT_FIELD = /^(nombre|proceso|mercado|sistema|area|status)$/;
const MAX_NAMES = 10_000;

/** A `zone` that the table does not name is refused, so that no other zone's prices can pass for its own. */
export async function findZoneColumns(
  table: Table,
  timeColumns: number[],
  zone?: string,
): Promise<ZoneColumns> {
  const keys = table.header.map(bareKeyOf);
  if (!zone) {
    const region = findColumn(table, /^region$/) ?? findColumn(table, ZONE);
    return region === undefined ? { region: findColumn(table, KEY), holdsKeys: true } : { region };
  }
  const isNamed = (column: number): boolean =>
    keys[column] === 'region' || ZONE.test(keys[column]!) || KEY.test(keys[column]!);
  const columns = keys.map((_, column) => column).filter((column) => !timeColumns.includes(column));
  const texts = columns.filter((column) => {
    const cells = table.sampleOf(column);
    return (
      isNamed(column) ||
      (!REPORT_FIELD.test(keys[column]!) && cells.filter(isPriceLike).length * 2 < cells.length)
    );
  });
  if (texts.length === 1 && isNamed(texts[0]!)) return { region: texts[0] };

  const [price, other] = columns.filter((column) => isHeaderOf(table.header[column]!, zone));
  if (price !== undefined && other === undefined) return { price };
  const names = await namesIn(table, texts);
  const found = names.findIndex((own) => own.some((name) => foldName(name) === foldName(zone)));
  if (found >= 0) return { region: texts[found] };
  const titles = [...table.titles, table.grid.sheet ?? '', basename(table.fileName).replace(/\..*/, '')];
  if (
    texts.length === 0 &&
    titles.some((title) => ` ${wordsOf(title).join(' ')} `.includes(` ${wordsOf(zone).join(' ')} `))
  )
    return {};
  if (texts.length > 0) throw noSuchZone(table, zone, names.flat());
  throw new Refusal(
    at(
      table.where,
      message('zone-not-named', { zone, zoneOption: option('zone'), hint: suggestion(zone, table.header) }),
    ),
  );
}

export function noSuchZone(table: Table, zone: string, names: string[]): Refusal {
  return new Refusal(
    at(
      table.where,
      message('zone-not-in-file', { zone, zones: quotedList(names), hint: suggestion(zone, names) }),
    ),
  );
}

/** `ORIZABA`, `PML ORIZABA` or `ORIZABA ($/MWh)`. */
function isHeaderOf(header: string, zone: string): boolean {
  const own = (text: string): string =>
    wordsOf(text)
      .filter((word) => !/^(pml|pz|pnd|precio|price|zonal|mxn|[km]wh)$/.test(word))
      .join(' ');
  return own(header) !== '' && own(header) === own(zone);
}

/** The names in each of some columns, through the whole table. */
async function namesIn(table: Table, columns: number[]): Promise<string[][]> {
  const names = columns.map(() => new Set<string>());
  if (columns.length === 0) return [];
  await table.scan({
    row: (cells) =>
      columns.forEach(
        (column, at) => names[at]!.size < MAX_NAMES && names[at]!.add(String(cells[column] ?? '')),
      ),
    broken: () => undefined,
  });
  return names.map((own) => [...own].filter(Boolean));
}
