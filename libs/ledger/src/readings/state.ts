import type { EventStore } from '@porteo/event-store';
import { DAY_MS } from '@porteo/kernel';
import { endOf, ReadingBook, READING_KINDS, type Run } from '@porteo/metering';
import { factOf, type Loaded, type Recorded, type StreamKind } from '../streams/facts';
import { inParts } from '../streams/in-parts';
import { orUnreadable, Unreadable } from '../streams/unreadable';
import { type SentBooks, sentRunsOf } from './ahead';
import type { ReadingsEvent } from './events';
import { snapshots, snapshotStream } from './snapshot';

/** A contract's readings of one month. It is changed in place. */
export interface MonthReadings extends SentBooks {
  revision: number;
  /** The revision at which each meter last changed. */
  changedAt: Map<string, number>;
  /** For each meter that has had estimates, the revision at which a real reading last replaced one, or 0. */
  estimateReplacedAt: Map<string, number>;
}

/** A smaller book is not worth packing: some 170 meters' month. */
const PACKED_FROM_BYTES = 16 * 2 ** 20;

export const monthReadings: StreamKind<MonthReadings, ReadingsEvent> = {
  events: { ReadingsRecorded: [], ReadingsEstimated: [], ReadingsVoided: [] },
  initial: () => ({
    book: new ReadingBook(),
    revision: 0,
    changedAt: new Map(),
    estimateReplacedAt: new Map(),
  }),
  evolve(state, event) {
    if (event.type === 'ReadingsVoided') {
      state.book.void(event.data, event.data);
      state.onTime?.void(event.data, event.data);
    } else {
      const { onTime, ahead } = sentRunsOf(event);
      for (const run of onTime) {
        put(state, run, event.revision);
        state.onTime?.put(run);
      }
      if (ahead.length > 0) state.onTime ??= state.book.copy();
      for (const run of ahead) put(state, run, event.revision);
    }
    for (const meter of metersOf(event)) state.changedAt.set(meter, event.revision);
    state.revision = event.revision;
    return state;
  },
  copy: ({ book, onTime, revision, changedAt, estimateReplacedAt }) => ({
    book: book.copy(),
    ...(onTime && { onTime: onTime.copy() }),
    revision,
    changedAt: new Map(changedAt),
    estimateReplacedAt: new Map(estimateReplacedAt),
  }),
  bytes: ({ book, onTime }) => book.bytes + (onTime?.bytes ?? 0),
  // A snapshot is only a shortcut, so one that a later release took stops nothing.
  async snapshot(store, stream) {
    const loaded = await orUnreadable(lastSnapshot(store, stream));
    return loaded instanceof Unreadable ? { state: monthReadings.initial(), revision: 0 } : loaded;
  },
};

/** The same stream, with only what a case folder has said. */
export const importedReadings: StreamKind<MonthReadings, ReadingsEvent> = {
  ...monthReadings,
  snapshot: undefined,
  evolve: (state, event) => (event.data.origin === 'folder' ? monthReadings.evolve(state, event) : state),
};

async function lastSnapshot(store: EventStore, stream: string): Promise<Loaded<MonthReadings>> {
  const state = monthReadings.initial();
  let copied: Recorded<ReadingsEvent>[] = [];
  for await (const page of inParts(store.read(snapshotStream(stream)))) {
    for (const event of page.map((each) => factOf(snapshots, each))) {
      if (event.type !== 'SnapshotTaken') {
        copied.push(event);
        continue;
      }
      const { events, revision, changedAt, estimateReplacedAt } = event.data;
      // Any before those are of a snapshot that was cut off between its appends.
      for await (const part of inParts([copied.slice(copied.length - events)]))
        for (const each of part) monthReadings.evolve(state, each);
      copied = [];
      state.revision = revision;
      state.changedAt = new Map(changedAt);
      state.estimateReplacedAt = new Map(estimateReplacedAt);
    }
  }
  return { state, revision: state.revision };
}

function put({ book, estimateReplacedAt }: MonthReadings, run: Run, revision: number): void {
  const { meter, startMs: fromMs } = run;
  if (run.kind === 'estimated') estimateReplacedAt.set(meter, estimateReplacedAt.get(meter) ?? 0);
  else if (estimateReplacedAt.has(meter)) {
    const { minutes, kind } = book.standing(meter, { fromMs, toMs: endOf(run) });
    if (kind.some((index, at) => READING_KINDS[index] === 'estimated' && minutes[at]! > 0))
      estimateReplacedAt.set(meter, revision);
  }
  book.put(run);
  // A run that reaches midnight in UTC may have filled a page.
  const endsDay = Math.floor(endOf(run) / DAY_MS) > Math.floor(fromMs / DAY_MS);
  if (endsDay && book.bytes > PACKED_FROM_BYTES) book.pack(meter);
}

function metersOf(event: ReadingsEvent): readonly string[] {
  return event.type === 'ReadingsVoided' ? [event.data.meter] : event.data.meters;
}
