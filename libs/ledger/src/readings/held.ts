import type { Message } from '@porteo/messages';
import type { Fact, StreamKind } from '../streams/facts';
import type { Journal } from '../streams/journal';
import type { JsonReading } from './json-reading';
import type { BatchScope } from './router';

// Readings that cannot be judged, because their contract or their month cannot be read, wait in a stream of their own.
// To refuse them would hold up the other contracts in their sender's batch or partition.

/** A reading as it was sent. */
export type SentReading = Partial<JsonReading> & { end?: string; contract?: string };

export type HeldEvent =
  | Fact<'ReadingsHeld', { scope: BatchScope; readings: SentReading[] }>
  /** Those up to this revision have been taken in. */
  | Fact<'HeldReadingsReleased', { through: number }>;

/** Readings that wait for one contract. */
export interface HeldReadings {
  contract: string;
  /** `fault` in English. */
  reason: string;
  fault: Message;
  readings: SentReading[];
}

const MAX_EVENT_READINGS = 500;

export function heldStream(contract: string): string {
  return `held-${contract}`;
}

/** The state is the last revision that has been released. */
export const heldReadings: StreamKind<number, HeldEvent> = {
  events: { ReadingsHeld: [], HeldReadingsReleased: [] },
  initial: () => 0,
  evolve: (released, event) => (event.type === 'HeldReadingsReleased' ? event.data.through : released),
  bytes: () => 0,
};

export async function hold(
  journal: Journal,
  { contract, readings }: HeldReadings,
  scope: BatchScope,
  by: string,
): Promise<void> {
  const events: HeldEvent[] = [];
  for (let from = 0; from < readings.length; from += MAX_EVENT_READINGS)
    events.push({
      type: 'ReadingsHeld',
      data: { scope, readings: readings.slice(from, from + MAX_EVENT_READINGS) },
    });
  await journal.transact(heldReadings, heldStream(contract), () => ({
    entries: events.map((event) => ({ by, facts: [event] })),
    result: undefined,
  }));
}

/** Hands what waits for a contract to `take`, oldest first, until that answers false. To take it twice does no harm. */
export async function release(
  journal: Journal,
  contract: string,
  take: (readings: SentReading[], scope: BatchScope, by: string) => Promise<boolean>,
): Promise<void> {
  const stream = heldStream(contract);
  const { state: after } = await journal.load(heldReadings, stream);
  let through = after;
  for await (const event of journal.events(heldReadings, stream, { after })) {
    if (event.type !== 'ReadingsHeld') continue;
    if (!(await take(event.data.readings, event.data.scope, event.by))) break;
    through = event.revision;
  }
  await journal.execute(heldReadings, stream, 'release', (released): HeldEvent[] =>
    through > released ? [{ type: 'HeldReadingsReleased', data: { through } }] : [],
  );
}
