import { MINUTE_MS } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { assume, understand } from '../account';
import type { Table } from '../tables/table';
import type { Placed } from '../time/instants';
import type { StampColumns, StampSide } from '../time/stamp-columns';
import { StampReader } from '../time/stamp-reader';
import { CHANNEL_NAMES, jointLayer, type ReadingSink, type Series, standingStamps } from './series';
import { MicroScale } from './units';

const ENOUGH_TIMES = 10;

/** Whether most of a table's first rows are one minute apart. */
export function isByMinute(table: Table, columns: StampColumns): boolean {
  if (columns.counts) return false;
  const reader = new StampReader(columns, 'dmy', true);
  const walls = new Set<number>();
  for (const cells of table.sample) {
    // Only the time of day matters here, so a date that is still in doubt does no harm.
    reader.read(cells);
    if (!Number.isNaN(reader.minute)) walls.add(reader.minute);
    if (walls.size === ENOUGH_TIMES) break;
  }
  const followed = [...walls].filter((minute) => walls.has(minute + 1)).length;
  return followed >= 2 && followed * 2 > walls.size;
}

/** Adds rows of one minute up into readings of `minutes`. One that lacks a minute is a gap, never a part taken for the whole. */
export function addUpMinutes(
  series: Series,
  placed: Placed,
  side: StampSide,
  minutes: number,
  sink: ReadingSink,
): void {
  const stamps = standingStamps(series, placed, sink);
  const lengthMs = minutes * MINUTE_MS;
  const startOf = (index: number): number =>
    Math.floor((placed.instantsMs[index]! - (side === 'end' ? MINUTE_MS : 0)) / lengthMs) * lengthMs;
  const scales = CHANNEL_NAMES.map((name) => new MicroScale(series.columns[name]?.unit ?? 'kWh'));
  let partial = 0;
  for (let from = 0, to = 1; from < stamps.length; from = to++) {
    const startMs = startOf(stamps[from]!);
    while (to < stamps.length && startOf(stamps[to]!) === startMs) to++;
    const rows = stamps.slice(from, to);
    if (rows.length < minutes) {
      partial++;
      continue;
    }
    const micro = CHANNEL_NAMES.map((name, at) => {
      const sum = rows.reduce((total, index) => total + series[name].at(index), 0);
      return scales[at]!.of(Number(sum.toPrecision(15)), 1);
    });
    const layer = rows.map((index) => series.timeline.layers.at(index)).reduce(jointLayer);
    sink.reading(startMs, rows[0]!, layer, micro);
  }
  understand(sink.account, message('minute-rows-added-up', { minutes }));
  if (partial > 0) assume(sink.account, message('gaps-of-missing-minutes', { count: partial }));
}
