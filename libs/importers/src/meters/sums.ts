import type { Cell } from '../tables/grid';
import { DECIMAL_MARKS, NumberReader } from '../values/numbers';

/** A spreadsheet shows a sum rounded. */
const TOLERANCE = 1e-3;

/** Follows a column down a table, to tell a sum that has no label from a reading that has lost its time. */
export class ColumnSums {
  private total = 0;
  private subtotal = 0;
  private largest = 0;
  private count = 0;

  add(value: number): void {
    if (!(value >= 0)) return;
    this.total += value;
    this.subtotal += value;
    this.count++;
    if (value > this.largest) this.largest = value;
  }

  addAll(values: Float64Array): void {
    for (let at = 0; at < values.length; at++) this.add(values[at]!);
  }

  /** Whether a cell is the sum of those above it, or is too large to be one more of them. */
  isSummedBy(cell: Cell): boolean {
    if (this.count < 2) return false;
    const figures = [this.total, this.subtotal];
    const values = DECIMAL_MARKS.map((mark) => new NumberReader(mark).read(cell)).filter(
      (value) => value >= 0,
    );
    const isFigure = (value: number): boolean =>
      figures.some((figure) => Math.abs(value - figure) <= figure * TOLERANCE);
    if (!values.some(isFigure) && !(values.length > 0 && Math.min(...values) > 3 * this.largest))
      return false;
    this.subtotal = 0;
    return true;
  }
}
