type Numbers = Float64Array | Int32Array;

/** A growing list of numbers that takes no memory while they are all the same. */
export class NumberList {
  length = 0;
  private same = NaN;
  private values: Numbers | undefined;

  constructor(private readonly Storage: new (length: number) => Numbers = Float64Array) {}

  push(value: number): void {
    const isSame =
      !this.values &&
      (this.length === 0 || value === this.same || (Number.isNaN(value) && Number.isNaN(this.same)));
    if (isSame) this.same = value;
    else this.roomFor(1)[this.length] = value;
    this.length++;
  }

  pushAll(values: Float64Array): void {
    this.roomFor(values.length).set(values, this.length);
    this.length += values.length;
  }

  /** Its storage, with room for `count` more. Whoever writes there adds to `length`. */
  roomFor(count: number): Numbers {
    const { values, length } = this;
    if (values && length + count <= values.length) return values;
    const grown = new this.Storage(Math.max(2 * (length + count), 64));
    if (values) grown.set(values);
    else grown.fill(this.same, 0, length);
    return (this.values = grown);
  }

  /** Adds its last value `count` more times. */
  repeatLast(count: number): void {
    if (this.values) this.roomFor(count).fill(this.at(this.length - 1), this.length, this.length + count);
    this.length += count;
  }

  set(index: number, value: number): void {
    if (Object.is(this.at(index), value)) return;
    (this.values ??= this.toArray())[index] = value;
  }

  /** Whether it holds nothing but NaN. */
  get isBlank(): boolean {
    return !this.values && Number.isNaN(this.same);
  }

  toArray(): Numbers {
    return this.values?.subarray(0, this.length) ?? new this.Storage(this.length).fill(this.same);
  }

  at(index: number): number {
    return this.values ? this.values[index]! : this.same;
  }
}

const NO_OFFSET = -9999;

/**
 * The stamps of one meter or region in the file's order, a few bytes each. They are kept until the end
 * of the file because only the whole of it tells their spacing, their direction and the repeated hour.
 */
export class Timeline {
  /** As `StampReader.wall`. */
  readonly walls = new NumberList(Int32Array);
  /** Each stamp's place among the table's rows of data, from 0. */
  readonly rows = new NumberList(Int32Array);
  /** Rows of different layers, such as an estimate and the real reading, may share a stamp. */
  readonly layers = new NumberList(Int32Array);
  private readonly offsets = new NumberList(Int32Array);

  get length(): number {
    return this.walls.length;
  }

  add(wall: number, offset: number, row: number, layer: number): void {
    this.walls.push(wall);
    this.offsets.push(Number.isNaN(offset) ? NO_OFFSET : offset);
    this.rows.push(row);
    this.layers.push(layer);
  }

  /** Completes `count` stamps that were added to `walls` alone. They are on the next rows, and otherwise like the last. */
  repeatLast(count: number): void {
    this.offsets.repeatLast(count);
    this.layers.repeatLast(count);
    const { length } = this.rows;
    const rows = this.rows.roomFor(count);
    for (let at = length; at < length + count; at++) rows[at] = rows[at - 1]! + 1;
    this.rows.length += count;
  }

  /** Minutes ahead of UTC, or NaN where the stamp has no offset. */
  offsetAt(index: number): number {
    const offset = this.offsets.at(index);
    return offset === NO_OFFSET ? NaN : offset;
  }
}

/** The line of each row of data. Only the places where the two stop rising together are kept. */
export class RowLines {
  count = 0;
  private readonly rows: number[] = [];
  private readonly shifts: number[] = [];
  private shift = NaN;

  /** Returns the row's place, from 0. */
  add(line: number): number {
    if (line - this.count !== this.shift) {
      this.rows.push(this.count);
      this.shifts.push((this.shift = line - this.count));
    }
    return this.count++;
  }

  lineOf(row: number): number {
    let [low, high] = [0, this.rows.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.rows[middle]! <= row) low = middle;
      else high = middle - 1;
    }
    return row + this.shifts[low]!;
  }
}
