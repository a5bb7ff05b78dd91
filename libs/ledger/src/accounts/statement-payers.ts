import { groupBy } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type BankRow, taxpayerOf } from '@porteo/regulation';
import { payeesByPayer } from './deposits';
import { documentsOf } from './document-balances';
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
  private readonly clues: Map<string, { payer: string }[]>;
  private readonly numbers: string[];

  constructor({ contract, ledger }: Pick<EntryContext, 'contract' | 'ledger'>) {
    this.payers = [...payeesByPayer({ contract, ledger })]
      .filter(([, to]) => to === 'permisionario')
      .map(([payer]) => payer);
    const terms = contract.latestTerms;
    const documents = [
      ...ledger.months.flatMap(documentsOf),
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
    this.clues = groupBy(
      clues.filter(({ key }) => key.length >= MIN_NAME_LENGTH && !holder.includes(key)),
      ({ key }) => key,
    );
    this.numbers = [...own].map(keyOf);
  }

  /** The payer, or why it cannot be told. */
  of({ payer, concept, reference }: BankRow): string | Message {
    const text = `${payer} ${reference} ${concept}`;
    const mentions = new Mentions(text);
    const has = (key: string): boolean => mentions.placeOfKey(key) >= 0;
    const numbered = new Set(text.match(DOCUMENT_NUMBER)?.map(keyOf));
    if (numbered.size > 0 && numbered.size > this.numbers.filter(has).length)
      return message('row-names-other-document');

    const keys = [...this.clues.keys()].filter(has);
    const found = keys.map((key) => this.clues.get(key)!.map((clue) => clue.payer));
    const byId = this.payers.filter((id) => payer !== '' && keyOf(id) === keyOf(payer));
    if (byId.length > 0) found.push(byId);
    if (found.length === 0) return message('row-names-no-payer');
    const [fitting, rival] = this.payers.filter((each) => found.every((payers) => payers.includes(each)));
    if (fitting !== undefined && rival === undefined) return fitting;
    return message('row-names-several-payers', { payers: [...new Set(found.flat())] });
  }
}

function nameKey(name: string): string {
  return wordsIn(name).join(' ').replace(COMPANY_FORM, '').replaceAll(' ', '');
}
