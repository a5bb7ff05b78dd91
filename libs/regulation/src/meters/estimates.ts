import type { Contract } from '../contract/contract';
import { pointsOf } from '../contract/terms';
import type { ReadingBook } from '../readings/reading-book';
import type { Month, Span } from '../time/dates';
import { spansWhere } from './spans';

/** In the order in which they are tried. */
export const ESTIMATE_METHODS = ['backup-meter', 'straight-line', 'like-days'] as const;
export type EstimateMethod = (typeof ESTIMATE_METHODS)[number];

/**
 * Our estimates have revisions below 0, one for each method. So any reading that is sent stands over
 * them without a conflict, even one that its meter flags as estimated.
 */
export function revisionOfEstimates(method: EstimateMethod): number {
  return -1 - ESTIMATE_METHODS.indexOf(method);
}

/** A stretch of one meter, and how it was estimated. */
export interface Estimate extends Span {
  point: string;
  meter: string;
  method: EstimateMethod;
}

/** Our estimates in a month that no reading has replaced. */
export function estimatesIn(contract: Contract, month: Month, book: ReadingBook): Estimate[] {
  return pointsOf(contract.termsIn(month)).flatMap((point) =>
    contract.metersOf(point, contract.clock.spanOf(month)).flatMap(({ meter, ...span }) => {
      const layers = book.layers().filter((layer) => layer.meter === meter);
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
