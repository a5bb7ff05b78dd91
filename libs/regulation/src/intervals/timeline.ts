import {
  addDays,
  intervalsIn,
  lengthOf,
  type Month,
  overlap,
  type Range,
  rangeOf,
  type Span,
  spanAt,
} from '@porteo/kernel';
import type { Contract } from '../contract/contract';
import { loadStartMs, serviceEndMs, serviceStartMs } from '../contract/service';
import type { Load, Point, Terms } from '../contract/terms';

/** One month of a contract, as 5-minute intervals counted from its first local midnight. */
export interface Timeline {
  contract: Contract;
  terms: Terms;
  month: Month;
  span: Span;
  intervals: number;
  /** From `testPeriodStart` until normal operation. */
  test: Range;
  /** From normal operation to the contract's end. */
  service: Range;
}

export function timelineOf(contract: Contract, month: Month): Timeline {
  const terms = contract.termsIn(month);
  const span = terms.clock.spanOf(month);
  const serviceMs = serviceStartMs(terms);
  const testMs = terms.testPeriodStart ? terms.clock.startOfDay(terms.testPeriodStart) : serviceMs;
  const timeline = {
    contract,
    terms,
    month,
    span,
    intervals: intervalsIn(span),
    test: rangeOf({ fromMs: testMs, toMs: serviceMs }, span),
    service: rangeOf({ fromMs: serviceMs, toMs: Infinity }, span),
  };
  return cutShort(timeline, rangeOf({ fromMs: -Infinity, toMs: serviceEndMs(terms) }, span).to);
}

/** A load's in-service intervals. */
export function serviceOf(timeline: Timeline, load: Pick<Load, 'supplyStart' | 'supplyEnd'>): Range {
  const { terms } = timeline;
  const toMs = load.supplyEnd ? terms.clock.startOfDay(addDays(load.supplyEnd, 1)) : Infinity;
  return inServiceDuring(timeline, { fromMs: loadStartMs(terms, load), toMs });
}

/** The intervals in which each point is measured: the source first, from its test period on, and then the loads. */
export function dueRangesOf(timeline: Timeline): { point: Point; range: Range }[] {
  const { terms, test, service } = timeline;
  return [
    { point: terms.source, range: { from: test.from, to: service.to } },
    ...terms.loads.map((load) => ({ point: load, range: serviceOf(timeline, load) })),
  ];
}

export function hasEnded(terms: Terms, month: Month): boolean {
  return terms.lastMonth !== undefined && month > terms.lastMonth;
}

/** The same month with nothing in it from interval `end` on. */
export function cutShort(timeline: Timeline, end: number): Timeline {
  const before = { from: 0, to: end };
  return { ...timeline, test: overlap(timeline.test, before), service: overlap(timeline.service, before) };
}

/** Some intervals of a month, counted from the first of them. */
export function partOf(timeline: Timeline, part: Range): Timeline {
  const span = spanAt(timeline.span, part);
  const within = (range: Range): Range => rangeOf(spanAt(timeline.span, range), span);
  const { test, service } = timeline;
  return { ...timeline, span, intervals: lengthOf(part), test: within(test), service: within(service) };
}

/** The in-service intervals that start in `span`. */
export function inServiceDuring(timeline: Timeline, span: Span): Range {
  return overlap(rangeOf(span, timeline.span), timeline.service);
}
