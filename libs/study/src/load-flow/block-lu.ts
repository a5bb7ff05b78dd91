import { eliminate } from './ordering';

const SINGULAR = 1e-14;
const NUDGE = 1e-7;

/**
 * A sparse matrix of 2×2 blocks, one block row for each bus, with its LU factorisation in place.
 * The order and the fill are found once. Each iteration only writes `values` and factorises again.
 */
export class BlockLu {
  /** Four numbers a block, row by row. */
  readonly values: Float64Array;
  private readonly order: number[];
  private readonly rank: Int32Array;
  private readonly starts: Int32Array;
  private readonly diagonals: Int32Array;
  private readonly columns: Int32Array;

  constructor(neighbours: readonly (readonly number[])[]) {
    const { order, later } = eliminate(neighbours);
    this.order = order;
    this.rank = new Int32Array(order.length);
    order.forEach((node, rank) => (this.rank[node] = rank));

    // Two sweeps in the order of elimination leave every row's columns ascending.
    const rows: number[][] = order.map(() => []);
    order.forEach((node, rank) => later[node]!.forEach((other) => rows[this.rank[other]!]!.push(rank)));
    this.starts = new Int32Array(order.length + 1);
    this.diagonals = new Int32Array(order.length);
    rows.forEach((row, rank) => {
      this.diagonals[rank] = this.starts[rank]! + row.length;
      this.starts[rank + 1] = this.diagonals[rank] + 1 + later[order[rank]!]!.length;
      row.forEach((earlier) => rows[earlier]!.push(rank));
      row.push(rank);
    });
    this.columns = new Int32Array(this.starts[order.length]!);
    rows.forEach((row, rank) => this.columns.set(row, this.starts[rank]));
    this.values = new Float64Array(4 * this.columns.length);
  }

  /** Where in `values` the block of a node and itself, or of two neighbours, begins. */
  offsetOf(row: number, column: number): number {
    return 4 * this.columns.indexOf(this.rank[column]!, this.starts[this.rank[row]!]);
  }

  /** Leaves L below the diagonal, U above it, and the inverses of U's diagonal blocks on it. */
  factorise(): void {
    const { starts, diagonals, columns } = this;
    const offsets = new Int32Array(diagonals.length);
    for (let row = 0; row < diagonals.length; row++) {
      for (let at = starts[row]!; at < starts[row + 1]!; at++) offsets[columns[at]!] = 4 * at;
      for (let at = starts[row]!; at < diagonals[row]!; at++) this.eliminateBlock(at, offsets);
      this.invert(4 * diagonals[row]!);
    }
  }

  /** Solves in place. `vector` holds two numbers for each node. */
  solve(vector: Float64Array): void {
    const { starts, diagonals, order, values } = this;
    for (let row = 0; row < order.length; row++) this.substitute(vector, row, starts[row]!, diagonals[row]!);
    for (let row = order.length - 1; row >= 0; row--) {
      this.substitute(vector, row, diagonals[row]! + 1, starts[row + 1]!);
      const at = 2 * order[row]!;
      const pivot = 4 * diagonals[row]!;
      const first = vector[at]!;
      vector[at] = values[pivot]! * first + values[pivot + 1]! * vector[at + 1]!;
      vector[at + 1] = values[pivot + 2]! * first + values[pivot + 3]! * vector[at + 1]!;
    }
  }

  private eliminateBlock(entry: number, offsets: Int32Array): void {
    const { values: v, columns } = this;
    const pivotRow = columns[entry]!;
    const at = 4 * entry;
    const pivot = 4 * this.diagonals[pivotRow]!;
    const a = v[at]! * v[pivot]! + v[at + 1]! * v[pivot + 2]!;
    const b = v[at]! * v[pivot + 1]! + v[at + 1]! * v[pivot + 3]!;
    const c = v[at + 2]! * v[pivot]! + v[at + 3]! * v[pivot + 2]!;
    const d = v[at + 2]! * v[pivot + 1]! + v[at + 3]! * v[pivot + 3]!;
    v[at] = a;
    v[at + 1] = b;
    v[at + 2] = c;
    v[at + 3] = d;
    for (let upper = pivot + 4, end = 4 * this.starts[pivotRow + 1]!; upper < end; upper += 4) {
      const target = offsets[columns[upper >> 2]!]!;
      v[target]! -= a * v[upper]! + b * v[upper + 2]!;
      v[target + 1]! -= a * v[upper + 1]! + b * v[upper + 3]!;
      v[target + 2]! -= c * v[upper]! + d * v[upper + 2]!;
      v[target + 3]! -= c * v[upper + 1]! + d * v[upper + 3]!;
    }
  }

  /**
   * The order is fixed, so a singular pivot (a series capacitor that cancels its line) is nudged instead of
   * exchanged. That makes one Newton step slightly inexact, and the next one corrects it.
   */
  private invert(at: number): void {
    const v = this.values;
    let a = v[at]!;
    let d = v[at + 3]!;
    const b = v[at + 1]!;
    const c = v[at + 2]!;
    if (Math.abs(a * d - b * c) < SINGULAR) {
      a += NUDGE;
      d += NUDGE;
    }
    const determinant = a * d - b * c;
    v[at] = d / determinant;
    v[at + 1] = -b / determinant;
    v[at + 2] = -c / determinant;
    v[at + 3] = a / determinant;
  }

  private substitute(vector: Float64Array, row: number, from: number, to: number): void {
    const { values: v, columns, order } = this;
    const at = 2 * order[row]!;
    for (let entry = from; entry < to; entry++) {
      const known = 2 * order[columns[entry]!]!;
      vector[at]! -= v[4 * entry]! * vector[known]! + v[4 * entry + 1]! * vector[known + 1]!;
      vector[at + 1]! -= v[4 * entry + 2]! * vector[known]! + v[4 * entry + 3]! * vector[known + 1]!;
    }
  }
}
