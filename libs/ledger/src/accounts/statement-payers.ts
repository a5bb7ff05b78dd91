import { groupBy } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type BankRow, taxpayerOf } from '@porteo/regulation';
import { permisionariosDocuments } from '../billing/closed-month';
import { payersOfPermisionario } from './deposits';
import { Mentions, wordsIn } from './mentions';
import type { EntryContext } from './references';
import { entriesOf } from './state';

/** A shorter name turns up by chance. */
const MIN_NAME_LENGTH = 6;
const COMPANY_FORM = / (s ?a ?p ?i|s ?a ?b|s ?a|s de r ?l|s ?c)( de c ?v)?$/;
const DOCUMENT_NUMBER = /permisionario\W?\d{6}/gi;

const keyOf = (name: string): string => wordsIn(name).join('');

/** Tells who made a deposit to the permisionario's account, only from what the row says. An amount is no evidence. */
export class StatementPayers {
  readonly payers: string[];
  /** Each name, RFC, number or UUID, and the payers that it may stand for. */
  private readonly clues: Map<string, { rank: number; payers: string[] }>;
  private readonly longestKey: number;
  private readonly numbers: Set<string>;
  private readonly payersByKey: Map<string, string[]>;

  constructor({ contract, ledger }: Pick<EntryContext, 'contract' | 'ledger'>) {
    this.payers = payersOfPermisionario({ contract, ledger });
    this.payersByKey = groupBy(this.payers, keyOf);
    const terms = contract.latestTerms;
    const documents = [
      ...ledger.months.flatMap(permisionariosDocuments),
      ...ledger.voided.map(({ document }) => document),
    ].filter(({ payee }) => payee === 'permisionario');
    const own = new Set(documents.map(({ number }) => number));
    const taxpayers = [
      ...this.payers.map((payer) => ({ payer, tax: taxpayerOf(terms, payer).taxpayer })),
      ...documents.map(({ payer, parties }) => ({ payer, tax: parties?.receiver })),
    ];
    // Every row may name the account's holder, who may also be a socio.
    const holder = [terms.tax?.permisionario?.rfc, terms.tax?.permisionario?.name].map((name) =>
      nameKey(name ?? ''),
    );
    const clues = [
      ...taxpayers.flatMap(({ payer, tax }) =>
        tax ? [tax.rfc, tax.name].map((name) => ({ payer, key: nameKey(name) })) : [],
      ),
      ...terms.socios.map(({ id, name = '' }) => ({ payer: id, key: nameKey(name) })),
      ...documents.map(({ payer, number }) => ({ payer, key: keyOf(number) })),
      ...entriesOf(ledger, 'FiscalUuidRecorded')
        .filter(({ data }) => own.has(data.number))
        .map(({ data }) => ({ payer: data.payer, key: keyOf(data.uuid) })),
    ];
    const byKey = groupBy(
      clues.filter(({ key }) => key.length >= MIN_NAME_LENGTH && !holder.includes(key)),
      ({ key }) => key,
    );
    this.clues = new Map(
      [...byKey].map(([key, all], rank) => [
        key,
        { rank, payers: [...new Set(all.map(({ payer }) => payer))] },
      ]),
    );
    this.numbers = new Set([...own].map(keyOf));
    this.longestKey = [...this.clues.keys(), ...this.numbers].reduce(
      (most, { length }) => Math.max(most, length),
      0,
    );
  }

  /** The payer, or why it cannot be told. */
  of({ payer, concept, reference }: BankRow): string | Message {
    const text = `${payer} ${reference} ${concept}`;
    const keys = [...new Mentions(text).keys(this.longestKey)];
    const numbered = new Set(text.match(DOCUMENT_NUMBER)?.map(keyOf));
    if (numbered.size > 0 && numbered.size > keys.filter((key) => this.numbers.has(key)).length)
      return message('row-names-other-document');

    const found = keys
      .flatMap((key) => this.clues.get(key) ?? [])
      .sort((a, b) => a.rank - b.rank)
      .map(({ payers }) => payers);
    const byId = payer !== '' && this.payersByKey.get(keyOf(payer));
    if (byId) found.push(byId);
    if (found.length === 0) return message('row-names-no-payer');
    const [fitting, rival] = found[0]!.filter(
      (each) =>
        this.payersByKey.get(keyOf(each))?.includes(each) && found.every((payers) => payers.includes(each)),
    );
    if (fitting !== undefined && rival === undefined) return fitting;
    return message('row-names-several-payers', { payers: [...new Set(found.flat())] });
  }
}

function nameKey(name: string): string {
  return wordsIn(name).join(' ').replace(COMPANY_FORM, '').replaceAll(' ', '');
}
