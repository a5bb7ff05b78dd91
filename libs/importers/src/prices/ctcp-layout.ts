import { at, Clock, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, Ambiguity, assume, quotedList, understand } from '../account';
import {
  type Bounded,
  oneOf,
  type OptionReaders,
  TABLE_OPTIONS,
  type TableOptions,
  text,
  timeZone,
} from '../options';
import { option } from '../remedies';
import { bareKeyOf, keyOf, namedColumn, wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { DEFAULT_ZONE } from '../time/instants';
import {
  findStampColumns,
  type StampColumns,
  type StampSide,
  STAMP_SIDES,
  usedColumns,
} from '../time/stamp-columns';
import { findZoneColumns, REPORT_FIELD } from './ctcp-zones';
import { missingColumn } from './price-table';

export interface CtcpOptions extends TableOptions {
  /** The one load zone or node to take from a report of many. */
  zone?: string;
  /** The region that `zone`, or a table with no region, stands for. */
  region?: string;
  timeZone?: string;
  stamps?: StampSide;
  /** The price's column, by header or by number from 1. */
  price?: string;
  /** What the price is per. */
  unit?: 'kWh' | 'MWh';
}

/** What a contract says, for a file that does not. */
export interface CtcpContext extends Bounded {
  defaultRegion?: string;
  /** The clock of the contracts whose source is in a region, where they agree. */
  clockOf?: (region: string) => Clock | undefined;
}

export const CTCP_OPTIONS: OptionReaders<CtcpOptions> = {
  zone: text,
  region: text,
  timeZone,
  stamps: oneOf(STAMP_SIDES),
  price: text,
  unit: oneOf(['kWh', 'MWh'] as const),
  ...TABLE_OPTIONS,
};

export interface CtcpLayout {
  stamps: StampColumns;
  region?: number;
  /** The region's column holds CENACE's keys. */
  holdsKeys: boolean;
  price: number;
  /** Nothing where neither the file nor an option says. */
  unit?: 'kWh' | 'MWh';
  unread: string[];
}

const PRICE = /^(price|precio|ctcp|pml|pz|pnd|costo|cost)/;
const COMPONENT = /^componente|^(pml|pz)(ene|per|cng)/;
/** As a report's title names a system, and as the web service does. */
const SYSTEM_ZONES: [RegExp, string][] = [
  [/sistemainterconectado(de)?bajacaliforniasur|^bcs$/, 'America/Mazatlan'],
  [/sistemainterconectado(de)?bajacalifornia|^bca$/, 'America/Tijuana'],
  [/sistemainterconectadonacional|^sin$/, 'America/Mexico_City'],
];

export async function findCtcpLayout(table: Table, options: CtcpOptions): Promise<CtcpLayout> {
  const stamps = findStampColumns(table, 60);
  const {
    region,
    holdsKeys = false,
    price: zonePrice,
  } = await findZoneColumns(table, stamps.all, options.zone);
  const price = options.price
    ? namedColumn(table, options.price, 'price')
    : (zonePrice ?? priceColumn(table));
  if (zonePrice !== undefined && zonePrice !== price)
    throw new Refusal(
      at(
        table.headerPlace,
        message('zone-and-price-differ', { zoneOption: option('zone'), priceOption: option('price') }),
      ),
    );
  const unitIn = (texts: string[]): CtcpLayout['unit'] => {
    const [unit, other] = (['kWh', 'MWh'] as const).filter((each) =>
      texts.flatMap(wordsOf).some((word) => word.endsWith(each.toLowerCase())),
    );
    return other ? undefined : unit;
  };
  const header = table.header[price]!;
  // CENACE's zonal and marginal prices are per MWh even where a copy has lost the unit.
  const customary = /^(preciozonal|preciomarginal|pml|pz|pnd)/.test(keyOf(header)) ? 'MWh' : undefined;
  const read = [...usedColumns(stamps), region, price];
  const unread = table.header.filter(
    (name, column) =>
      name !== '' &&
      !read.includes(column) &&
      !COMPONENT.test(keyOf(name)) &&
      !REPORT_FIELD.test(keyOf(name)),
  );
  return {
    stamps,
    region,
    holdsKeys,
    price,
    unit: options.unit ?? unitIn([header]) ?? unitIn(table.titles) ?? customary,
    unread,
  };
}

function priceColumn(table: Table): number {
  const priced = table.header.flatMap((header, column) =>
    PRICE.test(bareKeyOf(header)) && !COMPONENT.test(bareKeyOf(header)) ? [column] : [],
  );
  const exact = priced.filter((column) =>
    /^(price|precio|ctcp|preciozonal|preciomarginallocal|pml|pz)$/.test(bareKeyOf(table.header[column]!)),
  );
  const [only, second] = exact.length > 0 ? exact : priced;
  if (only === undefined) throw missingColumn(table, 'price');
  if (second === undefined) return only;
  const names = priced.map((column) => table.header[column]!);
  throw new Ambiguity(
    table.headerPlace,
    message('price-column-ambiguous', { columns: quotedList(names), priceOption: option('price') }),
    'price',
    names,
  );
}

/** The clock of hours that have no offset: the option's, the contract's, or that of the system in the report's title. */
export function ctcpClock(
  table: Table,
  region: string,
  options: CtcpOptions & CtcpContext,
  account: Account,
): Clock {
  if (options.timeZone) return Clock.of(options.timeZone);
  const systems = new Set(table.sampleOf(table.header.map(keyOf).indexOf('sistema')));
  const titles = [...table.titles, ...(systems.size === 1 ? systems : [])];
  const titled = SYSTEM_ZONES.find(([system]) => titles.some((title) => system.test(keyOf(title))))?.[1];
  const known = options.clockOf?.(region);
  const clock = known ?? Clock.of(titled ?? DEFAULT_ZONE);
  if (titled && titled !== clock.zone)
    assume(
      account,
      message('price-clock-differs-from-report', {
        zone: clock.zone,
        reportZone: titled,
        timeZoneOption: option('timeZone'),
      }),
    );
  else if (titled ?? known) understand(account, message('price-clock-found', { zone: clock.zone }));
  else
    assume(account, message('price-clock-assumed', { zone: clock.zone, timeZoneOption: option('timeZone') }));
  return clock;
}
