import type { RecordedEvent } from '@porteo/event-store';
import { type Document, foldMeter, MAX_ID_LENGTH } from '@porteo/kernel';
import type { Message } from '@porteo/messages';
import { type Contract, readStoredAmendment, readStoredNotice } from '@porteo/regulation';
import { evolved } from '../streams/facts';
import { contractOf, contracts } from './state';

/** A contract whose documents this release cannot read. */
export interface StoppedContract {
  id: string;
  /** `fault` in English. */
  reason: string;
  fault: Message;
  /** The last terms that are stored, unchecked. */
  terms: Document;
  /** Every word of its documents, folded as a meter's name is. Any meter that it has is among them. */
  words: ReadonlySet<string>;
  /** It without the documents that cannot be read. This is enough to store its readings, and never to bill them. */
  partial?: Contract;
}

export function stoppedContract(
  id: string,
  fault: Message,
  events: readonly RecordedEvent[],
): StoppedContract {
  const terms = events.map(({ data }) => (data as { terms?: Document } | null)?.terms).findLast(Boolean);
  return {
    id,
    reason: fault.message,
    fault,
    terms: terms ?? {},
    words: wordsIn(events),
    partial: attempt(() => partialOf(events)),
  };
}

function partialOf(events: readonly RecordedEvent[]): Contract | undefined {
  const unread: unknown[] = [];
  const orSetAside = <T>(source: unknown, read: () => T): T | undefined =>
    attempt(read) ?? void unread.push(source);

  let state = contracts.initial();
  for (const event of events) state = orSetAside(event.data, () => evolved(contracts, state, event)) ?? state;
  const amendments = state.amendments.filter(({ document }) =>
    orSetAside(document, () => readStoredAmendment(document)),
  );
  const { clock } = contractOf({ ...state, amendments: [], notices: [] });
  const notices = state.notices.filter(({ document }) =>
    orSetAside(document, () => readStoredNotice(document, clock)),
  );
  // What was set aside may have moved a point to another clock, and a time without an offset would then be misread.
  return wordsIn([{ data: unread }]).has(foldMeter('timeZone'))
    ? undefined
    : contractOf({ ...state, amendments, notices });
}

/** The names and values in some events, whatever their shape. A point's id is its meter's by default. */
export function wordsIn(events: readonly { data: unknown }[]): Set<string> {
  const words = new Set<string>();
  for (const pending = events.map(({ data }) => data); pending.length > 0;) {
    const value = pending.pop();
    if (Array.isArray(value)) for (const item of value) pending.push(item);
    else if (typeof value === 'object')
      for (const entry of Object.entries(value ?? {})) pending.push(...entry);
    else if (typeof value === 'number' || (typeof value === 'string' && value.length <= MAX_ID_LENGTH))
      words.add(foldMeter(String(value)));
  }
  return words;
}

/** What a later release stored may fail in any way. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
