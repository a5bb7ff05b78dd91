import { type Faults, MAX_FAULTS_SHOWN, Refusal } from '@porteo/kernel';
import { type Code, type Message, message, type Place } from '@porteo/messages';

/** Takes a row that cannot be read. */
export type Reject = (row: number, reason: Message) => void;

/** Rows whose faults have one code are at fault for one reason, whatever their values. */
interface Cause {
  count: number;
  lastRow: number;
  first: { row: number; reason: Message }[];
}

const WRONG_VALUES: readonly string[] = ['cell-not-a-number', 'cell-has-other-decimal-mark'] satisfies Code[];
/** A wrong value needs a correction of its own, so only more than this many are taken to have one cause. */
export const MOST_VALUES_LISTED = 100;

/** A table's bad rows, for a refusal. A cause that more rows share than a message shows is said once. */
export class MeterRowFaults {
  private readonly causes = new Map<string, Cause>();

  readonly add: Reject = (row, reason) => {
    let cause = this.causes.get(reason.code);
    if (!cause) this.causes.set(reason.code, (cause = { count: 0, lastRow: row, first: [] }));
    if (cause.count++ < MAX_FAULTS_SHOWN) cause.first.push({ row, reason });
    cause.lastRow = Math.max(cause.lastRow, row);
  };

  addTo(faults: Faults, placeOf: (line: number) => Place, lineOf: (row: number) => number): void {
    let omitted = 0;
    const shown = [...this.causes].flatMap(([code, { count, lastRow, first }]) => {
      if (count <= (WRONG_VALUES.includes(code) ? MOST_VALUES_LISTED : MAX_FAULTS_SHOWN)) {
        omitted += count - first.length;
        return first;
      }
      const { row, reason } = first[0]!;
      return {
        row,
        reason: message('fault-repeats', { fault: reason, count, lastRow: lineOf(lastRow) }),
      };
    });
    for (const { row, reason } of shown.sort((a, b) => a.row - b.row))
      faults.add(placeOf(lineOf(row)), reason);
    faults.absorb(new Refusal([], 'invalid', omitted));
  }
}
