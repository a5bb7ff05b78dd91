import { PackedSeries } from '@porteo/metering';
import type { Timeline } from './timeline';

// A month of one series is 71 kB, and a load has up to five. Beyond some 500 loads they are kept packed, and unpacked
// when they are asked for. No rule knows of this. A caller should finish with one load before it turns to the next.

export const UNPACKED = { maxLoadIntervals: 512 * 31 * 288 };
/** Enough for all the series of one load. */
const RECENT_SERIES = 6;

/** Keeps the named series of one load's record, which stays as it is to those who read and assign them. */
export type Keeper = <Name extends string, Series extends Partial<Record<Name, Float64Array>>>(
  record: Series,
  names: readonly Name[],
) => Series;

/** A series that has been kept must not be changed in place. */
export function keeperFor({ terms, intervals }: Timeline): Keeper {
  return terms.loads.length * intervals > UNPACKED.maxLoadIntervals ? keepPacked : (record) => record;
}

/** The last ones used, so that equal series stay one array and a loop over one load unpacks nothing twice. */
const recent: { series: Float64Array; packed: PackedSeries }[] = [];

const keepPacked: Keeper = (record, names) => {
  for (const name of names) {
    const series = record[name];
    if (!series) continue;
    let packed = pack(series);
    Object.defineProperty(record, name, {
      enumerable: true,
      get: () => unpack(packed),
      set: (next: Float64Array) => (packed = pack(next)),
    });
  }
  return record;
};

function pack(series: Float64Array): PackedSeries {
  const known = recent.find((each) => each.series === series);
  return (known ?? remembered(series, PackedSeries.ofIntervals(series))).packed;
}

function unpack(packed: PackedSeries): Float64Array {
  const known = recent.find((each) => each.packed === packed);
  if (known) return known.series;
  const series = new Float64Array(packed.length);
  packed.unpackInto(series, 0);
  return remembered(series, packed).series;
}

function remembered(series: Float64Array, packed: PackedSeries): (typeof recent)[number] {
  if (recent.unshift({ series, packed }) > RECENT_SERIES) recent.pop();
  return recent[0]!;
}
