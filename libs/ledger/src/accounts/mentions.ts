import { foldName } from '@porteo/kernel';
import type { DocumentBalance } from './document-balances';

/** Banks change the case of what a payer writes, and drop its accents and marks. */
export function wordsIn(text: string): string[] {
  return foldName(text).match(/[a-z]+|\d+/g) ?? [];
}

/** Finds names in a text, however either is spaced: a name must begin and end where a word or a number does. */
export class Mentions {
  private readonly letters: string;
  private readonly edges = new Set([0]);

  constructor(text: string) {
    const words = wordsIn(text);
    let length = 0;
    for (const word of words) this.edges.add((length += word.length));
    this.letters = words.join('');
  }

  /** Where the text has the name, or -1. */
  placeOf(name: string): number {
    const key = wordsIn(name).join('');
    if (key === '') return -1;
    let place = this.letters.indexOf(key);
    while (place >= 0 && !(this.edges.has(place) && this.edges.has(place + key.length)))
      place = this.letters.indexOf(key, place + 1);
    return place;
  }

  /** Every name up to some length that the text could hold, as its words joined. */
  keys(longest: number): Set<string> {
    const [keys, edges] = [new Set<string>(), [...this.edges]];
    for (const [place, from] of edges.entries())
      for (let end = place + 1; end < edges.length && edges[end]! - from <= longest; end++)
        keys.add(this.letters.slice(from, edges[end]));
    return keys;
  }
}

/**
 * Those of one payer's documents that a deposit's text names, in the text's order: by number, by fiscal UUID, or by
 * the six digits that end the number, standing alone.
 */
export function documentsMentioned(text: string, balances: readonly DocumentBalance[]): DocumentBalance[] {
  const mentions = new Mentions(text);
  const alone = new Set(text.split(/[^\p{L}\d]+/u));
  return balances
    .map((balance) => {
      const { number } = balance.document;
      const digits = number.slice(number.lastIndexOf('-') + 1);
      const names = [number, balance.fiscalUuid ?? '', alone.has(digits) ? digits : ''];
      return { balance, place: names.map((name) => mentions.placeOf(name)).find((place) => place >= 0) };
    })
    .filter(({ place }) => place !== undefined)
    .sort((a, b) => a.place! - b.place!)
    .map(({ balance }) => balance);
}
