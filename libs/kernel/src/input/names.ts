import { distance } from 'fastest-levenshtein';
import { type Message, message } from '@porteo/messages';

export const MAX_ID_LENGTH = 100;

/** A name without its case, accents or extra spaces, so that "Bajío" is "BAJIO". */
export function foldName(name: string): string {
  if (/^[!-~]*$/.test(name)) return name.toLowerCase();
  return name.normalize('NFD').replace(/\p{M}/gu, '').trim().replace(/\s+/g, ' ').toLowerCase();
}

export function closestName(name: string, known: Iterable<string>): string | undefined {
  const folded = foldName(name.slice(0, 200));
  let closest: string | undefined;
  let least = Math.max(1, Math.floor(folded.length / 3)) + 1;
  for (const candidate of known) {
    const other = foldName(candidate);
    if (Math.abs(other.length - folded.length) >= least) continue;
    const edits = distance(folded, other);
    if (edits < least) [closest, least] = [candidate, edits];
  }
  return closest;
}

/** `Did you mean "x"?`, where a known name is near. */
export function suggestion(name: string, known: Iterable<string>): Message | undefined {
  const closest = closestName(name, known);
  return closest === undefined ? undefined : message('did-you-mean', { name: closest });
}

/** `suggestion` as the tail of an English sentence, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const hint = suggestion(name, known);
  return hint ? ` ${hint.message}` : '';
}

/** What two spellings of one meter have in common. A spreadsheet drops the leading zeros of a meter's number. */
export function foldMeter(name: string): string {
  return foldName(name).replace(/^0+(?=\d+$)/, '');
}

/** The known meter with this very name, or else the only one that differs just in case, accents or leading zeros. */
export function matchMeter(name: string, known: ReadonlyMap<string, unknown>): string | undefined {
  if (known.has(name)) return name;
  const folded = foldMeter(name);
  const alike = [...known.keys()].filter((meter) => foldMeter(meter) === folded);
  return alike.length === 1 ? alike[0] : undefined;
}
