import { type Faults, MAX_FAULTS_SHOWN, Refusal } from '@porteo/regulation';

/** Takes a row that cannot be read. Rows that share a `cause` are at fault for one reason, whatever their values. */
export type Reject = (row: number, reason: string, cause: string) => void;

interface Cause {
  count: number;
  lastRow: number;
  first: { row: number; reason: string }[];
}

export const NOT_A_NUMBER = 'not a number';
/** A wrong value needs a correction of its own, so only more than this many are taken to have one cause. */
export const MOST_VALUES_LISTED = 100;

/** A table's bad rows, for a refusal. A cause that more rows share than a message shows is said once. */
export class RowFaults {
  private readonly causes = new Map<string, Cause>();

  readonly add: Reject = (row, reason, key) => {
    let cause = this.causes.get(key);
    if (!cause) this.causes.set(key, (cause = { count: 0, lastRow: row, first: [] }));
    if (cause.count++ < MAX_FAULTS_SHOWN) cause.first.push({ row, reason });
    cause.lastRow = Math.max(cause.lastRow, row);
  };

  addTo(faults: Faults, placeOf: (line: number) => string, lineOf: (row: number) => number): void {
    let omitted = 0;
    const shown = [...this.causes].flatMap(([key, { count, lastRow, first }]) => {
      if (count <= (key === NOT_A_NUMBER ? MOST_VALUES_LISTED : MAX_FAULTS_SHOWN)) {
        omitted += count - first.length;
        return first;
      }
      const { row, reason } = first[0]!;
      return {
        row,
        reason: `${reason} The same fault is found ${count} times, down to row ${lineOf(lastRow)}.`,
      };
    });
    for (const { row, reason } of shown.sort((a, b) => a.row - b.row))
      faults.add(placeOf(lineOf(row)), reason);
    faults.absorb(new Refusal([], 'invalid', omitted));
  }
}
