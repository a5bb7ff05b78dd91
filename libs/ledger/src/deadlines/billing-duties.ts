import { addMonths, type IsoDate, monthOf, monthRange } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Assignee,
  assigneesOn,
  type Contract,
  correctedInvoiceDeadline,
  disputeWindowEnd,
  escalationDate,
  invoicingDueDate,
  kindOfPayer,
  LAW,
  LINE_KINDS,
  reconciliationDeadline,
  statementDueDate,
} from '@porteo/regulation';
import { entriesOf } from '../accounts/state';
import {
  type AccountDocument,
  accountDocuments,
  disputesOf,
  sidesOf,
  statementReceivedOn,
} from '../accounts/views';
import type { DocumentTest } from '../accounts/whose';
import { firstOpenMonth, isBilledElsewhere, type LedgerState } from '../billing/state';
import { receiptOf } from '../cfe-statements/receipt';
import type { Duty } from './deadline';

/** Clauses XVI and XVII: what the months and their documents still ask of the parties. */
export function billingDuties(
  contract: Contract,
  ledger: LedgerState,
  asOf: IsoDate,
  keeps: DocumentTest,
): Duty[] {
  const documents = accountDocuments(contract, ledger, asOf, keeps).filter(
    ({ status }) => status !== 'settled',
  );
  const assignees = assigneesOn(contract, asOf);
  return [
    ...statements(contract, ledger, asOf),
    ...invoices(contract, ledger, documents),
    ...documents.map((document) => payment(document, assignees)),
    ...disputeWindows(contract, ledger).filter(({ dueDate }) => dueDate >= asOf),
    ...disputes(contract, ledger, keeps),
  ];
}

/** Of each open month that has begun, and of the next one in any case. Its close or its receipt meets it. */
function statements(contract: Contract, ledger: LedgerState, asOf: IsoDate): Duty[] {
  const { billedThrough, lastMonth } = contract.latestTerms;
  const first = [
    firstOpenMonth(ledger, contract),
    billedThrough ? addMonths(billedThrough, 1) : '',
  ].sort()[1]!;
  return monthRange(first, [first, monthOf(asOf)].sort()[1]!)
    .filter((month) => month <= (lastMonth ?? month) && !receiptOf(ledger, month))
    .map((month) => ({
      id: `statement:${month}`,
      kind: 'statement',
      dueDate: statementDueDate(contract.termsIn(month), month),
      party: 'suministrador',
      month,
      clause: 'XVI',
      what: message('statement-due', { month }),
    }));
}

/**
 * Runs from a statement's recorded receipt, until the invoice's own receipt or a payment shows that it was handed
 * over. Where no receipt is recorded, statement and invoices are taken to have gone out together at the close.
 */
function invoices(contract: Contract, ledger: LedgerState, documents: readonly AccountDocument[]): Duty[] {
  const received = new Map(entriesOf(ledger, 'StatementReceived').map(({ data }) => [data.month, data.date]));
  return documents
    .filter(({ payer }) => payer === 'permisionario' || payer === 'suministrador')
    .filter(
      ({ month, cause, receivedOn, paid }) => received.has(month) && !cause && !receivedOn && paid === '0.00',
    )
    .map(({ number, month, payer, payee }) => ({
      id: `invoice:${number}`,
      kind: 'invoice',
      dueDate: invoicingDueDate(contract.termsIn(month), received.get(month)!),
      party: payee,
      month,
      subject: number,
      clause: 'XVI',
      what: message('invoice-due', { number, payer }),
    }));
}

function payment(document: AccountDocument, assignees: readonly Assignee[]): Duty {
  const { number, month, payBy, outstanding, byOffset } = document;
  const code = byOffset ? 'offset-due' : outstanding.startsWith('-') ? 'refund-due' : 'payment-due';
  const [debtor, creditor] = sidesOf(document);
  const what = message(code, { number, debtor, creditor });
  const isAssigned = assignees.length > 0 && code === 'payment-due' && debtor === 'suministrador';
  return {
    id: `payment:${number}`,
    kind: 'payment',
    dueDate: payBy,
    party: debtor,
    month,
    subject: number,
    amount: outstanding.replace('-', ''),
    clause: paymentClauseOf(document),
    what: isAssigned
      ? message('payment-due-to-assignees', {
          payment: what,
          assignees: assignees.map((each) => message('assignee-share', each)),
        })
      : what,
  };
}

function paymentClauseOf(document: AccountDocument): string {
  if (kindOfPayer(document) === 'socio') return LINE_KINDS.SOCIO_ENERGY.clause;
  return document.cause === 'inaccurate-meter' ? 'X.2' : 'XVII';
}

/** The right to dispute expires, so it is never overdue. */
function disputeWindows(contract: Contract, ledger: LedgerState): Duty[] {
  // CFE's workbook may come before we have closed its month.
  const received = new Map([
    ...ledger.months.map((closed) => [closed.month, statementReceivedOn(contract, ledger, closed)] as const),
    ...entriesOf(ledger, 'StatementReceived').map(({ data }) => [data.month, data.date] as const),
  ]);
  return [...received]
    .filter(([month]) => !isBilledElsewhere(contract, month))
    .map(([month, date]) => ({
      id: `dispute-window:${month}`,
      kind: 'dispute-window',
      dueDate: disputeWindowEnd(date),
      party: 'permisionario',
      month,
      clause: 'XVI',
      what: message('dispute-window-ends', { month }),
    }));
}

function disputes(contract: Contract, ledger: LedgerState, keeps: DocumentTest): Duty[] {
  return disputesOf(contract, ledger, keeps).flatMap(
    ({ id, month, number, status, raisedOn, resolvedOn }): Duty[] => {
      const terms = contract.termsIn(month);
      const about = { party: null, month, subject: id, clause: 'XVI' };
      if (status === 'open') {
        const dueDate = reconciliationDeadline(terms, raisedOn);
        const what = message('reconciliation-due', { dispute: id, number });
        return [
          { ...about, id: `reconciliation:${id}`, kind: 'reconciliation', dueDate, what },
          {
            ...about,
            id: `dispute-escalation:${id}`,
            kind: 'dispute-escalation',
            dueDate: escalationDate(raisedOn),
            clause: LAW.DISPUTE_ESCALATION_DAYS.clause,
            what: message('dispute-escalation-due', { dispute: id }),
          },
        ];
      }
      if (status === 'rejected' || !ledger.corrections.some(({ dispute }) => dispute === id)) return [];
      const dueDate = correctedInvoiceDeadline(terms, resolvedOn!);
      const what = message('corrected-invoice-due', { dispute: id });
      return [{ ...about, id: `corrected-invoice:${id}`, kind: 'corrected-invoice', dueDate, what }];
    },
  );
}
