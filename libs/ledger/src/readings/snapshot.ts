import { RunBuilder } from '@porteo/regulation';
import type { Fact, StreamKind } from '../streams/facts';
import { type ReadingsEvent, type ReadingsOf, recorded, runsOf } from './events';
import { readingOf } from './unfold';

// A month that arrives in small pieces has a second, shorter stream with the same readings in long runs.
// It only saves reading: the month's own stream stays whole, and past versions are replayed from that.

/** Ends a stretch of the copy. The `events` before it stand for all that the month's stream gained, up to `revision`. */
export type SnapshotTaken = Fact<
  'SnapshotTaken',
  {
    events: number;
    revision: number;
    changedAt: [meter: string, revision: number][];
    estimateReplacedAt: [meter: string, revision: number][];
  }
>;

export type SnapshotEvent = ReadingsEvent | SnapshotTaken;

export function snapshotStream(readingsStream: string): string {
  return `snapshot-${readingsStream}`;
}

/** The state is the revision of the month's stream that the copy has reached. */
export const snapshots: StreamKind<number, SnapshotEvent> = {
  events: { ReadingsRecorded: [], ReadingsEstimated: [], ReadingsVoided: [], SnapshotTaken: [] },
  initial: () => 0,
  evolve: (reached, event) => (event.type === 'SnapshotTaken' ? event.data.revision : reached),
  bytes: () => 0,
};

/** Fewer events with the same effect: each meter's readings are joined into runs, and keep their order. */
export async function condense(
  of: ReadingsOf,
  events: AsyncIterable<ReadingsEvent>,
): Promise<ReadingsEvent[]> {
  const condensed: ReadingsEvent[] = [];
  const builders = new Map<string, RunBuilder>();
  const flush = (): void => {
    condensed.push(
      ...recorded(
        of,
        [...builders.values()].flatMap((builder) => builder.finish()),
      ),
    );
  };
  for await (const event of events) {
    if (event.type !== 'ReadingsRecorded') {
      flush();
      const { type, data, attachment } = event;
      condensed.push({ type, data, attachment } as ReadingsEvent);
      continue;
    }
    for (const run of runsOf(event)) {
      if (!builders.has(run.meter)) builders.set(run.meter, new RunBuilder());
      for (let i = 0; i < run.microKwh.length; i++) builders.get(run.meter)!.add(readingOf(run, i));
    }
  }
  flush();
  return condensed;
}
