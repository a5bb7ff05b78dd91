import { addDays, addMonths, type IsoDate, monthOf, monthsBetween, sameDayLater } from '@porteo/kernel';
import { kindOfPayer } from '../billing/bills';
import {
  type Adjustment,
  adjustmentDueDate,
  goesWithNextInvoice,
  type Invoice,
  invoiceDueDate,
  socioDueDate,
} from '../billing/documents';
import { addBusinessDays } from '../calendar/holidays';
import type { Contract } from '../contract/contract';
import type { Terms } from '../contract/terms';
import { LAW } from '../law/parameters';

const REVIEW_LEAD_MONTHS = 12;

/** Clause XVII: the term runs from the receipt. A document's `dueDate` stands until one is recorded. */
export function paymentDeadline(
  terms: Terms,
  document: Invoice | Adjustment,
  receivedOn: IsoDate | null,
): IsoDate {
  if (receivedOn === null) return document.dueDate;
  if (kindOfPayer(document) === 'socio') return socioDueDate(terms, document.payer, receivedOn, document);
  if (!('cause' in document)) return invoiceDueDate(terms, document.payer, receivedOn);
  if (!goesWithNextInvoice(document.cause)) return adjustmentDueDate(terms, receivedOn, document.cause);
  // Receiving it ahead of the invoice that it goes with does not bring it forward.
  const own = invoiceDueDate(terms, document.payer, receivedOn);
  return own > document.dueDate ? own : document.dueDate;
}

/** Clause XVI: calendar days. */
export function disputeWindowEnd(statementReceived: IsoDate): IsoDate {
  return addDays(statementReceived, LAW.DISPUTE_DAYS.value);
}

export function reconciliationDeadline(terms: Terms, raised: IsoDate): IsoDate {
  return addBusinessDays(raised, LAW.RECONCILIATION_BUSINESS_DAYS.value, terms.extraHolidays);
}

/** Clause XXIII: from then on, a dispute that is still open goes to arbitration or to court. */
export function escalationDate(raised: IsoDate): IsoDate {
  return addDays(raised, LAW.DISPUTE_ESCALATION_DAYS.value);
}

export function correctedInvoiceDeadline(terms: Terms, upheld: IsoDate): IsoDate {
  return addBusinessDays(upheld, LAW.CORRECTED_INVOICE_BUSINESS_DAYS.value, terms.extraHolidays);
}

/**
 * Convenio SEXTA: an M1 or N1 is reviewed every five years of normal operation. An amendment with the cause
 * `convenio-review` meets each anniversary up to a year after it. Those before `firstMonth` are not ours to watch.
 */
export function nextConvenioReview(contract: Contract): IsoDate | undefined {
  const { normalOperationDate, firstMonth, lastMonth } = contract.latestTerms;
  const reviews = contract.amendments.filter(({ cause }) => cause === 'convenio-review');
  const metBefore = [firstMonth, ...reviews.map(({ from }) => addMonths(from, REVIEW_LEAD_MONTHS + 1))]
    .sort()
    .at(-1)!;
  let month = addMonths(monthOf(normalOperationDate), LAW.CONVENIO_REVIEW_MONTHS.value);
  while (month < metBefore) month = addMonths(month, LAW.CONVENIO_REVIEW_MONTHS.value);
  if (month > (lastMonth ?? month) || !contract.termsIn(month).convenio.kind.endsWith('1')) return undefined;
  return sameDayLater(normalOperationDate, monthsBetween(monthOf(normalOperationDate), month));
}

/** CUARTA b. */
export function lastDayToExtendStart({ extraHolidays }: Terms, committed: IsoDate): IsoDate {
  return addBusinessDays(committed, -LAW.START_EXTENSION_NOTICE_BUSINESS_DAYS.value, extraHolidays);
}
