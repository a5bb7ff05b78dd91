import { foldName, quote, Refusal } from '@porteo/regulation';
import { type Account, tell } from '../account';
import { findColumn, keyOf, refuseMisspelt } from '../tables/headers';
import type { Table } from '../tables/table';
import { findStampColumns, type StampColumns, usedColumns } from '../time/stamp-columns';
import { isNumber } from '../values/numbers';
import { type Channels, chooseChannels, type Choosing } from './channels';
import { FlagColumn } from './flags';
import type { MeterOptions } from './options';
import { type Quantity, quantityOf, unitIn } from './quantities';
import type { Unit } from './units';

/** One meter's columns. Without a `meter` they belong to the row's meter, or to the file's. */
export interface MeterColumns extends Channels {
  meter?: string;
}

/** What each column of a meter table means. */
export interface Layout {
  stamps: StampColumns;
  meter?: number;
  contract?: number;
  minutes?: number;
  revision?: number;
  unit?: { column: number; unit: Unit };
  flags: FlagColumn[];
  /** Several, where the file has one column for each meter. */
  groups: MeterColumns[];
  unread: string[];
}

const METER = /^(id|no|num|numero|nombre|clave)?(de|del)?(meter|medidor)(id|name|no|number)?$/;
const METER_OTHERWISE =
  /^(punto|point|puntodemedicion|puntodecarga|rpu|rmu|serie|numerodeserie|serial|serialnumber|device|equipo)$/;
const CLEAN_NAMES = ['meter', 'kwh', 'kwh_received', 'kvarh', 'minutes', 'revision', 'estimated', 'contract'];

type IsMeter = (name: string) => boolean;

export function findLayout(table: Table, options: MeterOptions, isMeter: IsMeter, account: Account): Layout {
  const stamps = findStampColumns(table, options.minutes);
  const fields = {
    meter: meterColumn(table, isMeter),
    contract: findColumn(table, /^(contract|contrato)$/),
    minutes: lengthColumn(table, stamps),
    revision: findColumn(table, /^(revision|rev|version)$/),
  };
  const unit = unitColumn(table);
  const flags = FlagColumn.allOf(table).filter(({ column }) => column !== fields.meter);
  const taken = [...Object.values(fields), unit?.column, ...flags.map(({ column }) => column)];
  const quantities = quantitiesOf(table, isMeter).filter(
    ({ column }) => !taken.includes(column) && !stamps.all.includes(column),
  );
  const choosing = { table, options, account, statedUnit: unit?.unit };
  const groups =
    fields.meter === undefined
      ? groupByMeter(quantities, isMeter, choosing)
      : [chooseChannels(quantities, choosing)];
  const channels = groups.flatMap(({ kwh, received, kvarh }) => [
    kwh.column,
    received?.column,
    kvarh?.column,
  ]);
  const read = new Set([...taken, ...usedColumns(stamps), ...channels]);
  const unread = table.header.filter((header, column) => header !== '' && !read.has(column));
  const present = table.header.map(keyOf);
  const absent = CLEAN_NAMES.filter((name) => !present.includes(keyOf(name)));
  refuseMisspelt(
    table,
    unread.filter((header) => hasStrangeWords(header) && !isMeter(header)),
    absent,
  );
  describe(table, stamps, groups, account);
  return { stamps, ...fields, unit, flags, groups, unread };
}

/** The columns that may hold energy. A known meter's name is that meter, whatever its words mean. */
function quantitiesOf(table: Table, isMeter: IsMeter): Quantity[] {
  return table.header.flatMap((header, column): Quantity[] => {
    if (isMeter(header) && keyOf(header) !== 'kwh')
      return [{ column, header, kind: 'unknown', name: header }];
    const quantity = quantityOf(header, column);
    return quantity.kind !== 'unknown' || holdsNumbers(table, column) ? [quantity] : [];
  });
}

function hasStrangeWords(header: string): boolean {
  const { kind, name } = quantityOf(header, 0);
  return kind !== 'other' && name !== '' && !/\d/.test(name);
}

/** The column that is named for meters, else one that holds the names of known ones. */
function meterColumn(table: Table, isMeter: IsMeter): number | undefined {
  const holdsMeters = (_: string, column: number): boolean => {
    const [first, ...others] = table.sampleOf(column).slice(0, 10);
    return (
      first !== undefined && !isNumber(first) && [first, ...others].every((cell) => isMeter(String(cell)))
    );
  };
  const otherwise = [
    table.header.findIndex(holdsMeters),
    table.header.findIndex((header) => METER_OTHERWISE.test(keyOf(header))),
  ];
  return findColumn(table, METER) ?? otherwise.find((column) => column >= 0);
}

function holdsNumbers(table: Table, column: number): boolean {
  const cells = table.sampleOf(column).slice(0, 20);
  return cells.length === 0 || cells.some(isNumber);
}

/** The column of each reading's length. "Intervalo" is one only where it holds nothing but a length. */
function lengthColumn(table: Table, stamps: StampColumns): number | undefined {
  const named = findColumn(table, /^(minutes|minutos|duracion|duration|intervalminutes|duracionmin(utos)?)$/);
  if (named !== undefined && named !== stamps.minute) return named;
  const column = table.header.findIndex((header) => /^(intervalo?|min)(min|minutos)?$/.test(keyOf(header)));
  if (column < 0 || usedColumns(stamps).includes(column)) return undefined;
  const [length, other] = new Set(table.sampleOf(column).map(String));
  return other === undefined && /^(5|10|15|30|60)$/.test(length ?? '') ? column : undefined;
}

function unitColumn(table: Table): Layout['unit'] {
  const column = findColumn(table, /^(units?|unidad(es)?|uom|unidaddemedida)$/);
  const [cell] = column === undefined ? [] : table.sampleOf(column);
  if (column === undefined || cell === undefined) return undefined;
  const unit = unitIn(String(cell));
  if (unit) return { column, unit };
  if (!/var|va\b/i.test(String(cell))) return undefined;
  throw new Refusal({
    where: table.where,
    message: `rows are in ${quote(cell)}. Give each quantity its own column.`,
  });
}

/** In a table with no column of meters, the headers may name them. */
function groupByMeter(
  quantities: Quantity[],
  isMeter: (name: string) => boolean,
  choosing: Choosing,
): MeterColumns[] {
  const { options } = choosing;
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
  if (options.kwh || names.length < 2 || names.some(isPartOfOne) || !names.some(isWanted)) {
    const channels = chooseChannels(quantities, choosing);
    const { name, kind } = channels.kwh;
    const namesMeter = !options.meter && (isMeter(name) || (kind === 'unknown' && names.length > 1));
    return [{ ...channels, meter: namesMeter ? name : undefined }];
  }
  return names.filter(isWanted).map((meter) => ({
    ...chooseChannels(
      quantities.filter(({ name }) => name === meter),
      choosing,
    ),
    meter,
  }));
}

function describe(table: Table, stamps: StampColumns, groups: MeterColumns[], { understood }: Account): void {
  const times = usedColumns(stamps).map((column) => quote(table.header[column]));
  tell(
    understood,
    `Times come from ${[...(stamps.titleDate ? ['the title'] : []), ...times].join(' and ')}.`,
  );
  for (const { meter, kwh, received, kvarh } of groups) {
    const parts = [
      `kwh is ${quote(kwh.header)} in ${kwh.unit}`,
      received && `kwh_received is ${quote(received.header)} in ${received.unit}`,
      kvarh && `kvarh is ${quote(kvarh.header)} in ${kvarh.unit.replace('W', 'var')}`,
    ];
    tell(
      understood,
      `${meter === undefined ? '' : `For ${quote(meter)}, `}${parts.filter(Boolean).join(', ')}.`,
    );
  }
}
