import { type Month, type Span, spansWhere } from '@porteo/kernel';
import {
  type EstimateMethod,
  ESTIMATE_METHODS,
  type ReadingBook,
  revisionOfEstimates,
} from '@porteo/metering';
import type { Contract } from '../contract/contract';
import { pointsOf } from '../contract/terms';

/** A stretch of one meter, and how it was estimated. */
export interface Estimate extends Span {
  point: string;
  meter: string;
  method: EstimateMethod;
}

/** Our estimates in a month that no reading has replaced. */
export function estimatesIn(contract: Contract, month: Month, book: ReadingBook): Estimate[] {
  const whole = contract.clock.spanOf(month);
  return pointsOf(contract.termsIn(month)).flatMap((point) =>
    contract.metersOf(point, whole).flatMap(({ meter, ...span }) => {
      const layers = book.layersOf(meter);
      if (layers.every(({ revision }) => revision >= 0)) return [];
      const held = layers.map((layer) => book.standing(meter, span, layer).minutes);
      // The layers are in rising order, so the last that holds an interval stands.
      const revisionAt = (at: number): number | undefined =>
        layers[held.findLastIndex((minutes) => minutes[at]! > 0)]?.revision;
      return ESTIMATE_METHODS.flatMap((method) =>
        spansWhere(span, (at) => revisionAt(at) === revisionOfEstimates(method)).map((stretch) => ({
          ...stretch,
          point: point.id,
          meter,
          method,
        })),
      );
    }),
  );
}
