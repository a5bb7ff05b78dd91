import { closestName, didYouMean, foldName, quote, Refusal } from '@porteo/regulation';
import { listed } from '../account';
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

interface Headed {
  header: readonly string[];
  headerPlace: string;
}

/** The one column whose header matches. Two of them are refused, since either could be the one meant. */
export function findColumn({ header, headerPlace }: Headed, name: RegExp): number | undefined {
  const [first, second] = header.flatMap((text, column) => (name.test(bareKeyOf(text)) ? [column] : []));
  if (second === undefined) return first;
  const message = `the columns ${quote(header[first!])} and ${quote(header[second])} mean the same. Remove or rename one.`;
  throw new Refusal({ where: headerPlace, message });
}

/** The column that an option names, by its header or its number from 1. */
export function namedColumn({ header, headerPlace }: Headed, name: string, flag: string): number {
  const matching = [String, keyOf, bareKeyOf]
    .map((key) => header.flatMap((text, column) => (text && key(text) === key(name) ? [column] : [])))
    .find((columns) => columns.length > 0);
  if (matching?.length === 1) return matching[0]!;
  if (!matching && /^[1-9]\d*$/.test(name) && Number(name) <= header.length) return Number(name) - 1;
  const columns = header.filter(Boolean);
  const message = matching
    ? `several columns are named ${quote(name)}. Give ${flag} the column's number, counted from 1.`
    : `${flag} names ${quote(name)}, and the columns are ${listed(columns.map(quote))}.${didYouMean(name, columns)}`;
  throw new Refusal({ where: headerPlace, message });
}

/** A column that nothing reads is harmless, unless it is a misspelling of one that would change a figure. */
export function refuseMisspelt({ headerPlace }: Headed, unread: string[], absent: readonly string[]): void {
  const faults = unread
    .filter((text) => closestName(text, absent) !== undefined)
    .map((text) => ({
      where: headerPlace,
      message: `unknown column ${quote(text)}.${didYouMean(text, absent)}`,
    }));
  if (faults.length > 0) throw new Refusal(faults);
}
