import { type Clock, DAY_MS, HOUR_MS, MINUTE_MS } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Account, assume, understand } from '../account';
import { option } from '../remedies';
import { DAY_MINUTES } from '../values/times';
import { type Counting, stampsOfNumberedRows } from './counted-rows';
import type { Timeline } from './timeline';

export const DEFAULT_ZONE = 'America/Mexico_City';

export interface Placing {
  /** Asked for only where a stamp has no offset. */
  clock(): Clock;
  counting?: Counting;
  /** Whether the stamps may be the ends of their intervals. */
  mayEnd: boolean;
  reject(index: number, reason: Message): void;
  account: Account;
}

/** A timeline's stamps as instants. */
export interface Placed {
  /** NaN for a stamp that was rejected. */
  instantsMs: Float64Array;
  /** The indices of the others, oldest first. */
  order: Uint32Array;
  /** Whether midnight carried the date of the day that it ends. */
  hasLateMidnight: boolean;
}

/** A stamp that the clock shows twice. */
interface Repeated {
  index: number;
  wall: number;
  layer: number;
  firstMs: number;
  secondMs: number;
  /** 02:00 where the clock goes back from it: the end of the repeated hour's first pass, or of its second. */
  closesHour: boolean;
}

export function wallText(wallMinutes: number): string {
  return new Date(wallMinutes * MINUTE_MS).toISOString().slice(0, 16).replace('T', ' ');
}

export function placeStamps(written: Timeline, placing: Placing): Placed {
  const rejected: number[] = [];
  const rejectCount = (index: number, reason: Message): void => {
    rejected.push(index);
    placing.reject(index, reason);
  };
  const timeline = placing.counting
    ? stampsOfNumberedRows(written, placing.counting, placing.clock(), rejectCount)
    : written;
  const walls = new Int32Array(timeline.walls.toArray());
  const direction = directionOf(walls);
  if (direction < 0) understand(placing.account, message('newest-row-first'));
  const mayEnd = placing.mayEnd && placing.counting?.first !== 1;
  const hasLateMidnight = mayEnd && direction !== 0 && moveLateMidnights(walls, direction);
  const instantsMs = toInstants(timeline, walls, direction, { ...placing, mayEnd });
  for (const index of rejected) instantsMs[index] = NaN;
  return { instantsMs, order: timeOrder(instantsMs), hasLateMidnight };
}

/** 1 for oldest first, -1 for newest first, 0 for no order. */
function directionOf(walls: Int32Array): number {
  let [rises, falls] = [0, 0];
  for (let index = 1; index < walls.length; index++) {
    if (walls[index]! > walls[index - 1]!) rises++;
    else if (walls[index]! < walls[index - 1]!) falls++;
  }
  return falls * 3 <= rises ? 1 : rises * 3 <= falls ? -1 : 0;
}

/** Some meters stamp a day's last interval 00:00 of that same date. Such a row closes a day that did not open with one. */
function moveLateMidnights(walls: Int32Array, direction: number): boolean {
  const at = (step: number): number => (direction > 0 ? step : walls.length - 1 - step);
  const dayAt = (step: number): number => Math.floor((walls[at(step)] ?? NaN) / DAY_MINUTES);
  let moved = false;
  for (let from = 0, to = 1; from < walls.length; from = to++) {
    const day = dayAt(from);
    while (dayAt(to) === day) to++;
    if (walls[at(from)] === day * DAY_MINUTES) continue;
    for (let step = to - 1; walls[at(step)] === day * DAY_MINUTES; step--) {
      walls[at(step)]! += DAY_MINUTES;
      moved = true;
    }
  }
  return moved;
}

function toInstants(
  timeline: Timeline,
  walls: Int32Array,
  direction: number,
  placing: Placing,
): Float64Array {
  const instantsMs = new Float64Array(walls.length);
  if (!applyOffsets(timeline, walls, instantsMs)) return instantsMs;
  const clock = placing.clock();
  let repeated: Repeated[] = [];
  const settleRepeated = (): void => {
    const isSecond =
      direction === 0 ? repeated.map((stamp) => stamp.closesHour) : secondPasses(repeated, placing);
    repeated.forEach(
      (stamp, at) => (instantsMs[stamp.index] = isSecond[at] ? stamp.secondMs : stamp.firstMs),
    );
    repeated = [];
  };
  const steadyOffsetMs = steadyOffsets(clock);
  for (let step = 0; step < walls.length; step++) {
    const index = direction < 0 ? walls.length - 1 - step : step;
    if (!Number.isNaN(instantsMs[index])) continue;
    const wall = walls[index]!;
    instantsMs[index] = wall * MINUTE_MS - steadyOffsetMs(Math.floor(wall / DAY_MINUTES));
    if (!Number.isNaN(instantsMs[index]) && repeated.length === 0) continue;
    const [firstMs, secondMs] = instantsOf(wall * MINUTE_MS, clock, placing.mayEnd);
    const isRepeated = firstMs < secondMs;
    if (repeated.length > 0 && (!isRepeated || Math.abs(firstMs - repeated[0]!.firstMs) > HOUR_MS))
      settleRepeated();
    instantsMs[index] = firstMs;
    if (isRepeated) {
      const closesHour = clock.instantMs(wall * MINUTE_MS) === secondMs;
      repeated.push({ index, wall, layer: timeline.layers.at(index), firstMs, secondMs, closesHour });
    } else if (Number.isNaN(firstMs)) placing.reject(index, skippedHour(wall, clock));
  }
  if (repeated.length > 0) settleRepeated();
  return instantsMs;
}

/** Fills in the instants of the stamps that have an offset, and tells whether any has none. */
function applyOffsets(timeline: Timeline, walls: Int32Array, instantsMs: Float64Array): boolean {
  const minuteMs = MINUTE_MS;
  let needsClock = false;
  for (let index = 0; index < walls.length; index++) {
    const offset = timeline.offsetAt(index);
    instantsMs[index] = (walls[index]! - offset) * minuteMs;
    if (Number.isNaN(offset)) needsClock = true;
  }
  return needsClock;
}

/** A day's offset, or NaN where the clock changes on it or beside it. Rows come a day at a time, so the last is kept. */
function steadyOffsets(clock: Clock): (day: number) => number {
  let [lastDay, offsetMs] = [NaN, NaN];
  return (day) => {
    if (day !== lastDay) {
      const before = clock.offsetMs((day - 1) * DAY_MS);
      offsetMs = before === clock.offsetMs((day + 2) * DAY_MS) ? before : NaN;
      lastDay = day;
    }
    return offsetMs;
  };
}

function skippedHour(wall: number, clock: Clock): Message {
  return message('row-time-skipped', {
    time: wallText(wall),
    zone: clock.zone,
    timeZoneExample: option('timeZone', 'Etc/GMT+6'),
  });
}

/** The earliest and latest instant that a wall time can name. An end may be written on the clock that has just run out. */
function instantsOf(wallMs: number, clock: Clock, mayEnd: boolean): [number, number] {
  const firstMs = clock.instantMs(wallMs);
  const asEndMs = mayEnd ? clock.instantMs(wallMs - MINUTE_MS) + MINUTE_MS : NaN;
  if (Number.isNaN(firstMs)) return [asEndMs, asEndMs];
  return [asEndMs < firstMs ? asEndMs : firstMs, clock.instantMs(wallMs, 'second')];
}

/** Which of some consecutive stamps in the repeated hour belong to its second pass. */
function secondPasses(stamps: Repeated[], { account }: Placing): boolean[] {
  const turns = stamps.flatMap(({ wall }, at) => (at > 0 && wall < stamps[at - 1]!.wall ? [at] : []));
  const told = message('repeated-hour-by-order');
  if (turns.length === 1) {
    understand(account, told);
    return stamps.map((_, at) => at >= turns[0]!);
  }
  // The clock never turns back in an hourly file, nor in one that was sorted: there each stamp comes twice.
  const keyOf = ({ wall, layer }: Repeated): string => `${wall} ${layer}`;
  const totals = new Map<string, number>();
  const ranks = stamps.map((stamp) =>
    totals.set(keyOf(stamp), (totals.get(keyOf(stamp)) ?? 0) + 1).get(keyOf(stamp))!,
  );
  const isPaired = (stamp: Repeated): boolean => turns.length === 0 && totals.get(keyOf(stamp))! % 2 === 0;
  const unpairedLayers = new Set(
    stamps.filter((stamp) => !stamp.closesHour && !isPaired(stamp)).map(({ layer }) => layer),
  );
  const splits = (stamp: Repeated): boolean =>
    stamp.closesHour ? isPaired(stamp) : !unpairedLayers.has(stamp.layer);
  if (stamps.some(splits)) understand(account, told);
  else if (unpairedLayers.size > 0) {
    assume(account, message('repeated-hour-assumed-first', { time: wallText(stamps[0]!.wall) }));
  }
  return stamps.map((stamp, at) =>
    splits(stamp) ? ranks[at]! * 2 > totals.get(keyOf(stamp))! : stamp.closesHour,
  );
}

function timeOrder(instantsMs: Float64Array): Uint32Array {
  const order = new Uint32Array(instantsMs.length);
  let [count, latestMs, isSorted] = [0, -Infinity, true];
  for (let index = 0; index < instantsMs.length; index++) {
    const instantMs = instantsMs[index]!;
    if (Number.isNaN(instantMs)) continue;
    if (instantMs < latestMs) isSorted = false;
    latestMs = instantMs;
    order[count++] = index;
  }
  const placed = order.subarray(0, count);
  return isSorted ? placed : placed.sort((a, b) => instantsMs[a]! - instantsMs[b]! || a - b);
}
