import {
  addDays,
  daysBetween,
  type IsoDate,
  lastDayOf,
  type Month,
  monthOf,
  monthRange,
} from '@porteo/kernel';
import type { Coded } from '@porteo/messages';
import { addBusinessDays } from '../calendar/holidays';
import type { Contract } from '../contract/contract';
import { findLoad, findSocio } from '../contract/lookup';
import { DEFAULT_SOCIO_PAYMENT_DAYS } from '../contract/socios';
import type { Taxpayer } from '../contract/tax';
import type { Terms } from '../contract/terms';
import { LAW } from '../law/parameters';
import type { Assignee } from './assignees';
import { type Bill, kindOfPayer } from './bills';

const DEFAULT_LOAD_PAYMENT_DAYS = 10;

/** Who issues a document and who receives it, to SAT. Null where the terms have no tax data. */
export interface Parties {
  issuer: Taxpayer | null;
  receiver: Taxpayer | null;
}

/** A bill once it is issued. It never changes. */
export interface Invoice extends Bill {
  contract: string;
  month: Month;
  /** `rio-claro-suministrador-000012`: the contract, the payee, and the place in that series. */
  number: string;
  issueDate: IsoDate;
  /** Assumes that it is received on the day of issue. */
  dueDate: IsoDate;
  /** The rate of IVA at which it was issued. This and `parties` are absent in what the first releases issued. */
  vatPercent?: string;
  /** As of the day of issue. */
  parties?: Parties;
  /** The number of the voided document that it takes the place of. */
  replaces?: string;
  /** On what the suministrador pays: to whom its collection was assigned, as of the day of issue. */
  assignees?: Assignee[];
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
  'void',
] as const;
export type Cause = (typeof CAUSES)[number];

/** Signed differences to what was billed for `month`. It is numbered in the same series as the invoices. */
export interface Adjustment extends Invoice {
  cause: Cause;
  /** Each change that led to it, in English. */
  reasons: string[];
  codedReasons: Coded[];
  /** The invoice's number, or null where this payer had none for the month. */
  corrects: string | null;
  /** The parties agreed to set it off against what else they owe, instead of paying it (X.2). */
  offset?: true;
  /** With the cause `void`: the number of the document that it reverses in full. */
  voids?: string;
}

export function documentNumber(contract: string, payee: Bill['payee'], sequence: number): string {
  return `${contract}-${payee}-${String(sequence).padStart(6, '0')}`;
}

/** A party's tax data, and the field of the terms that holds them. The local load is the permisionario's own. */
export function taxpayerOf(terms: Terms, party: Bill['payer']): { field: string; taxpayer?: Taxpayer } {
  const role = party === terms.source.id ? 'permisionario' : party;
  if (role === 'permisionario' || role === 'suministrador')
    return { field: `tax.${role}`, taxpayer: terms.tax?.[role] };
  const socio = findSocio(terms, role);
  return socio
    ? { field: `socios.${role}.tax`, taxpayer: socio.tax }
    : { field: `loads.${role}.tax`, taxpayer: findLoad(terms, role)?.tax };
}

/** Where the tax data of a document's payer belong, even if it is a socio that the terms no longer have. */
export function taxFieldOfPayer(terms: Terms, bill: Pick<Bill, 'payer' | 'payee'>): string {
  return kindOfPayer(bill) === 'socio' ? `socios.${bill.payer}.tax` : taxpayerOf(terms, bill.payer).field;
}

/**
 * SAT checks a CFDI against the parties' data of the day of issue, whichever month it bills.
 * A load or a socio that has left by then keeps the last data that it had.
 */
export function partiesOf(
  contract: Contract,
  { payer, payee, month, issueDate }: Pick<Invoice, 'payer' | 'payee' | 'month' | 'issueDate'>,
): Parties {
  const newestFirst = [monthOf(issueDate), ...monthRange(month, monthOf(issueDate)).reverse()];
  const allTerms = [...new Set(newestFirst.map((each) => contract.termsIn(each)))];
  const lastKnown = (party: string): Taxpayer | null =>
    allTerms.map((terms) => taxpayerOf(terms, party).taxpayer).find(Boolean) ?? null;
  return { issuer: lastKnown(payee), receiver: lastKnown(payer) };
}

/** Clause XVI: ten business days after the month's end. */
export function statementDueDate(terms: Terms, month: Month): IsoDate {
  return addBusinessDays(lastDayOf(month), LAW.STATEMENT_BUSINESS_DAYS.value, terms.extraHolidays);
}

/** Clause XVI: each party hands over its invoice five business days after the statement is received. */
export function invoicingDueDate(terms: Terms, statementReceived: IsoDate): IsoDate {
  return addBusinessDays(statementReceived, LAW.INVOICE_BUSINESS_DAYS.value, terms.extraHolidays);
}

/** Clause XVII between the parties; a load pays by its own supply contract, and a socio by its agreement. */
export function invoiceDueDate(terms: Terms, payer: string, received: IsoDate): IsoDate {
  if (payer === 'permisionario' || payer === 'suministrador') {
    return addBusinessDays(received, LAW.PAYMENT_BUSINESS_DAYS.value, terms.extraHolidays);
  }
  return addDays(
    received,
    (findSocio(terms, payer) ?? findLoad(terms, payer))?.paymentDays ?? DEFAULT_LOAD_PAYMENT_DAYS,
  );
}

/**
 * A socio's adjustments have the term of its invoices, whatever their cause. Where the month's terms no longer have the
 * socio, it is that of the document that it was `lastIssued`.
 */
export function socioDueDate(
  terms: Terms,
  socio: string,
  received: IsoDate,
  lastIssued?: Pick<Invoice, 'issueDate' | 'dueDate'>,
): IsoDate {
  const lastTerm = lastIssued && daysBetween(lastIssued.issueDate, lastIssued.dueDate);
  return addDays(received, findSocio(terms, socio)?.paymentDays ?? lastTerm ?? DEFAULT_SOCIO_PAYMENT_DAYS);
}

export function adjustmentDueDate(terms: Terms, received: IsoDate, cause?: Cause): IsoDate {
  // X.2: calendar days.
  if (cause === 'inaccurate-meter') return addDays(received, LAW.INACCURATE_METER_PAYMENT_DAYS.value);
  return addBusinessDays(received, LAW.PAYMENT_BUSINESS_DAYS.value, terms.extraHolidays);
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
