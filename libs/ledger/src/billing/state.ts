import { addMonths, type Month } from '@porteo/kernel';
import { sentenceList } from '@porteo/messages';
import type { Adjustment, Contract, Invoice, Payee } from '@porteo/regulation';
import { afterEntry, afterIssue } from '../accounts/credit-balances';
import { type AccountEvent, ACCOUNT_EVENTS, isAccountEvent } from '../accounts/events';
import { evolveStamps, type Stamp } from '../accounts/stamps';
import type { AccountsState } from '../accounts/state';
import { evolveHolds, type HoldEvent, HOLD_EVENTS, type HoldsState, isHoldEvent } from '../review/hold-state';
import type { Recorded, StreamKind } from '../streams/facts';
import { appended } from '../streams/growing';
import {
  bytesOfMonth,
  type ClosedMonth,
  documentNumbered,
  monthOfParts,
  type MonthParts,
  packedVersion,
  partsOf,
  type RecordedVersion,
} from './closed-month';
import type { LedgerEvent, Seal, StatementVersion, StoredAdjustment, StoredReview } from './events';
import { withReason } from './reasons';
import { Shelf } from './shelf';
import { adjustmentWithCodes, restatedWithCodes } from './upcasts';

export type { ClosedMonth, RecordedVersion };

/** A document that counts no more, and the adjustment that reverses it. */
export interface VoidedDocument {
  document: Invoice | Adjustment;
  reversal: Adjustment;
  voidedWith: string;
}

export interface LedgerState extends AccountsState, HoldsState {
  /** In order and without gaps, from the contract's first month. */
  months: readonly ClosedMonth[];
  /** How many documents each series has. */
  issued: Readonly<Record<Payee, number>>;
  /** Adjustments are recorded ahead of the close that they go with. */
  awaitingClose: readonly StoredAdjustment[];
  /** Every fiscal UUID that was ever recorded, withdrawn or not, in order. */
  stamps: readonly Stamp[];
  voided: readonly VoidedDocument[];
  /** The months that were reopened and are not closed again yet. */
  reopened: Readonly<Record<Month, { reason: string; versions: readonly RecordedVersion[] }>>;
  lastSeal?: Seal;
  /** Of the last request that stored a version. */
  lastReview?: StoredReview;
  /** The revision of the contract at which a change of its bounds was last announced. */
  boundsChangingAt?: number;
}

const DOCUMENT_BYTES = 2000;
const ENTRY_BYTES = 1000;

export const ledgers: StreamKind<LedgerState, LedgerEvent> = {
  events: {
    MonthClosed: [],
    MonthRestated: [restatedWithCodes],
    MonthConfirmed: [],
    MonthReopened: [],
    InvoiceIssued: [],
    AdjustmentIssued: [adjustmentWithCodes],
    BoundsChangeAnnounced: [],
    ...HOLD_EVENTS,
    ...ACCOUNT_EVENTS,
  },
  initial: () => ({
    months: [],
    issued: { permisionario: 0, suministrador: 0 },
    awaitingClose: [],
    voided: [],
    reopened: {},
    holds: [],
    acknowledged: [],
    stamps: [],
    entries: [],
    credits: [],
    corrections: [],
    overruled: [],
  }),
  evolve: (state, event) => {
    if (event.type === 'BoundsChangeAnnounced')
      return { ...state, boundsChangingAt: event.data.termsRevision };
    if (isHoldEvent(event)) return { ...state, ...evolveHolds(state, event) };
    if (event.type === 'InvoiceIssued' || event.type === 'AdjustmentIssued')
      return afterIssue(evolve(state, event), event.data);
    if (!isAccountEvent(event)) return evolve(state, event);
    return { ...afterEntry(state, event), stamps: evolveStamps(state.stamps, event) };
  },
  copy: (state) => state,
  bytes: ({ months, voided, entries }) =>
    months.reduce((total, month) => total + bytesOfMonth(month), 0) +
    2 * DOCUMENT_BYTES * voided.length +
    ENTRY_BYTES * entries.length,
};

function evolve(
  state: LedgerState,
  event: Recorded<Exclude<LedgerEvent, AccountEvent | HoldEvent | { type: 'BoundsChangeAnnounced' }>>,
): LedgerState {
  const change = (changed: (parts: MonthParts) => Partial<MonthParts>): LedgerState =>
    withMonth(state, event.data.month, changed);
  const markOf = ({ version, changes }: StatementVersion): RecordedVersion => {
    const { revision, at, by } = event;
    return { version, changes: changes.map(withReason), revision, at, by };
  };
  const corrections = state.corrections.filter(({ month }) => month !== event.data.month);
  const counted = (payee: Payee): LedgerState['issued'] => ({
    ...state.issued,
    [payee]: state.issued[payee] + 1,
  });

  switch (event.type) {
    case 'MonthClosed': {
      const { seal, closing, estimatedLines, ...data } = event.data;
      const { [data.month]: earlier, ...reopened } = state.reopened;
      const own = state.awaitingClose.filter(({ withClose }) => withClose === data.month);
      const month = monthOfParts({
        fields: {
          ...data,
          changes: data.changes.map(withReason),
          versions: [
            ...(earlier?.versions ?? []),
            { ...markOf(event.data), ...(seal && { digest: seal.digest }) },
          ],
          closedAt: event.at,
          closeReview: data.review,
        },
        ...packedVersion({ closing, estimatedLines }),
        invoices: new Shelf(),
        adjustments: new Shelf(),
        adjustmentsWithClose: Shelf.of(own.map(adjustmentOf)),
      });
      const awaitingClose = state.awaitingClose.filter(({ withClose }) => withClose !== data.month);
      return {
        ...state,
        months: [...state.months, month],
        awaitingClose,
        reopened,
        lastSeal: seal ?? state.lastSeal,
        lastReview: data.review,
      };
    }
    case 'MonthRestated': {
      const { closing, estimatedLines, ...data } = event.data;
      return {
        ...change(({ fields }) => ({
          fields: {
            ...fields,
            issueDate: undefined,
            ...data,
            changes: data.changes.map(withReason),
            versions: [...fields.versions, markOf(event.data)],
          },
          ...packedVersion({ closing, estimatedLines }),
        })),
        corrections,
        lastReview: data.review,
      };
    }
    case 'MonthConfirmed':
      return { ...change(({ fields }) => ({ fields: { ...fields, basis: event.data.basis } })), corrections };
    case 'MonthReopened': {
      const { month, reason } = event.data;
      const reopened = { ...state.reopened, [month]: { reason, versions: versionsOf(state, month) } };
      return { ...state, months: state.months.slice(0, -1), reopened, corrections, lastReview: undefined };
    }
    case 'InvoiceIssued':
      return {
        ...change(({ invoices }) => ({ invoices: invoices.with(event.data) })),
        issued: counted(event.data.payee),
      };
    case 'AdjustmentIssued':
      if (event.data.voids) return { ...reversed(state, event.data), issued: counted(event.data.payee) };
      return {
        ...change(({ adjustments }) => ({ adjustments: adjustments.with(adjustmentOf(event.data)) })),
        issued: counted(event.data.payee),
        awaitingClose: event.data.withClose ? appended(state.awaitingClose, event.data) : state.awaitingClose,
      };
  }
}

function withMonth(
  state: LedgerState,
  month: Month,
  changed: (parts: MonthParts) => Partial<MonthParts>,
): LedgerState {
  const months = state.months.map((closed) =>
    closed.month === month ? monthOfParts({ ...partsOf(closed), ...changed(partsOf(closed)) }) : closed,
  );
  return { ...state, months };
}

function reversed(state: LedgerState, reversal: StoredAdjustment): LedgerState {
  const document = documentNumbered([closedMonth(state, reversal.month)!], reversal.voids!)!;
  return {
    ...withMonth(state, reversal.month, ({ invoices, adjustments }) => ({
      invoices: invoices.without(reversal.voids!),
      adjustments: adjustments.without(reversal.voids!),
    })),
    voided: appended(state.voided, {
      document,
      reversal: adjustmentOf(reversal),
      voidedWith: reversal.voidedWith!,
    }),
  };
}

/** Of a closed month, or of one that was reopened. */
export function versionsOf(state: LedgerState, month: Month): readonly RecordedVersion[] {
  return (closedMonth(state, month) ?? state.reopened[month])?.versions ?? [];
}

/** The document as answers give it: with its reasons in English, and without what only the ledger needs. */
export function adjustmentOf({ withClose, voidedWith, ...adjustment }: StoredAdjustment): Adjustment {
  return { ...adjustment, ...sentenceList('reasons', adjustment.codedReasons) };
}

export function closedMonth(state: LedgerState, month: Month): ClosedMonth | undefined {
  return state.months.findLast((closed) => closed.month === month);
}

export function firstOpenMonth({ months }: LedgerState, contract: Contract): Month {
  const last = months.at(-1);
  return last ? addMonths(last.month, 1) : contract.firstMonth;
}

export function isBilledElsewhere(contract: Contract, month: Month): boolean {
  return month <= (contract.termsIn(month).billedThrough ?? '');
}
