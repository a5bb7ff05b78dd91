import { addMonths, type Month } from '@porteo/kernel';
import { sentenceList } from '@porteo/messages';
import type { Adjustment, Contract, Invoice, Payee } from '@porteo/regulation';
import { afterEntry, afterIssue } from '../accounts/credit-balances';
import { type AccountEvent, ACCOUNT_EVENTS, isAccountEvent } from '../accounts/events';
import { evolveStamps, type Stamp } from '../accounts/stamps';
import type { AccountsState } from '../accounts/state';
import { evolveHolds, HOLD_EVENTS, type HoldEvent, type HoldsState, isHoldEvent } from '../review/hold-state';
import type { Recorded, StreamKind } from '../streams/facts';
import type { LedgerEvent, Seal, StatementVersion, StoredReview, StoredAdjustment } from './events';
import { withReason, type WordedChange } from './reasons';
import { adjustmentWithCodes, restatedWithCodes } from './upcasts';

/** Where a version of a statement is in the ledger, and who made it and when. */
export interface RecordedVersion {
  version: number;
  changes: WordedChange[];
  revision: number;
  at: string;
  by: string;
  /** On a close: the digest of the ledger through its invoices. */
  digest?: string;
}

/** A closed month in its latest version. */
export interface ClosedMonth extends StatementVersion {
  changes: WordedChange[];
  versions: readonly RecordedVersion[];
  /** Of its close; the latest, if it was reopened. */
  closedAt: string;
  closeReview?: StoredReview;
  /** Those that stand. A voided document and its reversal are in the ledger's `voided`. */
  invoices: readonly Invoice[];
  /** Those that correct this month. */
  adjustments: readonly Adjustment[];
  /** Those for earlier months that were issued with its close. */
  adjustmentsWithClose: readonly Adjustment[];
}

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
  bytes: ({ months, issued, entries }) =>
    DOCUMENT_BYTES * (10 * months.length + issued.permisionario + issued.suministrador + entries.length),
};

function evolve(
  state: LedgerState,
  event: Recorded<Exclude<LedgerEvent, AccountEvent | HoldEvent | { type: 'BoundsChangeAnnounced' }>>,
): LedgerState {
  const change = (changed: (month: ClosedMonth) => Partial<ClosedMonth>): LedgerState => ({
    ...state,
    months: state.months.map((month) =>
      month.month === event.data.month ? { ...month, ...changed(month) } : month,
    ),
  });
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
      const { seal, ...data } = event.data;
      const { [data.month]: earlier, ...reopened } = state.reopened;
      const own = state.awaitingClose.filter(({ withClose }) => withClose === data.month);
      const month = {
        ...data,
        changes: data.changes.map(withReason),
        versions: [...(earlier?.versions ?? []), { ...markOf(data), ...(seal && { digest: seal.digest }) }],
        closedAt: event.at,
        closeReview: data.review,
        invoices: [],
        adjustments: [],
        adjustmentsWithClose: own.map(adjustmentOf),
      };
      const awaitingClose = state.awaitingClose.filter((adjustment) => !own.includes(adjustment));
      return {
        ...state,
        months: [...state.months, month],
        awaitingClose,
        reopened,
        lastSeal: seal ?? state.lastSeal,
        lastReview: data.review,
      };
    }
    case 'MonthRestated':
      return {
        ...change(({ versions }) => ({
          issueDate: undefined,
          ...event.data,
          changes: event.data.changes.map(withReason),
          versions: [...versions, markOf(event.data)],
        })),
        corrections,
        lastReview: event.data.review,
      };
    case 'MonthConfirmed':
      return { ...change(() => ({ basis: event.data.basis })), corrections };
    case 'MonthReopened': {
      const { month, reason } = event.data;
      const reopened = { ...state.reopened, [month]: { reason, versions: versionsOf(state, month) } };
      return { ...state, months: state.months.slice(0, -1), reopened, corrections, lastReview: undefined };
    }
    case 'InvoiceIssued':
      return {
        ...change(({ invoices }) => ({ invoices: [...invoices, event.data] })),
        issued: counted(event.data.payee),
      };
    case 'AdjustmentIssued':
      if (event.data.voids) return { ...reversed(state, event.data), issued: counted(event.data.payee) };
      return {
        ...change(({ adjustments }) => ({ adjustments: [...adjustments, adjustmentOf(event.data)] })),
        issued: counted(event.data.payee),
        awaitingClose: event.data.withClose ? [...state.awaitingClose, event.data] : state.awaitingClose,
      };
  }
}

function reversed(state: LedgerState, reversal: StoredAdjustment): LedgerState {
  const closed = closedMonth(state, reversal.month)!;
  const stands = ({ number }: Invoice): boolean => number !== reversal.voids;
  const document = [...closed.invoices, ...closed.adjustments].find((each) => !stands(each))!;
  const left = {
    ...closed,
    invoices: closed.invoices.filter(stands),
    adjustments: closed.adjustments.filter(stands),
  };
  return {
    ...state,
    months: state.months.map((month) => (month === closed ? left : month)),
    voided: [
      ...state.voided,
      { document, reversal: adjustmentOf(reversal), voidedWith: reversal.voidedWith! },
    ],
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
