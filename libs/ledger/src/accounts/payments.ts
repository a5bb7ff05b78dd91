import { type IsoDate, pesosText, ZERO } from '@porteo/kernel';
import type { AppliedAmount, Transfer } from './events';
import { type AccountsState, entriesOf } from './state';

const KINDS = {
  PaymentMade: 'payment',
  DepositReceived: 'deposit',
  RefundMade: 'refund',
  OffsetMade: 'offset',
} as const;

export interface PaymentPart extends AppliedAmount {
  /** The payment's own day; or, where it came out of a credit balance, the day on which the document used it. */
  date: IsoDate;
  fromCredit: boolean;
}

export interface AppliedPayment extends Transfer {
  id: string;
  kind: (typeof KINDS)[keyof typeof KINDS];
  /** The bank's. */
  reference: string | null;
  applied: PaymentPart[];
  /** What is left of a deposit as a credit balance. */
  unapplied: string;
}

/** Every payment, deposit, refund and offset that stands, in the order recorded, with how it was applied to documents. */
export function appliedPayments(state: AccountsState): AppliedPayment[] {
  const credits = new Map(state.credits.map((credit) => [credit.deposit, credit]));
  return entriesOf(state, 'PaymentMade', 'DepositReceived', 'RefundMade', 'OffsetMade').map(
    ({
      type,
      data: {
        id,
        date,
        from,
        to,
        amount,
        applied,
        document: { reference },
      },
    }) => ({
      id,
      kind: KINDS[type],
      date,
      from,
      to,
      amount,
      reference: typeof reference === 'string' || typeof reference === 'number' ? String(reference) : null,
      applied: [
        ...applied.map((part) => ({ ...part, date, fromCredit: false })),
        ...(credits.get(id)?.uses ?? []).map((use) => ({ ...use, fromCredit: true })),
      ],
      unapplied: pesosText(credits.get(id)?.left ?? ZERO),
    }),
  );
}
