import { type Clock, dateOfWall, DAY_MS, MINUTE_MS, type Where } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { READING_MINUTES } from '@porteo/metering';
import { type Account, Ambiguity, assume, understand } from '../account';
import { option } from '../remedies';
import { DAY_MINUTES } from '../values/times';
import { type StampSide, STAMP_SIDES } from './stamp-columns';
import type { StampReader } from './stamp-reader';
import { Timeline } from './timeline';

/** How a table numbers the hours or intervals of its days. */
export interface Counting {
  first: 0 | 1;
  minutes: number;
}

interface Given {
  side?: StampSide;
  minutes?: number;
}

export function countingOf(
  stamps: StampReader,
  given: Given,
  where: Where,
  account: Account,
): Counting | undefined {
  const { columns, lowestCount, highestCount } = stamps;
  if (!columns.counts || lowestCount === Infinity) return undefined;
  const fitsDay = (length: number): boolean => Math.abs(highestCount * length - DAY_MINUTES) <= 60;
  const minutes = columns.counts === 'hours' ? 60 : (given.minutes ?? READING_MINUTES.find(fitsDay));
  if (minutes === undefined) {
    const fault = message('numbered-interval-length-unknown', {
      highest: highestCount,
      minutesOption: option('minutes'),
    });
    throw new Ambiguity(where, fault, 'minutes', READING_MINUTES.map(String));
  }
  if (lowestCount === 0) return { first: 0, minutes };
  const numbered = message(`numbered-${columns.counts}`);
  const isProven = highestCount * minutes >= DAY_MINUTES;
  if (!isProven && given.side === 'start') return { first: 0, minutes };
  if (!isProven && !given.side && lowestCount > 1) {
    throw new Ambiguity(
      where,
      message('numbering-ambiguous', {
        numbered,
        lowest: lowestCount,
        highest: highestCount,
        stampsStart: option('stamps', 'start'),
        stampsEnd: option('stamps', 'end'),
      }),
      'stamps',
      STAMP_SIDES,
    );
  }
  if (isProven || given.side) understand(account, message('numbered-from-one', { numbered }));
  else
    assume(
      account,
      message('numbered-from-one-assumed', { numbered, stampsStart: option('stamps', 'start') }),
    );
  return { first: 1, minutes };
}

/**
 * Turns numbered rows into ordinary stamps. Where the clock changes, a day numbered from 1 counts the 23 or
 * 25 hours that pass. If it ends at 24 all the same, its numbers are those of the clock.
 * `reject` gets the rows that their day is too short for; they keep their place in the result.
 */
export function stampsOfNumberedRows(
  timeline: Timeline,
  { first, minutes }: Counting,
  clock: Clock,
  reject: (index: number, reason: Message) => void,
): Timeline {
  const dayAt = (index: number): number => Math.floor(timeline.walls.at(index) / DAY_MINUTES);
  const countAt = (index: number): number => timeline.walls.at(index) % DAY_MINUTES;
  const highest = new Map<number, number>();
  for (let index = 0; index < timeline.length; index++) {
    highest.set(dayAt(index), Math.max(highest.get(dayAt(index)) ?? 0, countAt(index)));
  }
  const startOf = (day: number): number => clock.startOfDay(dateOfWall(day * DAY_MS)) / MINUTE_MS;
  const days = new Map(
    [...highest.keys()].map((day) => [day, { start: startOf(day), end: startOf(day + 1) }]),
  );
  const stamps = new Timeline();
  for (let index = 0; index < timeline.length; index++) {
    const day = dayAt(index);
    const { start, end } = days.get(day)!;
    const minute = (countAt(index) - first) * minutes;
    const followsClock = first === 0 || highest.get(day)! * minutes === DAY_MINUTES;
    if (!followsClock && minute >= end - start) {
      reject(
        index,
        message('day-lacks-number', {
          number: countAt(index),
          date: dateOfWall(day * DAY_MS),
          hours: (end - start) / 60,
          zone: clock.zone,
          timeZoneOption: option('timeZone'),
        }),
      );
    }
    const offset = followsClock ? timeline.offsetAt(index) : day * DAY_MINUTES - start;
    stamps.add(day * DAY_MINUTES + minute, offset, timeline.rows.at(index), timeline.layers.at(index));
  }
  return stamps;
}
