import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { StoredWarning } from '../review/warning';
import { digestOf } from '../streams/digest';
import type { LedgerEvent, StoredReview } from './events';

/** Names all that a request would issue: every field of its documents, its statements and its warnings. */
export function reviewOf(events: readonly LedgerEvent[], warnings: StoredWarning[]): StoredReview {
  const outcome = events.flatMap((event): unknown[] => {
    if (event.type === 'MonthConfirmed') return [];
    return [event.type, 'digest' in event.data ? [event.data.version, event.data.digest] : event.data];
  });
  return { warnings, approval: digestOf(JSON.stringify([outcome, warnings.map(({ id }) => id)])) };
}

export function checkApproved(approve: string | undefined, { approval }: StoredReview): void {
  if (approve === undefined || approve === approval) return;
  throw new Refusal(at('approve', message('not-as-approved', { approval: approve })), 'conflict');
}

/** Keeps the review with the last version, so that a repeated request gets the same answer. */
export function withReview(groups: readonly LedgerEvent[][], review: StoredReview): LedgerEvent[][] {
  const last = groups.flat().findLast(({ type }) => type === 'MonthClosed' || type === 'MonthRestated');
  return groups.map((facts) =>
    facts.map((fact) =>
      fact === last ? ({ ...fact, data: { ...fact.data, review } } as LedgerEvent) : fact,
    ),
  );
}
