import type { ReadingBook } from '@porteo/metering';
import type { Journal } from '../streams/journal';
import { importedReadings, type MonthReadings } from './state';

/** What a folder has said of a month. It remembers the last month asked for, so that each part of one does not read it again. */
export class LastImport {
  private known: { stream: string; revision: number; state: MonthReadings } | undefined;

  async at(journal: Journal, stream: string, revision: number): Promise<ReadingBook> {
    const { known } = this;
    // It is changed in place, and so forgotten until that has gone well.
    this.known = undefined;
    const goesOn = known?.stream === stream && known.revision <= revision;
    let state = goesOn ? known.state : importedReadings.initial();
    const range = { after: goesOn ? known.revision : 0, through: revision };
    for await (const event of journal.events(importedReadings, stream, range))
      state = importedReadings.evolve(state, event);
    this.known = { stream, revision, state };
    return state.book;
  }
}
