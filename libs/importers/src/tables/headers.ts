import { at, closestName, foldName, Refusal, suggestion } from '@porteo/kernel';
import { message, type Place } from '@porteo/messages';
import { quotedList } from '../account';
import { option } from '../remedies';
import type { Cell } from './grid';

const MAX_HEADER_LENGTH = 600;

/** `Energía (kWh)` is `energia`, `kwh`. */
export function wordsOf(header: Cell): string[] {
  return foldName(String(header).slice(0, MAX_HEADER_LENGTH).normalize('NFKC')).match(/[\p{L}\d]+/gu) ?? [];
}

/** A header without case, accents, spaces or marks: `Precio Medio` is `precio_medio`. */
export function keyOf(header: Cell): string {
  return wordsOf(header).join('');
}

/** The same, without what it has in brackets: `Punta ($/kWh)` is `punta`. */
export function bareKeyOf(header: Cell): string {
  return keyOf(String(header).replace(/\([^()]*\)|\[[^[\]]*\]/g, ''));
}

interface HeaderRow {
  header: readonly string[];
  headerPlace: Place;
}

/** The one column whose header matches. Two of them are refused, since either could be the one meant. */
export function findColumn({ header, headerPlace }: HeaderRow, name: RegExp): number | undefined {
  const [first, second] = header.flatMap((text, column) => (name.test(bareKeyOf(text)) ? [column] : []));
  if (second === undefined) return first;
  const fault = message('columns-mean-the-same', { first: header[first!], second: header[second] });
  throw new Refusal(at(headerPlace, fault));
}

/** The column that an option names, by its header or its number from 1. */
export function namedColumn({ header, headerPlace }: HeaderRow, name: string, optionName: string): number {
  const matching = [String, keyOf, bareKeyOf]
    .map((key) => header.flatMap((text, column) => (text && key(text) === key(name) ? [column] : [])))
    .find((columns) => columns.length > 0);
  if (matching?.length === 1) return matching[0]!;
  if (!matching && /^[1-9]\d*$/.test(name) && Number(name) <= header.length) return Number(name) - 1;
  const columns = header.filter(Boolean);
  const fault = matching
    ? message('column-name-repeated', { name, option: option(optionName) })
    : message('option-names-no-column', {
        option: option(optionName),
        name,
        columns: quotedList(columns),
        hint: suggestion(name, columns),
      });
  throw new Refusal(at(headerPlace, fault));
}

/** A column that nothing reads is harmless, unless it is a misspelling of one that would change a figure. */
export function refuseMisspelt(
  { headerPlace }: HeaderRow,
  unread: string[],
  absent: readonly string[],
): void {
  const faults = unread
    .filter((text) => closestName(text, absent) !== undefined)
    .map((text) =>
      at(headerPlace, message('column-unknown', { column: text, hint: suggestion(text, absent) })),
    );
  if (faults.length > 0) throw new Refusal(faults);
}
