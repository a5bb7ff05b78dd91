import {
  addMonths,
  at,
  firstDayOf,
  isDate,
  type IsoDate,
  lastDayOf,
  type Month,
  monthOf,
  Refusal,
} from '@porteo/kernel';
import { distinctMessages, message } from '@porteo/messages';
import {
  type Adjustment,
  adjustmentDueDate,
  assigneesOn,
  type Balances,
  type Bill,
  type Contract,
  differencesOf,
  documentNumber,
  expectedDueDate,
  goesWithNextInvoice,
  type Invoice,
  invoiceDueDate,
  kindOfPayer,
  lineKey,
  MARKET_CHARGE_MISSING,
  type Parties,
  partiesOf,
  type Payee,
  socioDueDate,
  type Statement,
} from '@porteo/regulation';
import { documentsOf } from '../accounts/document-balances';
import { isByOffset } from '../meters/causes';
import { causeOf } from './cause';
import { reasonFor } from './changed-values';
import { documentsOfPayer, invoiceOfPayer } from './closed-month';
import { concerning, type Effects } from './effects';
import type { Basis, LedgerEvent, StatementVersion, StoredAdjustment } from './events';
import type { InputChange } from './reasons';
import {
  type ClosedMonth,
  closedMonth,
  firstOpenMonth,
  isBilledElsewhere,
  type LedgerState,
  versionsOf,
} from './state';
import { billsOfStatement } from './statement-bills';
import { packStatement } from './stored-statement';
import { invoiceReplacedBy, isSameAccount, reversalsOf, type Voiding } from './voids';

/** A month as a replay of its events gave it. */
export interface Settlement {
  statement: Statement;
  closing: Balances;
  basis: Basis;
  /** Why a closed month was replayed. */
  changes: InputChange[];
  /** What some of those changes were found to move. */
  effects?: Effects;
  /** A closed month's replay gave the figures and the closing balances that are on record. */
  isAsRecorded?: boolean;
}

export interface RecordSettlements {
  contract: Contract;
  /** In order: closed months that were replayed, and then the months to close. */
  settlements: readonly Settlement[];
  today: IsoDate;
  /** The day that a close names for its documents, in place of today. */
  issueDate?: IsoDate;
  /** Documents to reverse and issue anew. Their month is among the settlements. */
  voiding?: Voiding;
}

type IssueDocument = (bill: Bill, dueDate: IsoDate) => Invoice;

/**
 * Closes open months and restates closed ones, with the documents that follow. Answers with each month's
 * events. Numbers are given here, so that a series has no gap and no duplicate once the append has succeeded.
 */
export function decide(
  { contract, settlements, today: actualDay, issueDate, voiding }: RecordSettlements,
  ledger: LedgerState,
): LedgerEvent[][] {
  const issued = { ...ledger.issued };
  const toClose = settlements
    .map(({ statement }) => statement.month)
    .filter((month) => !closedMonth(ledger, month));
  if (toClose.length > 0 && toClose[0] !== firstOpenMonth(ledger, contract)) {
    throw new Refusal(
      message('months-close-in-order', { first: firstOpenMonth(ledger, contract), month: toClose[0]! }),
      'conflict',
    );
  }

  const nextNumber = (payee: Payee): string => documentNumber(contract.id, payee, ++issued[payee]);
  return settlements.map((settlement) => {
    const { month } = settlement.statement;
    checkFinal(settlement.statement);
    const closed = closedMonth(ledger, month);
    const named = issueDate && dayOfIssue(issueDate, closed);
    const today = named ?? actualDay;
    const issue: IssueDocument = (bill, dueDate) => {
      const number = nextNumber(bill.payee);
      const document = { contract: contract.id, month, number, ...bill, issueDate: today, dueDate };
      const vatPercent = contract.termsIn(month).vatPercent.toString();
      const assignees = bill.payer === 'suministrador' ? assigneesOn(contract, today) : [];
      return {
        ...document,
        vatPercent,
        parties: partiesOfDocument(contract, ledger, document),
        ...(assignees.length > 0 && { assignees }),
      };
    };
    const context = { contract, ledger, today, issue };
    const dated = { ...settlement, issueDate: named };
    if (!closed) return close(dated, context);
    if (voiding?.month !== month) return restate(dated, closed, toClose.at(-1) ?? null, context);
    const reversals = reversalsOf(voiding, today, nextNumber);
    const [version, ...documents] = restate(dated, closed, null, context, voiding.documents);
    return [version!, ...reversals, ...documents];
  });
}

type DatedSettlement = Settlement & Pick<StatementVersion, 'issueDate'>;

/** An adjustment is never dated before a document that it corrects. */
function dayOfIssue(named: IsoDate, closed?: ClosedMonth): IsoDate {
  return [named, ...(closed ? documentsOf(closed) : []).map(({ issueDate }) => issueDate)].sort().at(-1)!;
}

export function checkIssueDate(issueDate: IsoDate, month: Month, today: IsoDate): void {
  const first = lastDayOf(month);
  if (isDate(issueDate) && issueDate >= first && issueDate <= today) return;
  throw new Refusal(at('issueDate', message('issue-date-out-of-range', { date: issueDate, first, today })));
}

interface IssueContext {
  contract: Contract;
  ledger: LedgerState;
  today: IsoDate;
  issue: IssueDocument;
}

/** On the contract's clock. Readings that were sent ahead do not end a month. */
export function checkOver(month: Month, today: IsoDate): void {
  if (month < monthOf(today)) return;
  throw new Refusal(
    message('close-before-month-end', { month, today, firstDay: firstDayOf(addMonths(month, 1)) }),
    'conflict',
  );
}

export function checkFinal({ month, provisional, findings }: Statement): void {
  if (provisional) throw new Error(`A provisional statement of ${month} cannot be recorded.`);
  const missing = findings.find(({ code }) => code === MARKET_CHARGE_MISSING);
  if (missing) throw new Refusal(at('notices', missing), 'conflict');
}

function close(settlement: DatedSettlement, { contract, ledger, today, issue }: IssueContext): LedgerEvent[] {
  const { month } = settlement.statement;
  const bills = isBilledElsewhere(contract, month) ? [] : billsOfStatement(settlement.statement, contract);
  return [
    { type: 'MonthClosed', ...versionOf(settlement, versionsOf(ledger, month).length + 1) },
    ...bills.map((bill) =>
      invoice(bill, month, invoiceReplacedBy(ledger, month, bill), { contract, ledger, today, issue }),
    ),
  ];
}

function invoice(
  bill: Bill,
  month: Month,
  replaces: string | undefined,
  { contract, today, issue }: IssueContext,
): LedgerEvent {
  const dueDate = invoiceDueDate(contract.termsIn(month), bill.payer, today);
  return { type: 'InvoiceIssued', data: { ...issue(bill, dueDate), ...(replaces && { replaces }) } };
}

/** The version's event comes first. `voided` are being reversed, and the first of them is replaced. */
function restate(
  settlement: DatedSettlement,
  closed: ClosedMonth,
  withClose: Month | null,
  context: IssueContext,
  voided: readonly (Invoice | Adjustment)[] = [],
): LedgerEvent[] {
  const { contract, ledger, issue } = context;
  const { statement, basis, isAsRecorded } = settlement;
  const { month } = statement;
  const billed = documentsOf(closed);
  const isOurs = billed.length > 0 || !isBilledElsewhere(contract, month);
  const fresh = isOurs ? billsOfStatement(statement, contract) : [];
  const [replaced] = voided;
  const voidedNumbers = new Set(voided.map(({ number }) => number));
  const standing = billed.filter(({ number }) => !voidedNumbers.has(number));
  const estimatedLines = new Set(closed.estimatedLines);

  const documents = differencesOf(fresh, standing).map((bill): LedgerEvent => {
    const replaces = replaced && isSameAccount(replaced, bill) ? replaced.number : undefined;
    const old = replaces ? closed.adjustments.find(({ number }) => number === replaces) : undefined;
    if (replaces && !old) return invoice(bill, month, replaces, context);
    const changes = concerning(bill.payer, settlement.changes, settlement.effects);
    const cause = old?.cause ?? causeOf(bill, changes, { month, estimatedLines }, ledger.corrections);
    const reasons = changes.map((change) => reasonFor(bill.payer, change));
    const data: StoredAdjustment = {
      ...issue(bill, dueDateOfAdjustment({ ...bill, month, cause, withClose }, context)),
      cause,
      codedReasons: distinctMessages([...(old?.codedReasons ?? []), ...reasons]),
      corrects: invoiceOfPayer(closed, bill.payer)?.number ?? null,
      ...((old ? old.offset : isByOffset(cause, changes)) && { offset: true }),
      ...(old && { replaces: old.number }),
      withClose,
    };
    return { type: 'AdjustmentIssued', data };
  });

  if (isAsRecorded && (replaced ? differencesOf(fresh, billed) : documents).length === 0)
    return [{ type: 'MonthConfirmed', data: { contract: contract.id, month, basis } }, ...documents];
  return [{ type: 'MonthRestated', ...versionOf(settlement, closed.version + 1) }, ...documents];
}

export function dueDateOfAdjustment(
  adjustment: Pick<Adjustment, 'payer' | 'payee' | 'month' | 'cause'> & { withClose: Month | null },
  context: Omit<IssueContext, 'issue'>,
): IsoDate {
  const { payer, month, cause, withClose } = adjustment;
  const { contract, ledger, today } = context;
  if (kindOfPayer(adjustment) === 'socio')
    return socioDueDate(contract.termsIn(month), payer, today, lastIssuedTo(ledger, adjustment));
  if (goesWithNextInvoice(cause)) return nextInvoiceDueDate(payer, withClose, context);
  return adjustmentDueDate(contract.termsIn(month), today, cause);
}

/** A socio that is gone from the terms is credited under the tax data that it was billed under. */
export function partiesOfDocument(
  contract: Contract,
  ledger: LedgerState,
  document: Pick<Invoice, 'payer' | 'payee' | 'month' | 'issueDate'>,
): Parties {
  const parties = partiesOf(contract, document);
  if (parties.receiver || kindOfPayer(document) !== 'socio') return parties;
  return { ...parties, receiver: lastIssuedTo(ledger, document)?.parties?.receiver ?? null };
}

function lastIssuedTo(
  ledger: LedgerState,
  { month, payer }: Pick<Invoice, 'month' | 'payer'>,
): Invoice | undefined {
  const closed = closedMonth(ledger, month);
  const own = closed ? documentsOfPayer(closed, payer) : [];
  return own.findLast((document) => 'cause' in document) ?? own[0];
}

/** That of the close that it is issued with, or else of the next one. After the last month there is none to wait for. */
function nextInvoiceDueDate(
  payer: string,
  withClose: Month | null,
  { contract, ledger, today }: Omit<IssueContext, 'issue'>,
): IsoDate {
  const month = withClose ?? firstOpenMonth(ledger, contract);
  const terms = contract.termsIn(month);
  const waits = !withClose && month <= (contract.lastMonth ?? month);
  return waits ? expectedDueDate(terms, payer, month, today) : invoiceDueDate(terms, payer, today);
}

function versionOf(
  settlement: DatedSettlement,
  version: number,
): { data: StatementVersion; attachment: Uint8Array } {
  const { statement, closing, basis, changes, issueDate } = settlement;
  const { contract, month, lines } = statement;
  const { attachment, digest } = packStatement(statement);
  const estimatedLines = lines.filter(({ estimated }) => estimated).map(lineKey);
  const data = {
    contract,
    month,
    version,
    basis,
    closing,
    digest,
    estimatedLines,
    changes,
    ...(issueDate && { issueDate }),
  };
  return { data, attachment };
}
