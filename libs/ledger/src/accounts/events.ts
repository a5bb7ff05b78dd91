import type { Document, IsoDate, Month } from '@porteo/kernel';
import type { BillLine, CancellationMotive, PaymentComplement } from '@porteo/regulation';
import type { Fact, FromFolder } from '../streams/facts';

interface EntryFields extends FromFolder {
  contract: string;
  id: string;
  /** The entry as its author wrote it. The other fields are what it was found to mean. */
  document: Document;
}

/** One document, by its number. */
interface DocumentKey {
  month: Month;
  payer: string;
  number: string;
}

/** What an entry took off a document's total: negative on a credit. */
export interface AppliedAmount {
  number: string;
  amount: string;
}

/** `from` settles `amount` of a debt to `to`. In an offset, `to` settles as much in return. */
export interface Transfer {
  date: IsoDate;
  from: string;
  to: string;
  amount: string;
  applied: AppliedAmount[];
}

/** The rule that chose a deposit's first document. */
export const DEPOSIT_RULES = ['reference', 'exact', 'oldest'] as const;

/** `applied` is what it paid on its day. Documents that are issued later use `unapplied`, which needs no event. */
export interface Deposit extends Transfer {
  /** Null where nothing was open. */
  rule: (typeof DEPOSIT_RULES)[number] | null;
  unapplied: string;
}

export interface DisputedLine extends Omit<BillLine, 'amount'> {
  /** The adjustment's own amount where the scope is `document`; else what the month's documents added up to. */
  billed: string;
  claimed: string | null;
}

/** Whose amounts a dispute speaks of: those of one adjustment, or the month's lines as billed in all. */
export type DisputeScope = 'document' | 'month';

interface DisputeFields extends DocumentKey {
  date: IsoDate;
  reason: string;
  lines: DisputedLine[];
  /** `month` where it is absent. */
  scope?: DisputeScope;
}

interface UpholdingFields extends Resolution {
  /** What the month's lines come to from now on. */
  agreed: BillLine[];
  /** The amounts as the parties agreed them, where they are those of one adjustment. */
  onDocument?: { number: string; agreed: BillLine[] };
}

export interface StampFields extends DocumentKey {
  uuid: string;
  /** The revision of the contract that its CFDI was made from. Absent in what the first releases stored. */
  termsRevision?: number;
  /** The UUIDs that its CFDI is related to as their replacement. */
  replaces?: readonly string[];
}

export interface ComplementFields extends Omit<StampFields, 'month' | 'payer'> {
  /** As it was stamped. */
  complement: PaymentComplement;
}

export interface CancellationFields {
  number: string;
  payer: string;
  uuid: string;
  motive: CancellationMotive;
  /** With motive 01, the number of the CFDI that takes its place. */
  replacement: string | null;
}

interface Resolution {
  date: IsoDate;
  dispute: string;
  month: Month;
  payer: string;
}

export type EntryEvent =
  | Fact<'StatementReceived', EntryFields & { date: IsoDate; month: Month }>
  | Fact<'InvoiceReceived', EntryFields & DocumentKey & { date: IsoDate }>
  | Fact<'PaymentMade', EntryFields & Transfer>
  | Fact<'DepositReceived', EntryFields & Deposit>
  /** With `deposit` it returns a credit balance, and applies to no document. */
  | Fact<'RefundMade', EntryFields & Transfer & { deposit?: string }>
  | Fact<'OffsetMade', EntryFields & Transfer>
  | Fact<'DisputeRaised', EntryFields & DisputeFields>
  | Fact<'DisputeUpheld', EntryFields & UpholdingFields>
  | Fact<'DisputeRejected', EntryFields & Resolution>
  | Fact<'FiscalUuidRecorded', EntryFields & StampFields>
  | Fact<'ComplementStamped', EntryFields & ComplementFields>
  | Fact<'CfdiCancelled', EntryFields & CancellationFields>;

export type EntryEventOf<Type extends EntryEvent['type']> = Extract<EntryEvent, { type: Type }>;

export type AccountEvent =
  | EntryEvent
  /** The entry was a mistake, or the payment bounced. It counts no more. */
  | Fact<'EntryWithdrawn', FromFolder & { contract: string; id: string }>;

export const ACCOUNT_EVENTS: Record<AccountEvent['type'], []> = {
  StatementReceived: [],
  InvoiceReceived: [],
  PaymentMade: [],
  DepositReceived: [],
  RefundMade: [],
  OffsetMade: [],
  DisputeRaised: [],
  DisputeUpheld: [],
  DisputeRejected: [],
  FiscalUuidRecorded: [],
  ComplementStamped: [],
  CfdiCancelled: [],
  EntryWithdrawn: [],
};

export function isAccountEvent(event: Fact): event is AccountEvent {
  return event.type in ACCOUNT_EVENTS;
}
