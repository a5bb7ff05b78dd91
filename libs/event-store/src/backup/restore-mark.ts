import { randomUUID } from 'node:crypto';
import { type Message, message } from '@porteo/messages';
import type { EventStore } from '../event-store';
import type { BackupSummary } from './format';

/**
 * A restored store begins and ends its restore with an event of this stream, which backups leave out. In between
 * it may hold a close without its invoices, so nothing but that same restore may open it.
 */
export const RESTORE_STREAM = 'restore';

const STEPS = ['RestoreBegun', 'RestoreFinished'] as const;

export async function markRestore(
  store: EventStore,
  type: (typeof STEPS)[number],
  backup: BackupSummary,
): Promise<void> {
  const event = { id: randomUUID(), type, version: 1, at: new Date().toISOString(), by: 'restore' };
  await store.append(RESTORE_STREAM, STEPS.indexOf(type), [{ ...event, data: backup }]);
}

/** The backup whose restore has begun here and not finished, if any. */
export async function unfinishedRestore(store: EventStore): Promise<BackupSummary | undefined> {
  let last;
  for await (const page of store.read(RESTORE_STREAM)) last = page.at(-1);
  return last?.type === 'RestoreBegun' ? (last.data as BackupSummary) : undefined;
}

export function describeUnfinished({ takenAt }: BackupSummary): Message {
  return message('restore-unfinished', { takenAt });
}
