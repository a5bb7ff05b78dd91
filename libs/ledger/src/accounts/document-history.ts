import { type IsoDate, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Adjustment,
  type BillLine,
  type Contract,
  differencesOf,
  type Invoice,
} from '@porteo/regulation';
import { documentNumbered, documentsOfPayer } from '../billing/closed-month';
import { closedMonth, type LedgerState, type VoidedDocument } from '../billing/state';
import { isSameAccount } from '../billing/voids';
import type { Ledger } from '../ledger';
import { type AppliedPayment, appliedPayments } from './payments';
import { standingUuids } from './stamps';
import { entriesOf } from './state';
import {
  type AccountDocument,
  accountDocuments,
  type Dispute,
  disputesOf,
  entryOnFile,
  type EntryOnFile,
} from './views';
import { type DocumentTest, documentsWanted, ofParty, type Whose } from './whose';

/** A voided document has left the accounts, so nothing is paid or outstanding of it. */
export interface ListedDocument extends Omit<AccountDocument, 'status'> {
  status: AccountDocument['status'] | 'voided';
}

/** A document with all that has happened to it since its issue. */
export interface DocumentHistory {
  document: Invoice | Adjustment;
  balance: ListedDocument;
  /** The month's other documents between the same parties. */
  related: ListedDocument[];
  /** What those that stand add up to, line by line: what a dispute of the invoice is about. */
  monthLines: BillLine[];
  payments: AppliedPayment[];
  disputes: Dispute[];
  /** Its receipt and its fiscal UUID. */
  entries: EntryOnFile[];
  /** Where it is voided. */
  reversal: Adjustment | null;
  replacedBy: string | null;
}

/** Every document but the reversals, the latest month first. */
export async function listDocuments(ledger: Ledger, id: string, whose?: Whose): Promise<ListedDocument[]> {
  const { contract, state, today } = await booksOf(ledger, id);
  return documentsIn(contract, state, today, documentsWanted(contract, whose)).sort((a, b) =>
    b.month.localeCompare(a.month),
  );
}

/** A reversal's number gives the document that it voids. */
export async function documentHistory(ledger: Ledger, id: string, asked: string): Promise<DocumentHistory> {
  const { contract, state, today } = await booksOf(ledger, id);
  const voided = state.voided.find(({ document, reversal }) =>
    [document.number, reversal.number].includes(asked),
  );
  const document = voided?.document ?? documentNumbered(state.months, asked);
  if (!document)
    throw new Refusal(message('unknown-document-number', { number: asked, contract: id }), 'unknown');
  const { number, month } = document;
  const isAlike = (other: { payer: string; payee: string }): boolean =>
    isSameAccount(other as Invoice, document);
  const ofMonth = documentsIn(contract, state, today, ofParty(document.payer, isAlike)).filter(
    (each) => each.month === month,
  );
  const closed = closedMonth(state, month);
  const standing = closed ? documentsOfPayer(closed, document.payer).filter(isAlike) : [];
  const replacement = [...standing, ...state.voided.map((each) => each.document)].find(
    (each) => each.replaces === number,
  );
  return {
    document,
    balance: ofMonth.find((each) => each.number === number)!,
    related: ofMonth.filter((each) => each.number !== number),
    monthLines: differencesOf(standing, [])[0]?.lines ?? [],
    payments: appliedPayments(state).filter(({ applied }) => applied.some((part) => part.number === number)),
    disputes: disputesOf(contract, state, isAlike).filter((each) => each.number === number),
    entries: entriesOf(state, 'InvoiceReceived', 'FiscalUuidRecorded')
      .filter(({ data }) => data.number === number)
      .map(entryOnFile),
    reversal: voided?.reversal ?? null,
    replacedBy: replacement?.number ?? null,
  };
}

async function booksOf(
  ledger: Ledger,
  id: string,
): Promise<{ contract: Contract; state: LedgerState; today: IsoDate }> {
  const { contract } = await ledger.contracts.get(id);
  const today = contract.clock.dateAt(ledger.journal.now().getTime());
  return { contract, state: await ledger.billing.ledger(id), today };
}

function documentsIn(
  contract: Contract,
  state: LedgerState,
  today: IsoDate,
  keeps: DocumentTest,
): ListedDocument[] {
  const uuids = standingUuids(state);
  return [
    ...accountDocuments(contract, state, today, keeps),
    ...state.voided.filter(({ document }) => keeps(document)).map((each) => asVoided(each, uuids)),
  ];
}

function asVoided({ document }: VoidedDocument, uuids: ReadonlyMap<string, string>): ListedDocument {
  const { number, month, payer, payee, issueDate, dueDate, total } = document;
  return {
    ...{ number, month, payer, payee, issueDate, dueDate, total },
    ...{ paid: '0.00', offset: '0.00', credited: '0.00', outstanding: '0.00' },
    cause: 'cause' in document ? document.cause : null,
    byOffset: 'offset' in document,
    receivedOn: null,
    payBy: dueDate,
    fiscalUuid: uuids.get(number) ?? null,
    status: 'voided',
    disputed: false,
  };
}
