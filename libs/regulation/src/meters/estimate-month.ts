import { type Coded, type Message, message } from '@porteo/messages';
import { rangeOf } from '../calendar/schedule';
import type { Contract } from '../contract/contract';
import { type Point, pointsOf } from '../contract/terms';
import { gapMessage, measure, readingMonthsOf } from '../intervals/measure';
import type { Gap } from '../intervals/power';
import { timelineOf } from '../intervals/timeline';
import type { MeterReadings, ReadingBook } from '../readings/reading-book';
import type { Reading } from '../readings/run';
import { addMonths, INTERVAL_MS, type Month, monthRange } from '../time/dates';
import { type Estimate, type EstimateMethod, ESTIMATE_METHODS, revisionOfEstimates } from './estimates';
import { LikeDays, LIKE_DAYS_WITHIN, MAX_LINE_HOURS, straightLine } from './estimators';
import { type Sample, Series } from './series';
import { spansWhere } from './spans';
import { soundBackupsOf, voicesOf } from './substitution';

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
  let last: { key: string; estimator: Estimator } | undefined;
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
      if (last?.key !== key)
        last = { key, estimator: new Estimator(contract, gap.point, gapMonth, readings) };
      const methods = last.estimator.fill(gap, into);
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

/** 1 W for 5 minutes, in millionths of a kWh. */
const MICRO_PER_WATT = 1000 / 12;

/** Estimates a point's gaps in a month, from that month and those on both sides. */
class Estimator {
  private readonly measured: Series;
  private readonly backup: Series;
  private readonly likeDays: LikeDays;
  private readonly point: Point;

  constructor(
    private readonly contract: Contract,
    id: string,
    month: Month,
    readings: MeterReadings,
  ) {
    const { clock } = contract;
    const pointIn = (each: Month): Point | undefined =>
      pointsOf(contract.termsIn(each)).find((point) => point.id === id);
    const span = {
      fromMs: clock.spanOf(addMonths(month, -1)).fromMs,
      toMs: clock.spanOf(addMonths(month, 1)).toMs,
    };
    // A load that joined this month may still have been measured the month before.
    this.point = pointIn(month) ?? pointsOf(contract.latestTerms).find((point) => point.id === id)!;
    this.measured = new Series(span, true);
    this.backup = new Series(span, true);
    for (const each of monthRange(addMonths(month, -1), addMonths(month, 1))) {
      const [point, whole] = [pointIn(each) ?? this.point, clock.spanOf(each)];
      for (const term of contract.metersOf(point, whole))
        this.measured.hear(voicesOf(contract, point, term, readings).voices, readings);
      this.backup.hear(soundBackupsOf(contract, point, whole), readings);
    }
    this.measured.fillFrom(this.backup);
    this.likeDays = new LikeDays(this.measured, this.point.clock, contract.termsIn(month).extraHolidays);
  }

  /** Answers with the method of each of the gap's intervals, where it has one. */
  fill(gap: Gap, into: ReadingBook): (EstimateMethod | undefined)[] {
    const { from, to } = rangeOf(gap, this.measured.span);
    const factor = this.contract.metersOf(this.point, gap)[0]!.factor.toNumber();
    const micro = (watts: number): number => Math.round((watts * MICRO_PER_WATT) / factor);
    return Array.from({ length: to - from }, (_, at) => {
      const found = this.estimate(from + at);
      if (!found) return undefined;
      const [method, { watts, receivedW, vars }] = found;
      const reading: Reading = {
        meter: gap.meter,
        startMs: gap.fromMs + at * INTERVAL_MS,
        minutes: 5,
        kind: 'estimated',
        revision: revisionOfEstimates(method),
        microKwh: micro(watts),
        microKwhReceived: micro(receivedW),
        microKvarh: micro(vars),
      };
      into.offer(reading);
      return method;
    });
  }

  private estimate(interval: number): [EstimateMethod, Sample] | undefined {
    const backup = this.backup.at(interval);
    if (backup) return ['backup-meter', backup];
    const line = straightLine(this.measured, interval);
    if (line) return ['straight-line', line];
    const mean = this.likeDays.mean(interval);
    return mean && ['like-days', mean];
  }
}
