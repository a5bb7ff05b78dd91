import { addMonths, type Month, monthRange, spansWhere } from '@porteo/kernel';
import { type Coded, type Message, message } from '@porteo/messages';
import {
  ESTIMATE_METHODS,
  type EstimationBasis,
  Estimator,
  LIKE_DAYS_WITHIN,
  MAX_LINE_HOURS,
  type MeterReadings,
  type ReadingBook,
} from '@porteo/metering';
import { dayTypeOf } from '../calendar/holidays';
import type { Contract } from '../contract/contract';
import { findLoad } from '../contract/lookup';
import type { Point, Terms } from '../contract/terms';
import { gapMessage, measure, readingMonthsOf } from '../intervals/measure';
import type { Gap } from '../intervals/power';
import { timelineOf } from '../intervals/timeline';
import { countedMetersOf, soundBackupsOf } from '../meters/substitution';
import type { Estimate } from './estimates';

export interface Estimation {
  estimates: Estimate[];
  /** The gaps that are left, each with the reason. */
  refused: (Gap & Coded & { reason: string })[];
}

/** The months whose readings `estimateMonth` may ask for. */
export function monthsToEstimateFrom(contract: Contract, month: Month): Month[] {
  const needed = readingMonthsOf(timelineOf(contract, month));
  return [...new Set(needed.flatMap((each) => monthRange(addMonths(each, -1), addMonths(each, 1))))];
}

/**
 * Estimates the readings that a month lacks, and adds them to `into`. An estimate rests on real readings
 * only, never on another estimate. Time after `nowMs` is no gap: it has not happened.
 */
export function estimateMonth(...given: Parameters<typeof estimateInSteps>): Estimation {
  const steps = estimateInSteps(...given);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** `estimateMonth`, with a pause after each few meters' worth of gaps: hundreds of them take many seconds. */
export function* estimateInSteps(
  contract: Contract,
  month: Month,
  readings: MeterReadings,
  into: ReadingBook,
  nowMs = Infinity,
): Generator<void, Estimation> {
  let intervals = 0;
  const estimation: Estimation = { estimates: [], refused: [] };
  // Gaps come point by point, and an estimator holds three months of its point: only the last is kept.
  let last: { key: string; point: Point; estimator: Estimator } | undefined;
  const refuse = (gap: Gap, why: Message): void => {
    const { code, params, message: reason } = gapMessage(gap, contract.clock, why);
    estimation.refused.push({ ...gap, code, params, reason });
  };

  for (const gap of measure(timelineOf(contract, month), readings).gaps) {
    if (gap.inaccurate) refuse(gap, message('no-estimate-while-inaccurate'));
    else if (gap.toMs > nowMs) refuse(gap, message('no-estimate-of-the-future'));
    else {
      const gapMonth = contract.clock.monthAt(gap.fromMs);
      const key = `${gapMonth} ${gap.point}`;
      if (last?.key !== key) last = { key, ...estimatorOf(contract, gap.point, gapMonth, readings) };
      const methods = last.estimator.fill(
        { ...gap, factor: contract.metersOf(last.point, gap)[0]!.factor },
        into,
      );
      for (const method of ESTIMATE_METHODS) {
        for (const span of spansWhere(gap, (at) => methods[at] === method))
          estimation.estimates.push({ ...gap, ...span, method });
      }
      for (const span of spansWhere(gap, (at) => !methods[at])) refuse({ ...gap, ...span }, NO_BASIS);
      intervals += methods.length;
    }
    if (intervals >= STEP_INTERVALS) {
      intervals = 0;
      yield;
    }
  }
  estimation.estimates.sort((a, b) => a.fromMs - b.fromMs);
  return estimation;
}

const STEP_INTERVALS = 50_000;

const NO_BASIS = message('no-basis-for-estimate', { hours: MAX_LINE_HOURS, days: LIKE_DAYS_WITHIN });

/** For a point's gaps in a month, from that month and those on both sides. */
function estimatorOf(
  contract: Contract,
  id: string,
  month: Month,
  readings: MeterReadings,
): { point: Point; estimator: Estimator } {
  const { clock } = contract;
  const pointOf = (terms: Terms): Point | undefined =>
    terms.source.id === id ? terms.source : findLoad(terms, id);
  const pointIn = (each: Month): Point | undefined => pointOf(contract.termsIn(each));
  // A load that joined this month may still have been measured the month before.
  const point = pointIn(month) ?? contract.allTerms().map(pointOf).findLast(Boolean)!;
  const months = monthRange(addMonths(month, -1), addMonths(month, 1)).map((each) => ({
    point: pointIn(each) ?? point,
    span: clock.spanOf(each),
  }));
  const basis: EstimationBasis = {
    span: { fromMs: months[0]!.span.fromMs, toMs: months.at(-1)!.span.toMs },
    counted: months.flatMap(({ point: own, span }) =>
      contract.metersOf(own, span).flatMap((term) => countedMetersOf(contract, own, term, readings).counted),
    ),
    backups: months.flatMap(({ point: own, span }) => soundBackupsOf(contract, own, span)),
    clock: point.clock,
    dayTypeOf: (date) => dayTypeOf(date, contract.termsIn(month).extraHolidays),
  };
  return { point, estimator: new Estimator(basis, readings) };
}
