import { addMonths, type IsoDate, monthOf, monthRange } from '@porteo/kernel';
import {
  type Contract,
  correctedInvoiceDeadline,
  disputeWindowEnd,
  invoicingDueDate,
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
import { firstOpenMonth, isBilledElsewhere, type LedgerState } from '../billing/state';
import type { Duty } from './deadline';

/** Clauses XVI and XVII: what the months and their documents still ask of the parties. */
export function billingDuties(contract: Contract, ledger: LedgerState, asOf: IsoDate): Duty[] {
  const documents = accountDocuments(contract, ledger, asOf).filter(({ status }) => status !== 'settled');
  return [
    ...statements(contract, ledger, asOf),
    ...invoices(contract, ledger, documents),
    ...documents.map(payment),
    ...disputeWindows(contract, ledger).filter(({ dueDate }) => dueDate >= asOf),
    ...disputes(contract, ledger),
  ];
}

/** Of each open month that has begun, and of the next one in any case. Its close meets it. */
function statements(contract: Contract, ledger: LedgerState, asOf: IsoDate): Duty[] {
  const { billedThrough, lastMonth } = contract.latestTerms;
  const first = [
    firstOpenMonth(ledger, contract),
    billedThrough ? addMonths(billedThrough, 1) : '',
  ].sort()[1]!;
  return monthRange(first, [first, monthOf(asOf)].sort()[1]!)
    .filter((month) => month <= (lastMonth ?? month))
    .map((month) => ({
      id: `statement:${month}`,
      kind: 'statement',
      dueDate: statementDueDate(contract.termsIn(month), month),
      party: 'suministrador',
      month,
      clause: 'XVI',
      description: `Statement of ${month}`,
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
      description: `Delivery of invoice ${number} to the ${payer}`,
    }));
}

function payment(document: AccountDocument): Duty {
  const { number, month, payBy, outstanding, cause, byOffset } = document;
  const act = byOffset ? 'Offset' : outstanding.startsWith('-') ? 'Refund' : 'Payment';
  const [debtor, creditor] = sidesOf(document);
  return {
    id: `payment:${number}`,
    kind: 'payment',
    dueDate: payBy,
    party: debtor,
    month,
    subject: number,
    amount: outstanding.replace('-', ''),
    clause: cause === 'inaccurate-meter' ? 'X.2' : 'XVII',
    description: `${act} of ${number} by ${debtor} to ${creditor}`,
  };
}

/** A right and no duty: it runs out, and is never overdue. */
function disputeWindows(contract: Contract, ledger: LedgerState): Duty[] {
  return ledger.months
    .filter(({ month }) => !isBilledElsewhere(contract, month))
    .map((closed) => ({
      id: `dispute-window:${closed.month}`,
      kind: 'dispute-window',
      dueDate: disputeWindowEnd(statementReceivedOn(contract, ledger, closed)),
      party: 'permisionario',
      month: closed.month,
      clause: 'XVI',
      description: `Last day to dispute the statement of ${closed.month}`,
    }));
}

function disputes(contract: Contract, ledger: LedgerState): Duty[] {
  return disputesOf(contract, ledger).flatMap(
    ({ id, month, number, status, raisedOn, resolvedOn }): Duty[] => {
      const terms = contract.termsIn(month);
      const about = { party: null, month, subject: id, clause: 'XVI' };
      if (status === 'open') {
        const dueDate = reconciliationDeadline(terms, raisedOn);
        const description = `Reconciliation of dispute ${id} about ${number}`;
        return [{ ...about, id: `reconciliation:${id}`, kind: 'reconciliation', dueDate, description }];
      }
      if (status === 'rejected' || !ledger.corrections.some(({ dispute }) => dispute === id)) return [];
      const dueDate = correctedInvoiceDeadline(terms, resolvedOn!);
      const description = `Corrected invoice for dispute ${id}: resettle to issue it`;
      return [{ ...about, id: `corrected-invoice:${id}`, kind: 'corrected-invoice', dueDate, description }];
    },
  );
}
