import { type Coded, codeOnly } from '@porteo/messages';
import type { Cause, TouchedMonths } from '@porteo/regulation';
import type { Recorded } from '../streams/facts';
import type { ContractChanges } from './changes';
import type { ContractEvent } from './events';

/** What is derived for an amendment or a notice that was filed or withdrawn. */
interface FilingDescription {
  summary: string;
  codedSummary: Coded;
  touches: TouchedMonths;
  /** Where it is more particular than `amendment` or `notice`. */
  cause: Cause;
  offset: true;
}

export type HistoryEntry = Recorded<ContractEvent> & { data: Partial<FilingDescription> };

export function historyEntryOf(event: Recorded<ContractEvent>, changes: ContractChanges): HistoryEntry {
  if (!('id' in event.data)) return event;
  const { touches, cause, offset } = changes.at(event.revision);
  const summary = changes.summaryAt(event.revision);
  const description: Partial<FilingDescription> = {
    ...(summary && { summary: summary.message, codedSummary: codeOnly(summary) }),
    touches,
    ...(cause !== 'amendment' && cause !== 'notice' && { cause }),
    ...(offset && { offset }),
  };
  return { ...event, data: { ...event.data, ...description } } as HistoryEntry;
}
