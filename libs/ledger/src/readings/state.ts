import { ReadingBook } from '@porteo/regulation';
import type { StreamKind } from '../streams/facts';
import { type ReadingsEvent, runsOf } from './events';

/** A contract's readings of one month. It is changed in place. */
export interface MonthReadings {
  book: ReadingBook;
  revision: number;
  /** The revision at which each meter last changed. */
  changedAt: Map<string, number>;
}

export const monthReadings: StreamKind<MonthReadings, ReadingsEvent> = {
  events: { ReadingsRecorded: [], ReadingsVoided: [] },
  initial: () => ({ book: new ReadingBook(), revision: 0, changedAt: new Map() }),
  evolve(state, event) {
    if (event.type === 'ReadingsVoided') state.book.void(event.data, event.data);
    else for (const run of runsOf(event)) state.book.put(run);
    for (const meter of metersOf(event)) state.changedAt.set(meter, event.revision);
    state.revision = event.revision;
    return state;
  },
  bytes: ({ book }) => book.bytes,
};

/** The same stream, with only what a case folder has said. */
export const importedReadings: StreamKind<MonthReadings, ReadingsEvent> = {
  ...monthReadings,
  evolve: (state, event) => (event.data.origin === 'folder' ? monthReadings.evolve(state, event) : state),
};

function metersOf(event: ReadingsEvent): readonly string[] {
  return event.type === 'ReadingsVoided' ? [event.data.meter] : event.data.meters;
}
