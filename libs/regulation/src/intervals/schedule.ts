import { type Month, type Range, walkDays } from '@porteo/kernel';
import { dayTypeOf } from '../calendar/holidays';
import { type ByPeriod, byPeriod, type Period } from '../calendar/periods';
import { rulesOf } from '../calendar/tariffs';
import { periodsOn } from '../calendar/time-of-use';
import type { Load, Terms } from '../contract/terms';

/** A month as stretches of one period, in order. Neighbours differ in their period. */
export type Schedule = readonly (Range & { period: Period })[];

const MAX_SCHEDULES = 2000;
const schedules = new Map<string, Schedule>();

/** The periods of the contract's month at a load, on its own clock. The source, and a flat tariff, have the source's. */
export function scheduleOf(terms: Terms, month: Month, load?: Load): Schedule {
  const rules = rulesOf((load ?? terms.source).tariff);
  if (rules.family === 'flat') return scheduleOf(terms, month);
  const clock = load?.clock ?? terms.clock;
  const key = [month, terms.clock.zone, clock.zone, rules.table, terms.system, ...terms.extraHolidays].join();
  const known = schedules.get(key);
  if (known) return known;

  const schedule: (Range & { period: Period })[] = [];
  walkDays(terms.clock.spanOf(month), clock, (date) => {
    const periodAt = periodsOn(rules.table, terms.system, date, dayTypeOf(date, terms.extraHolidays));
    return (from, to, hour) => {
      const period = periodAt(hour);
      const last = schedule.at(-1);
      if (last?.period === period) last.to = to;
      else schedule.push({ period, from, to });
    };
  });
  if (schedules.size >= MAX_SCHEDULES) schedules.clear();
  schedules.set(key, schedule);
  return schedule;
}

export function intervalsByPeriod(schedule: Schedule): ByPeriod<number> {
  const counts = byPeriod(() => 0);
  for (const { period, from, to } of schedule) counts[period] += to - from;
  return counts;
}
