import type { Where } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { type Account, Ambiguity, assume, quotedList } from '../account';
import { option } from '../remedies';
import { bareKeyOf, keyOf, namedColumn } from '../tables/headers';
import type { Table } from '../tables/table';
import type { MeterOptions } from './options';
import { hasOddUnit, namesPower, type Quantity, quantityOf, unitIn } from './quantities';
import { isPower, type Unit, UNITS } from './units';

export interface Channel extends Quantity {
  unit: Unit;
}

/** The columns that hold one meter's values. */
export interface Channels {
  kwh: Channel;
  received?: Channel;
  kvarh?: Channel;
  /** The directions were taken from the headers' "delivered" and "received", which depend on who is speaking. */
  isDirectionAssumed: boolean;
}

/** One meter's columns. Without a `meter` they belong to the row's meter, or to the file's. */
export interface MeterColumns extends Channels {
  meter?: string;
}

/** What choosing needs of a table. Where rows are channels, their labels follow its headers. */
type Headers = Pick<Table, 'header' | 'headerPlace' | 'titles'>;

export interface Choosing {
  table: Headers;
  options: MeterOptions;
  account: Account;
  /** What a column of units says. */
  statedUnit?: Unit;
}

const OPPOSITE = {
  delivered: 'received',
  received: 'delivered',
  import: 'export',
  export: 'import',
} as const;
/** SEL meters are often scaled to kilo-units, and keep the name. */
const SEL_NAME = /^wh3/;

/** Narrows by each preference in turn, passing over any that would leave nothing. */
function preferred(quantities: Quantity[], ...preferences: ((quantity: Quantity) => boolean)[]): Quantity[] {
  return preferences.reduce((left, wanted) => (left.some(wanted) ? left.filter(wanted) : left), quantities);
}

const isEnergy = ({ unit }: Quantity): boolean => unit !== undefined && !isPower(unit);

export function chooseChannels(quantities: Quantity[], choosing: Choosing): Channels {
  const { table, options, account } = choosing;
  const named = (name: string | undefined, channel: string): Quantity | undefined => {
    if (name === undefined || (channel !== 'kwh' && keyOf(name) === 'none')) return undefined;
    const column = namedColumn(table, name, channel);
    return quantityOf(table.header[column]!, column);
  };
  let [received, kvarh] = [named(options.received, 'received'), named(options.kvarh, 'kvarh')];
  const free = quantities.filter(({ column }) => column !== received?.column && column !== kvarh?.column);
  const kwh = named(options.kwh, 'kwh') ?? chooseKwh(free, table);
  if (kwh.column === received?.column || kwh.column === kvarh?.column) {
    throw new Ambiguity(
      table.headerPlace,
      message('column-given-for-two-channels', { column: kwh.header, kwhOption: option('kwh') }),
      'kwh',
    );
  }
  const alike = (kind: Quantity['kind']): Quantity[] =>
    free.filter(
      (other) =>
        other.kind === kind &&
        other.column !== kwh.column &&
        (other.cumulative !== 'yes' || kwh.cumulative === 'yes' || options.values === 'cumulative'),
    );
  if (!options.received) {
    const opposite = kwh.direction ? [OPPOSITE[kwh.direction]] : ['received', 'export'];
    received = chooseOne(
      alike('active').filter(({ direction }) => opposite.includes(direction ?? '')),
      kwh,
      'received',
      table,
    );
  }
  if (!options.kvarh) kvarh = chooseOne(alike('reactive'), kwh, 'kvarh', table);
  const unit = unitOf(kwh, choosing);
  // An option that corrects the unit of one column corrects those that were labelled like it.
  const withUnit = (other?: Quantity): Channel | undefined =>
    other && { ...other, unit: !other.unit || other.unit === kwh.unit ? unit : other.unit };
  if (received && !options.received && bareKeyOf(received.header) !== 'kwhreceived') {
    assume(
      account,
      message('received-column-assumed', {
        column: received.header,
        receivedNone: option('received', 'none'),
      }),
    );
  }
  const isDirectionAssumed = !options.kwh && !options.received && kwh.direction !== undefined;
  return { kwh: { ...kwh, unit }, received: withUnit(received), kvarh: withUnit(kvarh), isDirectionAssumed };
}

export function askForKwh(where: Where, cause: Message, columns?: string[]): Ambiguity {
  return new Ambiguity(
    where,
    message('energy-column-unknown', { cause, kwhOption: option('kwh') }),
    'kwh',
    columns,
  );
}

function chooseKwh(quantities: Quantity[], table: Headers): Quantity {
  const candidates = preferred(
    quantities.filter(({ kind }) => kind === 'active' || kind === 'unknown'),
    ({ kind }) => kind === 'active',
    ({ header }) => keyOf(header) === 'kwh',
    ({ cumulative }) => cumulative !== 'yes',
    isEnergy,
    ({ unit }) => unit !== undefined,
    ({ direction }) => direction !== 'received',
    ({ cumulative }) => cumulative !== 'maybe' || quantities.every((other) => other.cumulative !== 'no'),
  );
  const [only, second] = candidates;
  if (!only)
    throw askForKwh(table.headerPlace, message('no-energy-column', { columns: quotedList(table.header) }));
  if (second) {
    const headers = candidates.map(({ header }) => header);
    throw askForKwh(
      table.headerPlace,
      message('several-energy-columns', { columns: quotedList(headers) }),
      headers,
    );
  }
  if (only.direction === 'received') {
    throw askForKwh(table.headerPlace, message('energy-direction-unknown', { column: only.header }), [
      only.header,
    ]);
  }
  return only;
}

function chooseOne(
  quantities: Quantity[],
  kwh: Quantity,
  channel: string,
  table: Headers,
): Quantity | undefined {
  const [only, second] = preferred(
    quantities,
    ({ header }) => /^(kvarh|kwhreceived)$/.test(keyOf(header)),
    (other) => isEnergy(other) === isEnergy(kwh),
    ({ cumulative }) => (cumulative === 'yes') === (kwh.cumulative === 'yes'),
    // The first quadrant is the reactive energy that a load draws, whichever way its active energy is named.
    ({ header }) => keyOf(header).endsWith('q1'),
    ({ direction }) => direction === (kwh.direction ?? 'delivered'),
  );
  if (!second) return only;
  const fault = message('channel-column-ambiguous', {
    first: only!.header,
    second: second.header,
    option: option(channel),
    optionNone: option(channel, 'none'),
  });
  throw new Ambiguity(table.headerPlace, fault, channel, [only!.header, second.header, 'none']);
}

function unitOf(kwh: Quantity, { table, options, account, statedUnit }: Choosing): Unit {
  const ask = (cause: Message): Ambiguity =>
    new Ambiguity(
      table.headerPlace,
      message('energy-unit-unknown', {
        cause,
        unitOption: option('unit'),
        unitExample: option('unit', 'kWh'),
      }),
      'unit',
      UNITS,
    );
  if (options.unit) return options.unit;
  if (hasOddUnit(kwh)) throw ask(message('unit-not-plain', { column: kwh.header }));
  if (SEL_NAME.test(keyOf(kwh.header))) throw ask(message('unit-depends-on-scaling', { column: kwh.header }));
  if (statedUnit && kwh.unit && statedUnit !== kwh.unit)
    throw ask(message('unit-differs-in-rows', { column: kwh.header, unit: statedUnit }));
  const stated = statedUnit ?? kwh.unit;
  if (stated) return stated;
  const [titled, other] = new Set(table.titles.flatMap((title) => unitIn(title) ?? []));
  // "Capacidad: 42 MW" above a table is no word on its columns.
  const isFigure = table.titles.some((title) => /\d ?[kmg]wh?\b/i.test(title));
  if (other || isFigure || (!titled && namesPower(kwh)))
    throw ask(message('unit-not-stated', { column: kwh.header }));
  assume(
    account,
    titled
      ? message('unit-assumed-from-title', { unit: titled, unitOption: option('unit') })
      : message('unit-assumed-kwh', { unitOption: option('unit') }),
  );
  return titled ?? 'kWh';
}
