import { addMonths, firstDayOf, type IsoDate, type Month, monthOf, Refusal } from '@porteo/kernel';
import {
  type Adjustment,
  adjustmentDueDate,
  type Balances,
  type Bill,
  billsOf,
  type Contract,
  differencesOf,
  documentNumber,
  expectedDueDate,
  goesWithNextInvoice,
  type Invoice,
  invoiceDueDate,
  lineKey,
  MARKET_CHARGE_MISSING,
  partiesOf,
  type Statement,
} from '@porteo/regulation';
import { isByOffset } from '../meters/causes';
import { digestOf } from '../streams/digest';
import { causeOf } from './cause';
import { concerning, type Effects } from './effects';
import { type Basis, type Change, type LedgerEvent, packStatement, type StatementVersion } from './events';
import { type ClosedMonth, closedMonth, firstOpenMonth, isBilledElsewhere, type LedgerState } from './state';

/** A month as a replay of its events gave it. */
export interface Settlement {
  statement: Statement;
  closing: Balances;
  basis: Basis;
  /** Why a closed month was replayed. */
  changes: Change[];
  /** What some of those changes were found to move. */
  effects?: Effects;
}

export interface RecordSettlements {
  contract: Contract;
  /** In order: closed months that were replayed, and then the months to close. */
  settlements: readonly Settlement[];
  today: IsoDate;
}

type Issue = (bill: Bill, dueDate: IsoDate) => Invoice;

/**
 * Closes open months and restates closed ones, with the documents that follow. Answers with each month's
 * events. Numbers are given here, so that a series has no gap and no twin once the append has succeeded.
 */
export function decide(
  { contract, settlements, today }: RecordSettlements,
  ledger: LedgerState,
): LedgerEvent[][] {
  const issued = { ...ledger.issued };
  const toClose = settlements
    .map(({ statement }) => statement.month)
    .filter((month) => !closedMonth(ledger, month));
  if (toClose.length > 0 && toClose[0] !== firstOpenMonth(ledger, contract)) {
    throw new Refusal(
      `Months close in order. Close ${firstOpenMonth(ledger, contract)} before ${toClose[0]}.`,
      'conflict',
    );
  }

  return settlements.map((settlement) => {
    const { month } = settlement.statement;
    checkFinal(settlement.statement);
    const issue: Issue = (bill, dueDate) => {
      const number = documentNumber(contract.id, bill.payee, ++issued[bill.payee]);
      const document = { contract: contract.id, month, number, ...bill, issueDate: today, dueDate };
      const vatPercent = contract.termsIn(month).vatPercent.toString();
      return { ...document, vatPercent, parties: partiesOf(contract, document) };
    };
    const closed = closedMonth(ledger, month);
    const context = { contract, ledger, today, issue };
    return closed ? restate(settlement, closed, toClose.at(-1) ?? null, context) : close(settlement, context);
  });
}

interface Context {
  contract: Contract;
  ledger: LedgerState;
  today: IsoDate;
  issue: Issue;
}

/** On the contract's clock. Readings that were sent ahead do not end a month. */
export function checkOver(month: Month, today: IsoDate): void {
  if (month < monthOf(today)) return;
  throw new Refusal(
    `${month} is not over: today is ${today} on the contract's clock. Close it from ${firstDayOf(addMonths(month, 1))} on.`,
    'conflict',
  );
}

export function checkFinal({ month, provisional, findings }: Statement): void {
  if (provisional) throw new Error(`A provisional statement of ${month} cannot be recorded.`);
  const missing = findings.find(({ code }) => code === MARKET_CHARGE_MISSING);
  if (missing) throw new Refusal({ where: 'notices', message: missing.message }, 'conflict');
}

function close(settlement: Settlement, { contract, today, issue }: Context): LedgerEvent[] {
  const { month, lines } = settlement.statement;
  const terms = contract.termsIn(month);
  const bills = isBilledElsewhere(contract, month) ? [] : billsOf(lines, terms.vatPercent);
  return [
    { type: 'MonthClosed', ...versionOf(settlement, 1) },
    ...bills.map((bill): LedgerEvent => ({
      type: 'InvoiceIssued',
      data: issue(bill, invoiceDueDate(terms, bill.payer, today)),
    })),
  ];
}

function restate(
  settlement: Settlement,
  closed: ClosedMonth,
  withClose: Month | null,
  context: Context,
): LedgerEvent[] {
  const { contract, ledger, issue } = context;
  const { statement, closing, basis } = settlement;
  const { month } = statement;
  const terms = contract.termsIn(month);
  const billed = [...closed.invoices, ...closed.adjustments];
  const isOurs = billed.length > 0 || !isBilledElsewhere(contract, month);
  const adjustments = (isOurs ? differencesOf(billsOf(statement.lines, terms.vatPercent), billed) : []).map(
    (bill): Adjustment => {
      const changes = concerning(bill.payer, settlement.changes, settlement.effects);
      const cause = causeOf(bill, changes, closed, ledger.corrections);
      return {
        ...issue(bill, dueDateOfAdjustment({ ...bill, month, cause, withClose }, context)),
        cause,
        reasons: changes.map(({ reason }) => reason),
        corrects: closed.invoices.find(({ payer }) => payer === bill.payer)?.number ?? null,
        ...(isByOffset(cause, changes) && { offset: true }),
      };
    },
  );

  const version = versionOf(settlement, closed.version + 1);
  const isSame =
    version.data.digest === closed.digest && JSON.stringify(closing) === JSON.stringify(closed.closing);
  if (isSame && adjustments.length === 0)
    return [{ type: 'MonthConfirmed', data: { contract: contract.id, month, basis } }];
  return [
    { type: 'MonthRestated', ...version },
    ...adjustments.map((adjustment): LedgerEvent => ({
      type: 'AdjustmentIssued',
      data: { ...adjustment, withClose },
    })),
  ];
}

export function dueDateOfAdjustment(
  adjustment: Pick<Adjustment, 'payer' | 'month' | 'cause'> & { withClose: Month | null },
  context: Omit<Context, 'issue'>,
): IsoDate {
  const { payer, month, cause, withClose } = adjustment;
  if (goesWithNextInvoice(cause)) return nextInvoiceDueDate(payer, withClose, context);
  return adjustmentDueDate(context.contract.termsIn(month), context.today, cause);
}

/** That of the close that it is issued with, or else of the next one. After the last month there is none to wait for. */
function nextInvoiceDueDate(
  payer: string,
  withClose: Month | null,
  { contract, ledger, today }: Omit<Context, 'issue'>,
): IsoDate {
  const month = withClose ?? firstOpenMonth(ledger, contract);
  const terms = contract.termsIn(month);
  const waits = !withClose && month <= (contract.lastMonth ?? month);
  return waits ? expectedDueDate(terms, payer, month, today) : invoiceDueDate(terms, payer, today);
}

function versionOf(
  settlement: Settlement,
  version: number,
): { data: StatementVersion; attachment: Uint8Array } {
  const { statement, closing, basis, changes } = settlement;
  const { contract, month, lines } = statement;
  const json = JSON.stringify(statement);
  const estimatedLines = lines.filter(({ estimated }) => estimated).map(lineKey);
  const data = { contract, month, version, basis, closing, digest: digestOf(json), estimatedLines, changes };
  return { data, attachment: packStatement(json) };
}
