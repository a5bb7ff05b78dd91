import {
  daysInMonth,
  addDays,
  firstDayOf,
  HOUR_MS,
  INTERVAL_MS,
  intervalsIn,
  type IsoDate,
  midnightWallMs,
  type Month,
  walkDays,
  weekdayOf,
} from '@porteo/kernel';
import { dayTypeOf, type Terms } from '@porteo/regulation';

export type Calendar = Pick<Terms, 'clock' | 'extraHolidays'>;

/**
 * For each interval of `month`, the interval of `model` that stands for it: the same time of day, on the nearest day of
 * the same type (working day, Saturday, or Sunday or holiday), and of the same weekday where there is one.
 */
export function likeIntervals({ clock, extraHolidays }: Calendar, month: Month, model: Month): Int32Array {
  const [span, modelSpan] = [clock.spanOf(month), clock.spanOf(model)];
  const places = new Int32Array(intervalsIn(span));
  if (month === model) return places.map((_, place) => place);

  const last = intervalsIn(modelSpan) - 1;
  walkDays(span, clock, (date) => {
    const midnight = midnightWallMs(likeDay(date, model, extraHolidays));
    return (from, to, hour) => {
      const wall = midnight + hour * HOUR_MS;
      // The hour that spring skips has no instant, and takes the next one.
      const instantMs = clock.instantMs(wall) || clock.instantMs(wall + HOUR_MS);
      const start = Math.round((instantMs - modelSpan.fromMs) / INTERVAL_MS);
      for (let at = from; at < to; at++) places[at] = Math.min(Math.max(start + at - from, 0), last);
    };
  });
  return places;
}

function likeDay(date: IsoDate, model: Month, extraHolidays: readonly IsoDate[]): IsoDate {
  const dayOf = (each: IsoDate): number => Number(each.slice(8));
  const distance = (each: IsoDate): number =>
    Math.abs(dayOf(each) - dayOf(date)) +
    (weekdayOf(each) === weekdayOf(date) ? 0 : 7) +
    (dayTypeOf(each, extraHolidays) === dayTypeOf(date, extraHolidays) ? 0 : 100);
  return Array.from({ length: daysInMonth(model) }, (_, day) => addDays(firstDayOf(model), day)).reduce(
    (best, each) => (distance(each) < distance(best) ? each : best),
  );
}
