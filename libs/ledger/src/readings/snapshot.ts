import { type Run, RunBuilder } from '@porteo/metering';
import type { Fact, Recorded, StreamKind } from '../streams/facts';
import { sentRunsOf } from './ahead';
import { type ReadingsEvent, type ReadingsOf, recorded } from './events';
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

/** To encode more at once would hold the thread for over 50 ms. */
const MAX_GATHERED_READINGS = 1_000_000;

/**
 * Fewer events with the same effect: each meter's readings are joined into runs, and keep their order.
 * A copy has a later time than its events, so it says outright which readings were sent ahead.
 */
export async function condense(
  of: ReadingsOf,
  events: AsyncIterable<Recorded<ReadingsEvent>>,
): Promise<ReadingsEvent[]> {
  const condensed: ReadingsEvent[] = [];
  const meters = new Map<string, { builder: RunBuilder; ahead: boolean }>();
  let gathered = 0;
  const flush = (): void => {
    for (const ahead of [false, true]) {
      const alike = [...meters.values()].filter((each) => each.ahead === ahead);
      condensed.push(
        ...recorded(
          of,
          alike.flatMap(({ builder }) => builder.finish()),
          { ahead },
        ),
      );
    }
    meters.clear();
    gathered = 0;
  };
  const add = (run: Run, ahead: boolean): void => {
    if (meters.get(run.meter)?.ahead === !ahead) flush();
    if (!meters.has(run.meter)) meters.set(run.meter, { builder: new RunBuilder(), ahead });
    const { builder } = meters.get(run.meter)!;
    for (let i = 0; i < run.microKwh.length; i++) builder.add(readingOf(run, i));
    if ((gathered += run.microKwh.length) > MAX_GATHERED_READINGS) flush();
  };
  for await (const event of events) {
    if (event.type !== 'ReadingsRecorded') {
      flush();
      const { type, data, attachment } = event;
      condensed.push({ type, data, attachment } as ReadingsEvent);
      continue;
    }
    const { onTime, ahead } = sentRunsOf(event);
    for (const run of onTime) add(run, false);
    for (const run of ahead) add(run, true);
  }
  flush();
  return condensed;
}
