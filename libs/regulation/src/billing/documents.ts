import { addBusinessDays } from '../calendar/holidays';
import type { Terms } from '../contract/terms';
import { addDays, type IsoDate, lastDayOf, type Month } from '../time/dates';
import type { Bill } from './bills';

const STATEMENT_BUSINESS_DAYS = 10;
const INVOICE_BUSINESS_DAYS = 5;
const PAYMENT_BUSINESS_DAYS = 10;
const INACCURATE_METER_DAYS = 30;
const DEFAULT_LOAD_PAYMENT_DAYS = 10;

/** A bill once it is issued. It never changes. */
export interface Invoice extends Bill {
  contract: string;
  month: Month;
  /** `rio-claro-suministrador-000012`: the contract, the payee, and the place in that series. */
  number: string;
  issueDate: IsoDate;
  /** Assumes that it is received on the day of issue. */
  dueDate: IsoDate;
}

/** Why a closed month changed. Where there are several causes, the first in this list names the adjustment. */
export const CAUSES = [
  'upheld-dispute',
  'inaccurate-meter',
  'corrected-readings',
  'corrected-terms',
  'undeclared-capacity',
  'amendment',
  'notice',
  'corrected-prices',
  'true-up',
  'estimated-price-replaced',
  'corrected-rules',
] as const;
export type Cause = (typeof CAUSES)[number];

/** Signed differences to what was billed for `month`. It is numbered in the same series as the invoices. */
export interface Adjustment extends Invoice {
  cause: Cause;
  /** Each change that led to it, in words. */
  reasons: string[];
  /** The invoice's number, or null where this payer had none for the month. */
  corrects: string | null;
  /** The parties agreed to set it off against what else they owe, instead of paying it (X.2). */
  offset?: true;
}

export function documentNumber(contract: string, payee: Bill['payee'], sequence: number): string {
  return `${contract}-${payee}-${String(sequence).padStart(6, '0')}`;
}

/** Clause XVI: ten business days after the month's end. */
export function statementDueDate(terms: Terms, month: Month): IsoDate {
  return addBusinessDays(lastDayOf(month), STATEMENT_BUSINESS_DAYS, terms.extraHolidays);
}

/** Clause XVI: each party hands over its invoice five business days after the statement is received. */
export function invoicingDueDate(terms: Terms, statementReceived: IsoDate): IsoDate {
  return addBusinessDays(statementReceived, INVOICE_BUSINESS_DAYS, terms.extraHolidays);
}

/** Clause XVII between the parties; a load pays by its own supply contract. */
export function invoiceDueDate(terms: Terms, payer: string, received: IsoDate): IsoDate {
  if (payer === 'permisionario' || payer === 'suministrador') {
    return addBusinessDays(received, PAYMENT_BUSINESS_DAYS, terms.extraHolidays);
  }
  return addDays(
    received,
    terms.loads.find(({ id }) => id === payer)?.paymentDays ?? DEFAULT_LOAD_PAYMENT_DAYS,
  );
}

export function adjustmentDueDate(terms: Terms, received: IsoDate, cause?: Cause): IsoDate {
  // X.2: calendar days.
  if (cause === 'inaccurate-meter') return addDays(received, INACCURATE_METER_DAYS);
  return addBusinessDays(received, PAYMENT_BUSINESS_DAYS, terms.extraHolidays);
}

/** Convenio SEXTA and Anexo TC-H: these are charged or credited with the next month's invoice. */
export function goesWithNextInvoice(cause: Cause): boolean {
  return cause === 'true-up' || cause === 'estimated-price-replaced';
}

/** When the invoice of a month that is still open will be due, if every step takes its full term from `today` on. */
export function expectedDueDate(terms: Terms, payer: string, month: Month, today: IsoDate): IsoDate {
  const invoiced = invoicingDueDate(terms, statementDueDate(terms, month));
  return invoiceDueDate(terms, payer, invoiced > today ? invoiced : today);
}
