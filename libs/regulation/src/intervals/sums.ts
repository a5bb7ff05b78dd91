import { type Decimal, energyKwh, INTERVAL_MS } from '@porteo/kernel';
import { type ByPeriod, byPeriod } from '../calendar/periods';
import type { Load } from '../contract/terms';
import type { Flows } from './allocate';
import { type Schedule, scheduleOf } from './schedule';
import { sumWByPeriod } from './series';

export interface LoadSums {
  committedW: ByPeriod<number>;
  wheeledW: ByPeriod<number>;
}

/** All that the bank needs of a month's first `intervals`. Sums of watts are exact, so they can be taken in parts. */
export interface Sums {
  intervals: number;
  generatedW: ByPeriod<number>;
  sobranteW: ByPeriod<number>;
  owedW: ByPeriod<number>;
  localFaltanteW: ByPeriod<number>;
  /** In the order of `terms.loads`. */
  loads: LoadSums[];
}

/** Adds up the first `count` intervals of `flows`. Where they are a later part of their month, `earlier` has the rest. */
export function sumsOf(flows: Flows, count: number, earlier?: Sums): Sums {
  const { terms, month, span } = flows.timeline;
  const first = (span.fromMs - terms.clock.spanOf(month).fromMs) / INTERVAL_MS;
  if (first !== (earlier?.intervals ?? 0)) throw new Error(`The sums of ${month} do not join at ${first}.`);

  const parts = new Map<Schedule, Schedule>();
  const stretchesAt = (load?: Load): Schedule => {
    const whole = scheduleOf(terms, month, load);
    if (!parts.has(whole)) parts.set(whole, partOfSchedule(whole, first, count));
    return parts.get(whole)!;
  };
  const add = (watts: Float64Array, stretches: Schedule, before?: ByPeriod<number>): ByPeriod<number> => {
    const totals = sumWByPeriod(watts, stretches);
    return byPeriod((period) => totals[period] + (before?.[period] ?? 0));
  };
  const atSource = stretchesAt();
  return {
    intervals: first + count,
    generatedW: add(flows.generatedW, atSource, earlier?.generatedW),
    sobranteW: add(flows.sobranteW, atSource, earlier?.sobranteW),
    owedW: add(flows.owedW, atSource, earlier?.owedW),
    localFaltanteW: add(flows.localFaltanteW, atSource, earlier?.localFaltanteW),
    loads: flows.loads.map(({ load, committedW, wheeledW }, index) => {
      const [atLoad, before] = [stretchesAt(load), earlier?.loads[index]];
      return {
        committedW: add(committedW, atLoad, before?.committedW),
        wheeledW: add(wheeledW, atLoad, before?.wheeledW),
      };
    }),
  };
}

/** The stretches of `count` intervals, counted from the first of them. */
function partOfSchedule(schedule: Schedule, first: number, count: number): Schedule {
  return schedule
    .filter(({ from, to }) => to > first && from < first + count)
    .map(({ period, from, to }) => ({
      period,
      from: Math.max(from - first, 0),
      to: Math.min(to - first, count),
    }));
}

export function faltanteKwhOf({ committedW, wheeledW }: LoadSums): ByPeriod<Decimal> {
  return byPeriod((period) => energyKwh(committedW[period] - wheeledW[period]));
}
