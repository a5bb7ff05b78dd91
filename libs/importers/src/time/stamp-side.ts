import { MINUTE_MS, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, Ambiguity, assume } from '../account';
import { option } from '../remedies';
import { DAY_MINUTES } from '../values/times';
import type { Placed } from './instants';
import { type StampSide, STAMP_SIDES } from './stamp-columns';
import type { Timeline } from './timeline';

/**
 * What one meter's first and last stamps suggest. Exports cover whole days: starts run from 00:00 to 23:45,
 * and ends from 00:15 to 00:00. `localOffsetMs` is asked only for stamps in UTC.
 */
export function sideShownBy(
  timeline: Timeline,
  { instantsMs, order, hasLateMidnight }: Placed,
  minutes: number,
  localOffsetMs: (instantMs: number) => number,
): StampSide | undefined {
  if (hasLateMidnight) return 'end';
  if (order.length === 0) return undefined;
  const [first, last] = [order[0]!, order.at(-1)!].map((index) => {
    const offsetMs = timeline.offsetAt(index) * MINUTE_MS || localOffsetMs(instantsMs[index]!);
    return ((instantsMs[index]! + offsetMs) / MINUTE_MS) % DAY_MINUTES;
  });
  if (first === minutes && last === 0) return 'end';
  const startsWhole = first === 0 && last !== 0;
  return startsWhole || (last === DAY_MINUTES - minutes && first !== minutes) ? 'start' : undefined;
}

/** The side that a table's meters show, where none of them shows the other. */
export function agreedSide(shown: (StampSide | undefined)[], where: Where, account: Account): StampSide {
  const [side, other] = new Set(shown.filter((each) => each !== undefined));
  if (!side || other) {
    throw new Ambiguity(
      where,
      message('interval-side-ambiguous', {
        stampsStart: option('stamps', 'start'),
        stampsEnd: option('stamps', 'end'),
      }),
      'stamps',
      STAMP_SIDES,
    );
  }
  const opposite = side === 'start' ? 'end' : 'start';
  assume(
    account,
    message('interval-side-assumed', {
      side: message(`interval-${side}`),
      otherSide: option('stamps', opposite),
    }),
  );
  return side;
}
