import { READING_MINUTES } from '@porteo/metering';
import type { Cell } from '../tables/grid';
import { bareKeyOf, findColumn, keyOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { type StampColumns, usedColumns } from '../time/stamp-columns';
import { isNumber } from '../values/numbers';

/** The columns that say whose a row is, how long it lasts and which revision it is. */
export interface Fields {
  meter?: number;
  contract?: number;
  minutes?: number;
  revision?: number;
}

export type IsMeter = (name: string) => boolean;

const METER = /^(id|no|num|numero|nombre|clave)?(de|del)?(meter|medidor)(id|name|no|number)?$/;
const METER_OTHERWISE =
  /^(punto|point|puntodemedicion|puntodecarga|rpu|rmu|serie|numerodeserie|serial|serialnumber|device|equipo)$/;
/** These tell meters apart where there are several, and are no name to give to a lone one. */
const METER_IF_SEVERAL = /^(mprn|mpan|nmi|cups)$|serial|serie|servicio|cuenta|account/;
const LENGTH_WORDS: [RegExp, number][] = [
  [/^(half|media)(an)?(hour(ly)?|hora)$/, 30],
  [/^(quarter|cuartode)(hour(ly)?|hora)$|^quinceminutal$/, 15],
  [/^(one|an|una)?(hour(ly)?|hora(ri[oa])?)$/, 60],
  [/^cincominutal$/, 5],
];

export function findFields(table: Table, stamps: StampColumns, isMeter: IsMeter): Fields {
  return {
    meter: meterColumn(table, isMeter),
    contract: findColumn(table, /^(contract|contrato)$/),
    minutes: lengthColumn(table, stamps),
    revision: revisionColumn(table),
  };
}

/** The column that is named for meters, else one that holds the names of known ones. */
function meterColumn(table: Table, isMeter: IsMeter): number | undefined {
  const named = (name: RegExp): number[] =>
    table.header.flatMap((header, column) => (name.test(bareKeyOf(header)) ? [column] : []));
  const holdsKnown = (column: number): boolean => {
    const cells = table.sampleOf(column).slice(0, 10);
    return cells.length > 0 && cells.every((cell) => isMeter(String(cell)));
  };
  const distinct = (...columns: number[]): number =>
    new Set(table.sample.map((cells) => columns.map((column) => cells[column]).join('\0'))).size;
  const meters = named(METER);
  // A meter's number and its name say the same, so either will do.
  if (meters.length > 1 && meters.every((column) => distinct(column) === distinct(...meters)))
    return meters.find(holdsKnown) ?? meters[0];
  const isSeveral = (column: number): boolean => {
    const cells = table.sampleOf(column);
    return new Set(cells).size > 1 && new Set(cells).size * 2 <= cells.length;
  };
  return (
    findColumn(table, METER) ??
    [...table.header.keys()].find((column) => holdsKnown(column) && !isNumber(table.sampleOf(column)[0]!)) ??
    named(METER_OTHERWISE)[0] ??
    named(METER_IF_SEVERAL).find(isSeveral)
  );
}

/** "Version" may as well be that of the meter's firmware. */
function revisionColumn(table: Table): number | undefined {
  const column = findColumn(table, /^(revision|rev|version)$/);
  if (column === undefined || keyOf(table.header[column]!) === 'revision') return column;
  const cells = table.sampleOf(column);
  return cells.length === 0 || cells.some((cell) => /^\d{1,4}([.,]0+)?$/.test(String(cell)))
    ? column
    : undefined;
}

/** Any column but `minutes` is the reading's length only where it holds one. Else the times tell it. */
function lengthColumn(table: Table, stamps: StampColumns): number | undefined {
  const named = findColumn(table, /^(minutes|minutos|intervalminutes|duracionmin(utos)?)$/);
  if (named !== undefined && named !== stamps.minute) return named;
  const column = table.header.findIndex((header, at) => {
    if (usedColumns(stamps).includes(at)) return false;
    const isDuration = /^(duracion|duration)$/.test(bareKeyOf(header));
    if (!isDuration && !/^(intervalo?|min)(min|minutos)?$/.test(keyOf(header))) return false;
    const lengths = [...new Set(table.sampleOf(at))].map(minutesIn);
    return (isDuration || lengths.length === 1) && lengths.some((length) => READING_MINUTES.includes(length));
  });
  return column < 0 ? undefined : column;
}

/** The minutes in `15`, `15 min`, `00:15`, `PT15M`, `900 s`, `1 h` or `Hour`. Else NaN. */
export function minutesIn(cell: Cell): number {
  const text = String(cell).toLowerCase();
  const [, count, unit] =
    /^(?:pt)?(\d{1,4}(?:[.,]\d{1,2})?) ?(?:(m|h|s)(?:in\w*|ou?r\w*|rs?|e[cg]\w*)?\.?)?$/.exec(text) ?? [];
  // No reading lasts 300 minutes, so such a number counts seconds.
  if (!unit && Number(count) >= 300 && READING_MINUTES.includes(Number(count) / 60))
    return Number(count) / 60;
  if (count) return (Number(count.replace(',', '.')) * (unit === 'h' ? 60 : 1)) / (unit === 's' ? 60 : 1);
  const [, hours, minutes] = /^(\d\d?):(\d\d)(?::00)?$/.exec(text) ?? [];
  if (hours) return Number(hours) * 60 + Number(minutes);
  return LENGTH_WORDS.find(([words]) => words.test(keyOf(text)))?.[1] ?? NaN;
}
