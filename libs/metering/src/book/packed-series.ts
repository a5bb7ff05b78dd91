export type StoredValues = Uint32Array | Float64Array;

/** Values that never change, and that need not be in memory. */
export interface Shelved {
  /** The memory that they take. */
  readonly byteLength: number;
  subarray(from: number, to: number): StoredValues;
}

/** Where a large book keeps its long runs of values. */
export interface Shelf {
  keep(values: StoredValues): Shelved;
}

/** The intervals that a reading can last, the longest first. */
const REPEATS = [12, 6, 3, 2];
/** Most meters give thousandths of a kWh, and that many millionths pass 32 bits at 4,295 kWh. */
const UNITS = [1, 1000];

/**
 * A value for each 5-minute interval, without loss, in a sixth of the memory where they are whole numbers that
 * change every 15 minutes. It never changes, so it can be shared.
 */
export class PackedSeries {
  private constructor(
    private readonly values: Shelved,
    private readonly unit: number,
    private readonly repeat: number,
    /** In intervals. */
    readonly length: number,
  ) {}

  /** Each of `values` holds for `repeat` intervals. They are copied. */
  static ofReadings(values: Float64Array, repeat: number, shelf?: Shelf): PackedSeries {
    return PackedSeries.ofEvery(1, values, repeat, shelf);
  }

  /** `values` has one for each interval. They are copied. */
  static ofIntervals(values: Float64Array, shelf?: Shelf): PackedSeries {
    const repeat = REPEATS.find((each) => values.length % each === 0 && repeatsBy(each, values)) ?? 1;
    return PackedSeries.ofEvery(repeat, values, repeat, shelf);
  }

  private static ofEvery(step: number, values: Float64Array, repeat: number, shelf?: Shelf): PackedSeries {
    const narrow = new Uint32Array(values.length / step);
    const unit = UNITS.find((each) => narrowInto(narrow, values, step, each));
    const stored = unit ? narrow : values.filter((_, at) => at % step === 0);
    return new PackedSeries(shelf?.keep(stored) ?? stored, unit ?? 1, repeat, stored.length * repeat);
  }

  get bytes(): number {
    return this.values.byteLength;
  }

  /** Writes the intervals `[from, to)` into `target`, from its place `at` on. */
  unpackInto(target: Float64Array, at: number, from = 0, to = this.length): void {
    const { repeat } = this;
    const values = this.values.subarray(Math.floor(from / repeat), Math.ceil(to / repeat));
    const part = target.subarray(at, at + to - from);
    if (repeat === 3 && from % 3 === 0 && to % 3 === 0) triple(values, this.unit, part);
    else spread(values, this.unit, repeat, from % repeat, part);
  }
}

function repeatsBy(repeat: number, values: Float64Array): boolean {
  for (let from = 0; from < values.length; from += repeat)
    for (let at = from + 1; at < from + repeat; at++) if (values[at] !== values[from]) return false;
  return true;
}

/** Whether every value is a whole number of units that fits. */
function narrowInto(narrow: Uint32Array, values: Float64Array, step: number, unit: number): boolean {
  for (let at = 0; at < narrow.length; at++) {
    const value = values[at * step]!;
    narrow[at] = value / unit;
    if (narrow[at]! * unit !== value) return false;
  }
  return true;
}

/** `spread` for whole readings of 15 minutes, which most are. */
function triple(values: StoredValues, unit: number, target: Float64Array): void {
  for (let place = 0, at = 0; place < values.length; place++, at += 3)
    target[at] = target[at + 1] = target[at + 2] = values[place]! * unit;
}

/** The first `skipped` intervals of the first value are left out. */
function spread(
  values: StoredValues,
  unit: number,
  repeat: number,
  skipped: number,
  target: Float64Array,
): void {
  const { length } = target;
  for (let place = 0, at = 0, end = repeat - skipped; at < length; place++, end += repeat) {
    const value = values[place]! * unit;
    for (const stop = end < length ? end : length; at < stop; at++) target[at] = value;
  }
}
