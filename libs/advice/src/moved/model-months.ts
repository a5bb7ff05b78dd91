import { HOUR_MS, hourOf, INTERVAL_MS, lengthOf, type Month } from '@porteo/kernel';
import { dueRangesOf, measurePoint, type Point, type Power, timelineOf } from '@porteo/regulation';
import type { History } from '../history/history';
import { likeIntervals } from './like-days';

/** A point's power through a month, after its meter's factor. */
export type PointPower = Pick<Power, 'watts' | 'receivedW' | 'vars'>;

/** The source has this key whatever its id, which no load's id can be. */
export const SOURCE = '';

/** The months of a history as models for other months. It remembers what it has measured. */
export class ModelMonths {
  private readonly powers = new Map<string, PointPower>();
  private readonly places = new Map<string, Int32Array>();
  private readonly due = new Map<Month, Map<string, ReturnType<typeof dueRangesOf>[number]>>();

  constructor(readonly history: History) {}

  /** For how much of a month a point was measured. `key` is a load's id, or `SOURCE`. */
  coverage(key: string, model: Month): 'none' | 'part' | 'whole' {
    const due = this.dueIn(model).get(key);
    if (!due || lengthOf(due.range) === 0) return 'none';
    const { service, intervals } = timelineOf(this.history.contract, model);
    return lengthOf(due.range) === intervals && lengthOf(service) === intervals ? 'whole' : 'part';
  }

  /** A point's power in `model`, laid on the days of `month`. It is 0 where the point was not in service. */
  powerIn(month: Month, key: string, model: Month): PointPower {
    const places = this.placesIn(month, model);
    const moved = (values: Float64Array): Float64Array => {
      const result = new Float64Array(places.length);
      for (let at = 0; at < places.length; at++) result[at] = values[places[at]!]!;
      return result;
    };
    const { watts, receivedW, vars } = this.measured(key, model);
    return { watts: moved(watts), receivedW: receivedW && moved(receivedW), vars: vars && moved(vars) };
  }

  /** The hour of `model` that stands for an hour of `month`. */
  hourIn(month: Month, hourMs: number, model: Month): number {
    const { clock } = this.history.contract;
    const place = Math.max((hourMs + HOUR_MS / 2 - clock.spanOf(month).fromMs) / INTERVAL_MS, 0);
    const places = this.placesIn(month, model);
    return hourOf(clock.spanOf(model).fromMs + (places[place] ?? places.at(-1)!) * INTERVAL_MS);
  }

  measured(key: string, model: Month): PointPower {
    return remembered(this.powers, `${model} ${key}`, () => {
      const { point, range } = this.dueIn(model).get(key)!;
      return measurePoint(timelineOf(this.history.contract, model), point, range, this.history.readings);
    });
  }

  private placesIn(month: Month, model: Month): Int32Array {
    const terms = this.history.contract.termsIn(month);
    return remembered(this.places, month + model, () => likeIntervals(terms, month, model));
  }

  private dueIn(model: Month): Map<string, ReturnType<typeof dueRangesOf>[number]> {
    return remembered(
      this.due,
      model,
      () =>
        new Map(dueRangesOf(timelineOf(this.history.contract, model)).map((due) => [keyOf(due.point), due])),
    );
  }
}

export function keyOf(point: Point): string {
  return 'priority' in point ? point.id : SOURCE;
}

export function remembered<Key, Value>(known: Map<Key, Value>, key: Key, work: () => Value): Value {
  if (!known.has(key)) known.set(key, work());
  return known.get(key)!;
}
