import {
  Decimal,
  lengthOf,
  type Month,
  nextInterval,
  rangeOf,
  type Span,
  spanAt,
  spansWhere,
  wattsOf,
  without,
} from '@porteo/kernel';
import {
  type MeterFinding,
  type MeterReadings,
  type MeterTerm,
  type MeterUnderReview,
  READING_DELAY_MS,
  THRESHOLDS,
  validateMeter,
} from '@porteo/metering';
import type { Contract } from '../contract/contract';
import { vouchesFor } from '../contract/inaccuracy';
import { isOfKind } from '../contract/notice-index';
import type { Point } from '../contract/terms';
import { gapsOf } from '../intervals/power';
import { cutShort, dueRangesOf, timelineOf } from '../intervals/timeline';
import { countedMetersOf, soundBackupsOf, substitutionsOf } from '../meters/substitution';

/** Looks over the readings that a month is settled from, as far as they could have come by `nowMs`. */
export function validateMonth(
  contract: Contract,
  month: Month,
  readings: MeterReadings,
  nowMs = Infinity,
  /** The same readings without those that were sent ahead of their time, where there are any. */
  onTime?: MeterReadings,
): MeterFinding[] {
  const whole = timelineOf(contract, month);
  const timeline = cutShort(
    whole,
    rangeOf({ fromMs: -Infinity, toMs: nowMs - READING_DELAY_MS }, whole.span).to,
  );
  return dueRangesOf(timeline).flatMap(({ point, range }) =>
    (lengthOf(range) > 0 ? contract.metersOf(point, spanAt(whole.span, range)) : []).flatMap((term) =>
      validateMeter(reviewOf(contract, point, term, readings, onTime), readings),
    ),
  );
}

function reviewOf(
  contract: Contract,
  point: Point,
  term: MeterTerm,
  readings: MeterReadings,
  onTime?: MeterReadings,
): MeterUnderReview {
  const { counted, uncovered } = countedMetersOf(contract, point, term, readings);
  const declared = substitutionsOf(contract, point, term);
  return {
    point: point.id,
    term,
    clock: contract.clock,
    capacityW: wattsOf(point.capacityKw),
    limitW: wattsOf(limitKwOf(point)),
    counted,
    backups: soundBackupsOf(contract, point, term).filter(({ meter }) => meter !== term.meter),
    gaps: () => gapsOf(contract, point, { fromMs: term.fromMs, toMs: term.toMs }, readings),
    stopsIn: (span) => [
      ...contract.noticesOfLoad(point.id, ['maintenance', 'force-majeure', 'undeliverable'], span),
      ...contract.noticesOf(['unreceivable'], span),
    ],
    doubts: doubtsOf(contract, term).flatMap((doubt) => without(doubt, declared)),
    sentAhead: onTime && counted.flatMap((each) => sentAheadIn(each, readings, onTime)),
    substitutions: declared.map((inaccuracy) => ({
      rule: inaccuracy.rule,
      spans: without(inaccuracy, uncovered),
    })),
  };
}

function sentAheadIn(term: MeterTerm, readings: MeterReadings, onTime: MeterReadings): Span[] {
  const [all, timely] = [readings.standing(term.meter, term), onTime.standing(term.meter, term)];
  return spansWhere(
    term,
    (at) => all.minutes[at]! > 0 && (timely.minutes[at] === 0 || timely.microKwh[at] !== all.microKwh[at]),
  );
}

function limitKwOf(point: Point): Decimal {
  if ('priority' in point) return point.capacityKw.times(THRESHOLDS.loadCapacity);
  return Decimal.max(point.capacityKw, point.linkCapacityKw ?? 0).times(THRESHOLDS.sourceCapacity);
}

/** From each failure, failed test or detected fault, until a test clears the meter or it is taken out. */
function doubtsOf(contract: Contract, term: MeterTerm): Span[] {
  const own = contract.noticesOfMeter(term.meter);
  const doubts = own
    .filter(isOfKind(['meter-failure', 'meter-test', 'meter-inaccurate'], term))
    .filter((notice) => notice.meter === term.meter && !vouchesFor(notice, term.meter))
    .map(({ fromMs }) => {
      const clearing = own.filter((each) => each.fromMs >= fromMs && vouchesFor(each, term.meter));
      const toMs = Math.min(...clearing.map((each) => each.fromMs));
      return { fromMs: nextInterval(fromMs), toMs: nextInterval(toMs) };
    })
    .filter(({ fromMs, toMs }) => fromMs < toMs);
  return without(term, without(term, doubts));
}
