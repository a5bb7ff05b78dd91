import type { IsoDate, Month } from '@porteo/kernel';
import type { Coded } from '@porteo/messages';
import { LIFE_DEADLINE_KINDS } from '@porteo/regulation';

export const DEADLINE_KINDS = [
  'statement',
  'invoice',
  'payment',
  'dispute-window',
  'reconciliation',
  'corrected-invoice',
  'meter-test',
  'meter-test-notice',
  'meter-failure-test',
  'meter-requested-test',
  'convenio-review',
  'bank-year-end',
  'dispute-escalation',
  'payment-complement',
  ...LIFE_DEADLINE_KINDS,
] as const;

/** Something that is still to be done, and the last day for it. */
export interface Deadline extends Coded {
  /** Unique within the contract. A receipt that moves the date leaves it the same. */
  id: string;
  contract: string;
  kind: (typeof DEADLINE_KINDS)[number];
  dueDate: IsoDate;
  status: 'upcoming' | 'overdue';
  /** Calendar days, negative once it is overdue. */
  daysLeft: number;
  /** Who must act; null where both parties must. */
  party: string | null;
  month: Month | null;
  /** The document's or complement's number, the dispute's id or the meter. */
  subject: string | null;
  /** What is left to pay. */
  amount: string | null;
  clause: string;
  description: string;
}

/** A deadline before it is compared with a day. */
export type Duty = Pick<Deadline, 'id' | 'kind' | 'dueDate' | 'party' | 'clause'> & { what: Coded } & Partial<
    Pick<Deadline, 'month' | 'subject' | 'amount'>
  >;
