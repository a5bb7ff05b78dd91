import { at, foldName, type Month, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Contract, pointsOf, type Terms } from '@porteo/regulation';
import type { ListQuery } from './query';

/** What an item of a list is about. */
export interface Subject {
  /** The ids of loads, socios, the source or the two parties. */
  parties: readonly (string | null | undefined)[];
  /** A load counts as that socio's which had it in this month. By default, the last that had it. */
  month?: Month | null;
  /** What else it is found by, such as a document's number. */
  texts?: readonly (string | null | undefined)[];
}

/** A point or a socio, with the folded text that it is found by. */
interface Party {
  text: string;
  socio?: string;
}

const indexes = new WeakMap<Terms, Map<string, Party>>();

function partiesOf(terms: Terms): Map<string, Party> {
  let parties = indexes.get(terms);
  if (parties) return parties;
  const owners = new Map(terms.socios.flatMap(({ id, loads }) => loads.map((load) => [load, id])));
  parties = new Map();
  for (const { id, name, rpu, meter, backupMeter } of pointsOf(terms))
    parties.set(id, { text: textOf([id, name, rpu, meter, backupMeter]), socio: owners.get(id) });
  for (const { id, name } of terms.socios) parties.set(id, { text: textOf([id, name]), socio: id });
  indexes.set(terms, parties);
  return parties;
}

function textOf(texts: readonly (string | null | undefined)[]): string {
  return foldName(texts.filter(Boolean).join(' '));
}

/** Applies a request's `search` and `socio`. */
export class Filter {
  private readonly words: string[];
  private readonly socio: string | undefined;

  /** @param visible the only socios that exist for the caller: no search may tell it of another. */
  constructor(
    { search = '', socio }: Pick<ListQuery, 'search' | 'socio'>,
    private readonly visible?: readonly string[],
  ) {
    this.words = foldName(search).split(' ').filter(Boolean);
    this.socio = socio;
  }

  get passesAll(): boolean {
    return this.words.length === 0 && this.socio === undefined;
  }

  /** A misspelt socio must not look like one that has nothing. */
  within(...contracts: Contract[]): this {
    const { socio, visible } = this;
    if (socio === undefined) return this;
    const known = new Set(
      visible ??
        contracts.flatMap((each) => each.allTerms().flatMap(({ socios }) => socios.map(({ id }) => id))),
    );
    if (known.has(socio)) return this;
    throw new Refusal(at('socio', message('list-socio-unknown', { socio, hint: suggestion(socio, known) })));
  }

  passes(contract: Contract, { parties, month, texts = [] }: Subject): boolean {
    if (this.passesAll) return true;
    const found = parties.flatMap((id) => (id ? this.withSocio(contract, id, month) : []));
    if (this.socio !== undefined && !found.some(({ socio }) => socio === this.socio)) return false;
    if (this.words.length === 0) return true;
    const text = [...found.map((party) => party.text), textOf(texts)].join(' ');
    return this.words.every((word) => text.includes(word));
  }

  private withSocio(contract: Contract, id: string, month: Subject['month']): Party[] {
    const terms = termsWith(contract, id, month);
    if (!terms) return [{ text: foldName(id) }];
    const party = partiesOf(terms).get(id)!;
    const { socio } = party;
    if (socio === undefined) return [party];
    if (this.visible?.includes(socio) === false) return [{ text: foldName(id) }];
    return [party, partiesOf(terms).get(socio)!];
  }
}

function termsWith(contract: Contract, id: string, month: Subject['month']): Terms | undefined {
  const ofMonth = month && month >= contract.firstMonth ? contract.termsIn(month) : undefined;
  if (ofMonth && partiesOf(ofMonth).has(id)) return ofMonth;
  return contract.allTerms().findLast((terms) => partiesOf(terms).has(id));
}
