import { type EventStore, openEventStore } from '@porteo/event-store';
import type { CaseFolder } from '@porteo/importers';
import { monthsIn } from '@porteo/ledger';

/** A meter's month is some 8 kB of events. */
const MAX_METER_MONTHS_IN_MEMORY = 20_000;

/** A store for the events of a folder that are not to be kept. */
export function openScratchStore({ readings, file }: CaseFolder): Promise<EventStore> {
  const meterMonths = readings.meters.length * monthsIn(readings, file.contract).length;
  return openEventStore(meterMonths > MAX_METER_MONTHS_IN_MEMORY ? ':temporary:' : ':memory:');
}
