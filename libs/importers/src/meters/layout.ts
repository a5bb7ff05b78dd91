import { at, foldName, Refusal, suggestion } from '@porteo/kernel';
import { message, quote } from '@porteo/messages';
import { type Account, Ambiguity, assume, quotedList, understand } from '../account';
import { option } from '../remedies';
import { keyOf, refuseMisspelt } from '../tables/headers';
import type { Table } from '../tables/table';
import { findStampColumns, type StampColumns, usedColumns } from '../time/stamp-columns';
import { isNumber } from '../values/numbers';
import { offsetIn } from '../values/times';
import { labelColumns, type Role, rolesOf, RowChannels } from './channel-rows';
import { chooseChannels, type Choosing, type MeterColumns } from './channels';
import { type Fields, findFields, type IsMeter } from './fields';
import { FlagColumn } from './flags';
import { isByMinute } from './minute-rows';
import type { MeterOptions } from './options';
import { namesIdentifier, namesValue, type Quantity, quantityOf } from './quantities';

/** What each column of a meter table means. */
export interface Layout extends Fields {
  stamps: StampColumns;
  isByMinute: boolean;
  flags: FlagColumn[];
  /** Several, where the file has one column for each meter. */
  groups: MeterColumns[];
  /** Where each row is one channel. Each then counts as a column, after the table's own. */
  rowChannels?: { channels: RowChannels; value: number; roles: (Role | undefined)[] };
  /** The columns that give no field and no channel. */
  unread: number[];
}

const CLEAN_NAMES = ['meter', 'kwh', 'kwh_received', 'kvarh', 'minutes', 'revision', 'estimated', 'contract'];

export async function findLayout(
  table: Table,
  options: MeterOptions,
  isMeter: IsMeter,
  account: Account,
): Promise<Layout> {
  const stamps = stampsOf(table, options);
  const fields = findFields(table, stamps, isMeter);
  const taken = [fields.meter, fields.contract, fields.minutes, fields.revision];
  const isFree = (column: number): boolean => !taken.includes(column) && !stamps.all.includes(column);
  const labels = labelColumns(table, isFree);
  taken.push(...labels);
  const flags = FlagColumn.allOf(table).filter(({ column }) => !taken.includes(column));
  taken.push(...flags.map(({ column }) => column));
  const isAsked = (name: string): boolean =>
    isMeter(name) || foldName(name) === foldName(options.meter ?? '\0');
  const quantities = quantitiesOf(table, isMeter, isAsked, isFree);
  const group = (among: Quantity[], choosing: Choosing): MeterColumns[] =>
    fields.meter === undefined ? groupByMeter(among, isMeter, choosing) : [chooseChannels(among, choosing)];
  const choosing = { table, options, account };
  const { groups, rowChannels } =
    labels.length === 0
      ? { groups: group(quantities, choosing) }
      : groupByLabels(await RowChannels.of(table, labels, fields.meter), quantities, choosing, group);
  const channels = groups.flatMap(({ kwh, received, kvarh }) => [
    kwh.column,
    received?.column,
    kvarh?.column,
  ]);
  const read = new Set([...taken, ...usedColumns(stamps), ...channels, rowChannels?.value]);
  const unread = [...table.header.keys()].filter((column) => !read.has(column));
  refuseMisspeltAmong(table, unread, isMeter);
  const remarks = unread.filter(
    (column) => !stamps.all.includes(column) && !table.sampleOf(column).slice(0, 20).some(isNumber),
  );
  flags.push(...remarks.map((column) => FlagColumn.ofRemarks(column, table.header[column]!)));
  describe(table, stamps, groups, account);
  return { stamps, ...fields, isByMinute: isByMinute(table, stamps), flags, groups, rowChannels, unread };
}

/** A column of zones that cannot be read is not needed once an option gives the clock. */
function stampsOf(table: Table, { minutes, timeZone }: MeterOptions): StampColumns {
  const stamps = findStampColumns(table, minutes);
  if (stamps.zone === undefined || !timeZone) return stamps;
  const isZone = table
    .sampleOf(stamps.zone)
    .slice(0, 20)
    .some((cell) => !Number.isNaN(offsetIn(String(cell), 0)));
  return isZone ? stamps : { ...stamps, zone: undefined };
}

function refuseMisspeltAmong(table: Table, unread: number[], isMeter: IsMeter): void {
  const present = table.header.map(keyOf);
  refuseMisspelt(
    table,
    unread
      .map((column) => table.header[column]!)
      .filter((header) => hasStrangeWords(header) && !isMeter(header)),
    CLEAN_NAMES.filter((name) => !present.includes(keyOf(name))),
  );
}

/** The columns that may hold energy. A known meter's name is that meter, whatever its words mean. */
function quantitiesOf(
  table: Table,
  isMeter: IsMeter,
  isAsked: IsMeter,
  isFree: (column: number) => boolean,
): Quantity[] {
  const quantities = table.header.flatMap((header, column): Quantity[] => {
    if (!isFree(column)) return [];
    if (isMeter(header) && keyOf(header) !== 'kwh')
      return [{ column, header, kind: 'unknown', name: header }];
    const quantity = quantityOf(header, column);
    if (quantity.kind !== 'unknown') return [quantity];
    return holdsNumbers(table, column) && (isAsked(header) || !namesIdentifier(header)) ? [quantity] : [];
  });
  const valuesOf = ({ column }: Quantity): string[] => [...new Set(table.sampleOf(column).map(String))];
  const changing = (): Quantity[] =>
    quantities.filter((each) => each.kind !== 'other' && valuesOf(each).length > 1);
  // One whole number in every row is an identifier whatever its header, if it is long or another column is the value.
  const isIdentifier = (quantity: Quantity): boolean => {
    const constant =
      quantity.kind === 'unknown' && !isAsked(quantity.header) ? valuesOf(quantity).join(' ') : '';
    return /^\d+$/.test(constant) && changing().some((other) => constant.length >= 4 || namesValue(other));
  };
  return quantities.filter((quantity) => !isIdentifier(quantity));
}

/** Where a column of text says what each row holds: one unit for the whole table, or one of several channels. */
function groupByLabels(
  channels: RowChannels,
  quantities: Quantity[],
  choosing: Choosing & { table: Table },
  group: (among: Quantity[], choosing: Choosing) => MeterColumns[],
): Pick<Layout, 'groups' | 'rowChannels'> {
  const { table, options, account } = choosing;
  const width = table.header.length;
  const labelled = channels.labels.map((label, at) => quantityOf(label, width + at));
  const [first] = labelled;
  const isAlike = ({ kind, unit, direction }: Quantity): boolean =>
    kind === first!.kind && unit === first!.unit && direction === first!.direction;
  const namesLabel = channels.labels.some(
    (label) => first!.kind !== 'unknown' && keyOf(label) === keyOf(options.kwh ?? ''),
  );
  if (!channels.isMixed && labelled.every(isAlike) && !namesLabel) {
    if (first && (first.kind === 'reactive' || first.kind === 'other') && !options.unit) {
      const fault = message('no-active-energy', { unit: first.header });
      throw new Refusal(at(table.where, fault));
    }
    const stated = quantities.map((each) => ({ ...each, cumulative: first?.cumulative ?? each.cumulative }));
    return { groups: group(stated, { ...choosing, statedUnit: first?.unit }) };
  }
  const value = valueColumn(table, quantities);
  const { headerPlace, titles } = table;
  const header = [...table.header.map(() => ''), ...channels.labels];
  const statedUnit = labelled.some(({ unit }) => unit) ? undefined : value.unit;
  const among = labelled.map((each) => ({
    ...each,
    cumulative: each.cumulative ?? (value.cumulative === 'no' ? undefined : value.cumulative),
  }));
  const amongLabels = { ...choosing, table: { header, headerPlace, titles }, statedUnit };
  // A channel's number is no meter's name, as the "acero" of "acero kWh" is.
  const mayNameMeters = labelled.some(({ kind }) => kind === 'active');
  const groups = mayNameMeters ? group(among, amongLabels) : [chooseChannels(among, amongLabels)];
  const read = groups.flatMap(({ kwh, received, kvarh }) =>
    [kwh, received, kvarh].map((each) => each?.header),
  );
  const unread = channels.labels.filter((label) => !read.includes(label));
  understand(account, message('rows-are-channels', { column: value.header }));
  if (unread.length > 0) assume(account, message('channels-not-read', { channels: quotedList(unread) }));
  return {
    groups,
    rowChannels: { channels, value: value.column, roles: rolesOf(among, groups, !!options.kwh) },
  };
}

function valueColumn(table: Table, quantities: Quantity[]): Quantity {
  const active = quantities.filter(({ kind }) => kind === 'active');
  const [value, other] = active.length > 0 ? active : quantities.filter(({ kind }) => kind === 'unknown');
  if (value && !other) return value;
  throw new Refusal(
    at(table.headerPlace, message('value-column-unknown', { columns: quotedList(table.header) })),
  );
}

function hasStrangeWords(header: string): boolean {
  const { kind, name } = quantityOf(header, 0);
  return kind !== 'other' && name !== '' && !/\d/.test(name);
}

function holdsNumbers(table: Table, column: number): boolean {
  const cells = table.sampleOf(column).slice(0, 20);
  return cells.length === 0 || cells.some(isNumber);
}

/** In a table with no column of meters, the headers may name them. */
function groupByMeter(
  quantities: Quantity[],
  isMeter: (name: string) => boolean,
  choosing: Choosing,
): MeterColumns[] {
  const { table, options } = choosing;
  // A sum of the meters is no meter.
  const isSum = ({ header }: Quantity): boolean =>
    quantities.length > 2 && !isMeter(header) && /^(total|suma?)([kmg]?wh?)?$/.test(keyOf(header));
  const parts = quantities.filter((quantity) => !isSum(quantity));
  const hasActive = parts.some(({ kind }) => kind === 'active');
  const named = parts.filter(
    ({ kind, name }) => kind === 'active' || (kind === 'unknown' && (!hasActive || isMeter(name))),
  );
  const names = [...new Set(named.map(({ name }) => name))];
  const isWanted = (name: string): boolean => foldName(name) === foldName(options.meter ?? name);
  const isPartOfOne = (name: string): boolean =>
    !isMeter(name) && /^((fase|phase|l) ?[abc123]|base|intermedi[oa]|(semi)?punta)?$/i.test(name);
  if (options.kwh || names.length < 2 || names.some(isPartOfOne)) {
    const channels = chooseChannels(quantities, choosing);
    const { name, kind } = channels.kwh;
    const namesMeter = !options.meter && (isMeter(name) || (kind === 'unknown' && names.length > 1));
    return [{ ...channels, meter: namesMeter ? name : undefined }];
  }
  if (!names.some(isWanted)) {
    throw new Ambiguity(
      table.headerPlace,
      message('meter-has-no-column', {
        meterOption: option('meter'),
        meter: options.meter,
        meters: quotedList(names),
        hint: suggestion(options.meter!, names),
        kwhOption: option('kwh'),
      }),
      'kwh',
      named.map(({ header }) => header),
    );
  }
  return names.filter(isWanted).map((meter) => ({
    ...chooseChannels(
      quantities.filter(({ name }) => name === meter),
      choosing,
    ),
    meter,
  }));
}

function describe(table: Table, stamps: StampColumns, groups: MeterColumns[], account: Account): void {
  const columns = usedColumns(stamps).map((column) => quote(table.header[column]));
  const sources = stamps.titleDate ? [message('the-table-title'), ...columns] : columns;
  understand(account, message('times-come-from', { sources }));
  for (const { meter, kwh, received, kvarh } of groups) {
    const channels = [
      { channel: 'kwh', column: kwh.header, unit: kwh.unit },
      received && { channel: 'kwh_received', column: received.header, unit: received.unit },
      kvarh && { channel: 'kvarh', column: kvarh.header, unit: kvarh.unit.replace('W', 'var') },
    ].flatMap((each) => (each ? message('channel-is-column', each) : []));
    understand(
      account,
      meter === undefined
        ? message('channels-read', { channels })
        : message('channels-read-for-meter', { meter, channels }),
    );
  }
}
