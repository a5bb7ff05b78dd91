import { type EventMark, type EventPage, type EventStore, type Position, START } from '@porteo/event-store';

/** A place in the order of events, with the last event before it, by which its store can be recognised. */
export interface Checkpoint {
  position: Position;
  last?: EventMark;
  /** Views are computed from the streams as they stand, so they may reflect events after `last`, up to this one. */
  newest?: EventMark;
  /** The identity of the store that the views come from. */
  store?: string;
}

export const BEGINNING: Checkpoint = { position: START };

export function earliestOf(checkpoints: readonly Checkpoint[]): Checkpoint {
  return checkpoints.reduce((earliest, each) => (each.position < earliest.position ? each : earliest));
}

export function checkpointAfter({ events, position }: EventPage, before: Checkpoint): Checkpoint {
  const event = events.at(-1);
  if (!event) return { position, last: before.last };
  const { stream, revision, id } = event;
  return { position, last: { stream, revision, id, position: event.position } };
}

/**
 * Where a checkpoint's last event is in this store. Undefined where it is not there: the store was replaced,
 * or restored from an older backup, and the checkpoint means nothing in it.
 */
export async function locate(store: EventStore, { last }: Checkpoint): Promise<Position | undefined> {
  if (!last) return START;
  for await (const [event] of store.read(last.stream, { after: last.revision - 1, through: last.revision }))
    if (event?.id === last.id) return event.position;
  return undefined;
}
