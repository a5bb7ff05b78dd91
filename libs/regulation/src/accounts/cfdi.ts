import { addMonths, type IsoDate, monthOf } from '@porteo/kernel';
import type { Message } from '@porteo/messages';
import { type Adjustment, type Invoice, type Parties, taxpayerOf } from '../billing/documents';
import type { Taxpayer } from '../contract/tax';
import type { Terms } from '../contract/terms';

// What SAT asks for, beside the invoice itself: the ledger works these out, and the documents library writes them.

/** The keys of c_FormaPago by which money arrives: cash, cheque, transfer, credit card and debit card. */
export const PAYMENT_FORMS = ['01', '02', '03', '04', '28'] as const;
export const BY_TRANSFER = '03';
export const BY_OFFSET = '17';

/** Errors, with a replacement; errors, without one; it never took place. 04 is for global invoices, and Porteo issues none. */
export const CANCELLATION_MOTIVES = ['01', '02', '03'] as const;
export type CancellationMotive = (typeof CANCELLATION_MOTIVES)[number];

export const COMPLEMENT_RULE = 'RMF 2.7.1.32';

/** The fifth calendar day of the month after the payment. */
export function complementDueDate(paidOn: IsoDate): IsoDate {
  return `${addMonths(monthOf(paidOn), 1)}-05`;
}

/** What one payment did to one document. */
export interface Instalment {
  number: string;
  /** The document's; null until it is stamped. */
  uuid: string | null;
  /** The parcialidad, from 1. */
  instalment: number;
  /** By the earlier instalments. */
  paidBefore: string;
  /** The total, less those and the credit notes that had been issued. */
  balanceBefore: string;
  amount: string;
  balanceAfter: string;
}

/** The figures of a payment complement (Pagos 2.0). */
export interface PaymentComplement {
  contract: string;
  number: string;
  /** The id of the payment, deposit or offset. */
  payment: string;
  date: IsoDate;
  payer: string;
  payee: Invoice['payee'];
  /** A key of c_FormaPago. */
  form: string;
  /** The bank's. */
  reference: string | null;
  /** More than its documents took, where a deposit left a credit balance. */
  amount: string;
  documents: Instalment[];
}

/** A CFDI's own `Serie` and `Folio`. */
export interface Folio {
  series?: string;
  folio?: string;
}

/** All that a document's CFDI is made from. None of it changes once the document is stamped. */
export interface FiscalDocument {
  /** With the rate and the parties that its CFDI has. */
  document: Invoice | Adjustment;
  /** Those of its month, for the names of the points and the product key. */
  terms: Terms;
  /** The fiscal UUID of the invoice that it corrects. */
  relatedUuid?: string;
  /** Of the CFDIs that it takes the place of. */
  replacedUuids?: readonly string[];
  isStamped: boolean;
  /** It was stamped under a release that did not hold tax data against SAT's catalogues. */
  skipCatalogues?: boolean;
}

/** The same for a payment complement. */
export interface FiscalComplement {
  complement: PaymentComplement;
  parties: Parties;
  /** The documents that it pays, in its order, each with the folio that its stamped file has, if that is on file. */
  paid: (FiscalDocument & { stampedAs?: Folio })[];
  replacedUuids?: readonly string[];
  isStamped: boolean;
}

export type CfdiSource = FiscalDocument | FiscalComplement;

/** A file as a certified provider gave it back. */
export interface StampedCfdi extends Folio {
  /** The file's, for messages. */
  name: string;
  xml: string;
  uuid: string;
  /** The order in which several are taken in: invoices, the notes that are related to them, and then payments. */
  rank: number;
  /** False where it has a complement whose part in the sealed text Porteo does not know. */
  isSealVerified: boolean;
  /** How it differs from the CFDI that Porteo writes. */
  differencesFrom(source: CfdiSource): Message[];
}

/** What SAT is asked to cancel. */
export interface CancellationRequest {
  issuerRfc: string;
  uuid: string;
  motive: CancellationMotive;
  /** With motive 01, the UUID of its replacement. */
  replacedBy: string | null;
}

const MAX_SERIES_LENGTH = 25;

/** `Serie` is the contract's id, cut where it is too long, and `Folio` the rest of the number. */
export function folioOf({ contract, number }: { contract: string; number: string }): Required<Folio> {
  const cut = `${contract.slice(0, MAX_SERIES_LENGTH - 1).replace(/\p{Cs}$/u, '')}…`;
  return {
    series: contract.length > MAX_SERIES_LENGTH ? cut : contract,
    folio: number.replace(`${contract}-`, ''),
  };
}

/** Null where its tax data are missing. */
export function issuerOf(source: CfdiSource): Taxpayer | null {
  if ('complement' in source) return source.parties.issuer;
  const { document, terms } = source;
  return document.parties ? document.parties.issuer : (taxpayerOf(terms, document.payee).taxpayer ?? null);
}
