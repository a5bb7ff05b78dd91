import { Decimal, type Document, groupBy, type IsoDate, type Month, pesosText, sum } from '@porteo/kernel';
import {
  type AccountEntry,
  type BillLine,
  type Cause,
  type Contract,
  disputeWindowEnd,
  paymentDeadline,
} from '@porteo/regulation';
import { documentNumbered } from '../billing/closed-month';
import { type ClosedMonth, closedMonth, type LedgerState } from '../billing/state';
import { addTo } from '../streams/growing';
import { type DocumentBalance, documentBalancesOf, documentsOf } from './document-balances';
import type { DisputedLine, DisputeScope } from './events';
import { type AppliedPayment, appliedPayments } from './payments';
import { entriesOf, type RecordedEntry } from './state';
import type { DocumentTest } from './whose';

/** An invoice or adjustment, and what is left of it. `total` is `paid + offset + credited + outstanding`. */
export interface AccountDocument {
  number: string;
  month: Month;
  payer: string;
  payee: string;
  /** Null on an invoice. */
  cause: Cause | null;
  /** The parties agreed to settle it by an offset (X.2). */
  byOffset: boolean;
  issueDate: IsoDate;
  dueDate: IsoDate;
  receivedOn: IsoDate | null;
  /** `dueDate`, as a recorded receipt moves it. */
  payBy: IsoDate;
  fiscalUuid: string | null;
  total: string;
  paid: string;
  offset: string;
  /** What a credit took off a charge of the same month and payer. */
  credited: string;
  /** Negative where the payee owes it back. */
  outstanding: string;
  status: 'open' | 'overdue' | 'settled';
  /** Whether a dispute about it is open. */
  disputed: boolean;
}

export type AccountPayment = AppliedPayment;

export interface Account {
  /** `permisionario`, `suministrador`, a load's id or a socio's. */
  party: string;
  owes: string;
  isOwed: string;
  /** `owes` less `isOwed`. The balances of a contract add up to 0. */
  balance: string;
  /** The part of `isOwed` that it deposited, and that no document has used yet. */
  creditBalance: string;
  /** The part of `owes` that is past its day. */
  overdue: string;
  /** Those that it pays or is paid. */
  documents: AccountDocument[];
  payments: AccountPayment[];
}

export interface Dispute {
  id: string;
  month: Month;
  payer: string;
  number: string;
  raisedOn: IsoDate;
  /** DisputeFields after the 30 days of clause XVI. */
  late: boolean;
  reason: string;
  /** Whose amounts `lines` and `agreed` are. */
  scope: DisputeScope;
  lines: DisputedLine[];
  status: 'open' | 'upheld' | 'rejected';
  resolvedOn: IsoDate | null;
  agreed: BillLine[];
}

export interface EntryOnFile {
  id: string;
  kind: AccountEntry['kind'];
  entry: Document;
  at: string;
  by: string;
}

export function accountDocuments(
  contract: Contract,
  ledger: LedgerState,
  asOf: IsoDate,
  keeps: DocumentTest,
): AccountDocument[] {
  const open = disputesOf(contract, ledger).filter(({ status }) => status === 'open');
  const disputed = new Set(open.map(({ number }) => number));
  // A month at a time, so that only one is unpacked.
  return ledger.months.flatMap((month) =>
    documentBalancesOf(ledger, keeps.candidatesIn?.(month) ?? documentsOf(month))
      .filter(({ document }) => keeps(document))
      .map((balance) => documentOf(contract, balance, asOf, disputed.has(balance.document.number))),
  );
}

function documentOf(
  contract: Contract,
  balance: DocumentBalance,
  asOf: IsoDate,
  disputed: boolean,
): AccountDocument {
  const { document, receivedOn, fiscalUuid, paid, offset, credited, outstanding } = balance;
  const { number, month, payer, payee, issueDate, dueDate, total } = document;
  const payBy = paymentDeadline(contract.termsIn(month), document, receivedOn);
  return {
    number,
    month,
    payer,
    payee,
    cause: 'cause' in document ? document.cause : null,
    byOffset: 'offset' in document,
    issueDate,
    dueDate,
    receivedOn,
    payBy,
    fiscalUuid,
    total,
    paid: pesosText(paid),
    offset: pesosText(offset),
    credited: pesosText(credited),
    outstanding: pesosText(outstanding),
    status: outstanding.isZero() ? 'settled' : payBy < asOf ? 'overdue' : 'open',
    disputed,
  };
}

/** Who must pay what is left of a document, and whom. */
export function sidesOf({ payer, payee, outstanding }: AccountDocument): [debtor: string, creditor: string] {
  return outstanding.startsWith('-') ? [payee, payer] : [payer, payee];
}

/** The accounts as they would be with only the documents that it `keeps`, and the money between the same parties. */
export function accountsOf(
  contract: Contract,
  ledger: LedgerState,
  asOf: IsoDate,
  keeps: DocumentTest = () => true,
): Account[] {
  const all = accountDocuments(contract, ledger, asOf, keeps);
  const payees = ['permisionario', 'suministrador'];
  // A refund runs against its document.
  const isKept = ({ from, to }: { from: string; to: string }): boolean =>
    keeps(payees.includes(to) ? { payer: from, payee: to } : { payer: to, payee: from });
  const credits = ledger.credits.filter(isKept);
  const transfers = appliedPayments(ledger)
    .filter(isKept)
    .sort((a, b) => a.date.localeCompare(b.date));
  const creditsBy = { from: groupBy(credits, ({ from }) => from), to: groupBy(credits, ({ to }) => to) };
  const creditOf = (side: 'from' | 'to', party: string): Decimal =>
    sum((creditsBy[side].get(party) ?? []).map((credit) => credit.left));
  const payments = new Map<string, AccountPayment[]>();
  for (const transfer of transfers)
    for (const party of new Set([transfer.from, transfer.to])) addTo(payments, party, transfer);
  const left = (documents: AccountDocument[]): Decimal =>
    sum(documents.map(({ outstanding }) => new Decimal(outstanding).abs()));

  const byPayer = groupBy(all, ({ payer }) => payer);

  return [...new Set([...payees, ...byPayer.keys(), ...credits.map(({ from }) => from)])].map((party) => {
    const documents = payees.includes(party)
      ? all.filter(({ payer, payee }) => payer === party || payee === party)
      : (byPayer.get(party) ?? []);
    const debts = documents.filter((document) => sidesOf(document)[0] === party);
    const isOwed = left(documents.filter((document) => sidesOf(document)[1] === party)).plus(
      creditOf('from', party),
    );
    const owes = left(debts).plus(creditOf('to', party));
    return {
      party,
      owes: pesosText(owes),
      isOwed: pesosText(isOwed),
      balance: pesosText(owes.minus(isOwed)),
      creditBalance: pesosText(creditOf('from', party)),
      overdue: pesosText(left(debts.filter(({ status }) => status === 'overdue'))),
      documents,
      payments: payments.get(party) ?? [],
    };
  });
}

/** As recorded, or else taken to be the day of the close. */
export function statementReceivedOn(
  contract: Contract,
  ledger: Pick<LedgerState, 'entries'>,
  { month, closedAt }: ClosedMonth,
): IsoDate {
  const receipt = entriesOf(ledger, 'StatementReceived').find(({ data }) => data.month === month);
  return receipt?.data.date ?? contract.clock.dateAt(Date.parse(closedAt));
}

export function disputesOf(
  contract: Contract,
  ledger: LedgerState,
  keeps: DocumentTest = () => true,
): Dispute[] {
  const wanted = entriesOf(ledger, 'DisputeRaised').filter(({ data: { month, number } }) => {
    const document = documentNumbered([closedMonth(ledger, month)!], number);
    return document && keeps(document);
  });
  const resolutions = new Map(
    entriesOf(ledger, 'DisputeUpheld', 'DisputeRejected').map((entry) => [entry.data.dispute, entry]),
  );
  const receipts = { entries: entriesOf(ledger, 'StatementReceived') };
  return wanted.map(({ data: { id, month, payer, number, date, reason, lines, scope = 'month' } }) => {
    const ended = resolutions.get(id);
    const late =
      date > disputeWindowEnd(statementReceivedOn(contract, receipts, closedMonth(ledger, month)!));
    return {
      id,
      month,
      payer,
      number,
      raisedOn: date,
      late,
      reason,
      scope,
      lines,
      status: !ended ? 'open' : ended.type === 'DisputeUpheld' ? 'upheld' : 'rejected',
      resolvedOn: ended?.data.date ?? null,
      agreed: ended?.type === 'DisputeUpheld' ? (ended.data.onDocument ?? ended.data).agreed : [],
    };
  });
}

export function entryOnFile({ data: { id, document }, at, by }: RecordedEntry): EntryOnFile {
  return { id, kind: document.kind as AccountEntry['kind'], entry: document, at, by };
}
