import { INTERVALS_PER_HOUR, lengthOf, overlap, type Range, rangeOf } from '@porteo/kernel';
import { type ByPeriod, byPeriod } from '../calendar/periods';
import { rulesOf } from '../calendar/tariffs';
import { seasonStartsIn } from '../calendar/time-of-use';
import { intervalsByPeriod, type Schedule } from '../intervals/schedule';
import type { Timeline } from '../intervals/timeline';

export function wholeMonth({ intervals }: Timeline): Range {
  return { from: 0, to: intervals };
}

/** CFE cuts a month in two where the season of the source's tariff changes. */
export function partRangesOf({ terms, month, span, intervals }: Timeline): Range[] {
  const rules = rulesOf(terms.source.tariff);
  const starts = rules.family === 'flat' ? [] : seasonStartsIn(rules.table, terms.system, month);
  const cuts = starts.map(
    (date) => rangeOf({ fromMs: terms.clock.startOfDay(date), toMs: Infinity }, span).from,
  );
  const edges = [...new Set([0, ...cuts, intervals])];
  return edges.slice(1).map((to, index) => ({ from: edges[index]!, to }));
}

export function scheduleWithin(schedule: Schedule, range: Range): Schedule {
  return schedule
    .map((stretch) => ({ ...overlap(stretch, range), period: stretch.period }))
    .filter((stretch) => lengthOf(stretch) > 0);
}

export function hoursOf(schedule: Schedule): ByPeriod<number> {
  const intervals = intervalsByPeriod(schedule);
  return byPeriod((period) => intervals[period] / INTERVALS_PER_HOUR);
}
