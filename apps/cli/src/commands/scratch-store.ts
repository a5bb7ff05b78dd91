import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type EventStore, openEventStore } from '@porteo/event-store';
import { type CaseFolder, TemporaryFileFailed } from '@porteo/importers';
import { monthsIn } from '@porteo/ledger';

/** A meter's month is some 8 kB of events. */
const MAX_METER_MONTHS_IN_MEMORY = 20_000;

/** A store for the events of a folder that are not to be kept: in memory, or for a large folder in a temporary file. */
export async function openScratchStore({ readings, file }: CaseFolder): Promise<EventStore> {
  if (readings.meters.length * monthsIn(readings, file.contract).length <= MAX_METER_MONTHS_IN_MEMORY)
    return openEventStore(':memory:');
  const folder = await mkdtemp(join(tmpdir(), 'porteo-')).catch((error: unknown) => {
    throw new TemporaryFileFailed(error);
  });
  try {
    return await openEventStore(join(folder, 'events.db'));
  } finally {
    // An open file needs no name, and so nothing is left however the process ends. Windows refuses until it has ended.
    await rm(folder, { recursive: true }).catch(() => undefined);
  }
}
