import { type Clock, DAY_MS, HOUR_MS, MINUTE_MS } from '@porteo/kernel';
import type { Placed } from '../time/instants';
import type { Series } from './series';

/** The Sundays on which clocks go back: October's last, and November's first at the northern border. */
function isAutumnNight(wall: Date): boolean {
  const [month, day] = [wall.getUTCMonth() + 1, wall.getUTCDate()];
  const isTheWeek = (month === 10 && day >= 25) || (month === 11 && day <= 7);
  return isTheWeek && wall.getUTCDay() === 0 && wall.getUTCHours() <= 2;
}

/**
 * The rows that repeat an hour when other clocks go back and this one does not, each with the row that it repeats.
 * They show that the meter keeps another clock: neither is a correction of the other.
 */
export function repeatsOfAnotherClock(
  { timeline }: Series,
  { instantsMs, order }: Placed,
  clock: () => Clock,
  wallOf: (index: number) => number,
): [number, number][] {
  const repeats: [number, number][] = [];
  let others = 0;
  for (let at = 1; at < order.length; at++) {
    if (instantsMs[order[at - 1]!] !== instantsMs[order[at]!]) continue;
    const [first, second] = [order[at - 1]!, order[at]!];
    if (timeline.layers.at(first) !== timeline.layers.at(second)) continue;
    const isWallTime = Number.isNaN(timeline.offsetAt(second));
    if (isWallTime && isAutumnNight(new Date(wallOf(second) * MINUTE_MS))) repeats.push([first, second]);
    else if (repeats.length > 0 && instantsMs[second]! - instantsMs[repeats.at(-1)![1]]! <= HOUR_MS) others++;
  }
  // Repeats that run on into the morning have another cause.
  if (others > 0) return [];
  return repeats.filter(([, second]) => {
    const instantMs = instantsMs[second]!;
    return clock().offsetMs(instantMs - DAY_MS) === clock().offsetMs(instantMs + DAY_MS);
  });
}
