import type { Message, Place } from '@porteo/messages';
import type { Reading, Run } from '@porteo/metering';

export interface MeterVisitor {
  /**
   * Takes each reading, a meter at a time and in the file's order. `index` counts the rows of data from 0.
   * `reading` is reused, so copy what must be kept, and `row` is valid only during the call.
   */
  onReading(reading: Reading, index: number, contract: string | undefined, row: WrittenRow): void;
  /** Is offered each long stretch of sound readings first. Where it returns `false`, they go to `onReading`. */
  onRun?(run: Run): boolean;
  /** Makes the reading lenient: a bad row comes here, in no set order, and the good ones go on. */
  onRejected?(index: number, reason: string, fault: Message): void;
  /** Comes before each table's rows. `rowAt` stays valid, and finds any of them by its index. */
  onTable?(firstIndex: number, rowAt: (index: number) => RowInFile): void;
}

/** A row as its editor numbers it. */
export interface RowInFile {
  file: string;
  sheet?: string;
  row: number;
}

export interface WrittenRow {
  /** The file, the sheet and the row. */
  where(): Place;
  /** The same in English. */
  place(): string;
  /** The offset written with the time, in minutes ahead of UTC, or NaN. */
  offset(): number;
}
