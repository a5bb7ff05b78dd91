import { at, type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { codeOnly, message } from '@porteo/messages';
import {
  type Adjustment,
  type Bill,
  differencesOf,
  documentNumber,
  type Invoice,
  type Payee,
} from '@porteo/regulation';
import { documentsOf } from '../accounts/document-balances';
import { entriesOf } from '../accounts/state';
import { addTo, indexer } from '../streams/growing';
import { documentNumbered, documentsOfPayer } from './closed-month';
import type { LedgerEvent, StoredAdjustment } from './events';
import { type ClosedMonth, closedMonth, type LedgerState, type VoidedDocument } from './state';

export const MAX_REASON_LENGTH = 500;

/** Documents of one month that are to be reversed. */
export interface Voiding {
  month: Month;
  documents: readonly (Invoice | Adjustment)[];
  reason: string;
  /** Names the request, so that a repeat of it finds its reversals. */
  voidedWith: string;
}

export function readReason(text: string): string {
  const reason = text.trim();
  if (reason !== '' && reason.length <= MAX_REASON_LENGTH) return reason;
  throw new Refusal(at('reason', message('reason-needed', { limit: MAX_REASON_LENGTH })));
}

/** An invoice takes with it the adjustments that correct it, so that one right invoice can replace them all. */
export function voidingOf(contract: string, ledger: LedgerState, number: string, reason: string): Voiding {
  if (ledger.voided.some(({ reversal }) => reversal.number === number))
    throw new Refusal(message('reversal-cannot-be-voided', { number }), 'conflict');
  const document = documentNumbered(ledger.months, number);
  if (!document) throw new Refusal(message('unknown-document-number', { number, contract }), 'unknown');
  const documents =
    'cause' in document
      ? [document]
      : documentsOfPayer(closedMonth(ledger, document.month)!, document.payer).filter((each) =>
          isSameAccount(each, document),
        );
  checkUntouched(ledger, documents);
  return { month: document.month, documents, reason, voidedWith: number };
}

export function reopeningOf(month: Month, version: number): string {
  return `${month} ${version}`;
}

export function decideReopening(
  ledger: LedgerState,
  closed: ClosedMonth,
  reason: string,
  today: IsoDate,
): LedgerEvent[] {
  const { contract, month, version } = closed;
  const last = ledger.months.at(-1)!.month;
  if (month !== last) throw new Refusal(message('only-last-month-reopens', { month, last }), 'conflict');
  const documents = documentsOf(closed);
  checkUntouched(ledger, documents);
  const issued = { ...ledger.issued };
  const voiding = { month, documents, reason, voidedWith: reopeningOf(month, version) };
  return [
    ...reversalsOf(voiding, today, (payee) => documentNumber(contract, payee, ++issued[payee])),
    { type: 'MonthReopened', data: { contract, month, version, reason } },
  ];
}

/** A void is published as an adjustment, so whoever only adds up the documents still has the right total. */
export function reversalsOf(
  { documents, reason, voidedWith }: Voiding,
  today: IsoDate,
  nextNumber: (payee: Payee) => string,
): LedgerEvent[] {
  return documents.map((document) => {
    const { contract, month, number, vatPercent, parties } = document;
    const data: StoredAdjustment = {
      contract,
      month,
      number: nextNumber(document.payee),
      ...reversed(document),
      issueDate: today,
      dueDate: today,
      ...(vatPercent !== undefined && { vatPercent, parties }),
      cause: 'void',
      codedReasons: [codeOnly(message('document-voided', { number, reason }))],
      corrects: 'corrects' in document ? document.corrects : number,
      voids: number,
      withClose: null,
      voidedWith,
    };
    return { type: 'AdjustmentIssued', data };
  });
}

export function reversed(bill: Bill): Bill {
  const { payer, payee } = bill;
  return (
    differencesOf([], [bill])[0] ?? { payer, payee, lines: [], subtotal: '0.00', vat: '0.00', total: '0.00' }
  );
}

export function isSameAccount(
  first: Pick<Bill, 'payer' | 'payee'>,
  second: Pick<Bill, 'payer' | 'payee'>,
): boolean {
  return first.payer === second.payer && first.payee === second.payee;
}

const voidedByPayer = indexer<VoidedDocument, Map<string, Invoice[]>>(
  () => new Map(),
  (index, { document }) => addTo(index, document.payer, document),
);

/** In the order voided. */
export function voidedOfPayer({ voided }: LedgerState, payer: string): readonly Invoice[] {
  return voidedByPayer(voided).get(payer) ?? [];
}

/** The voided invoice that a new one takes the place of. */
export function invoiceReplacedBy(ledger: LedgerState, month: Month, bill: Bill): string | undefined {
  return voidedOfPayer(ledger, bill.payer).findLast(
    (document) => document.month === month && !('cause' in document) && isSameAccount(document, bill),
  )?.number;
}

/** Money that has moved, and a dispute, rest on a document's number. */
function checkUntouched(ledger: LedgerState, documents: readonly Invoice[]): void {
  const numbers = new Set(documents.map(({ number }) => number));
  const faults = ledger.entries.flatMap(({ data }) =>
    ('applied' in data ? data.applied : [])
      .filter(({ number }) => numbers.has(number))
      .map(({ number }) => message('void-of-paid-document', { number, entry: data.id })),
  );
  for (const { data } of entriesOf(ledger, 'DisputeRaised'))
    if (numbers.has(data.number))
      faults.push(message('void-of-disputed-document', { number: data.number, dispute: data.id }));
  if (faults.length > 0) throw new Refusal(faults, 'conflict');
}
