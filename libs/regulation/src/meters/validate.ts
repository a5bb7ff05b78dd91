import { type Message, message } from '@porteo/messages';
import { rangeOf, spanAt } from '../calendar/schedule';
import type { Contract, MeterTerm } from '../contract/contract';
import type { Point } from '../contract/terms';
import { gapsOf } from '../intervals/power';
import { cutShort, dueRangesOf, lengthOf, timelineOf } from '../intervals/timeline';
import { Decimal, kwOf, wattsOf } from '../numbers';
import type { MeterReadings } from '../readings/reading-book';
import { HOUR_MS, type Month, type Span } from '../time/dates';
import { disagreements, flatLinesIn, spansAbove, spikesIn, THRESHOLDS } from './anomalies';
import { nextInterval, vouchesFor } from './inaccuracy';
import { Series } from './series';
import { without } from './spans';
import { type Stretches, stretchesOf } from './stretches';
import { soundBackupsOf, substitutionsOf, voicesOf } from './substitution';

export const METER_FINDING_CODES = [
  'gap',
  'spike',
  'over-capacity',
  'flat-line',
  'backup-disagrees',
  'meter-in-doubt',
  'substituted',
] as const;

/** A reading is not missed until it has had this long to arrive. */
export const READING_DELAY_MS = HOUR_MS;

/** All that is odd in one way about one meter's month. It never changes a figure. */
export interface MeterFinding extends Stretches, Message {
  code: (typeof METER_FINDING_CODES)[number];
  point: string;
  meter: string;
}

/** When something was found, and how to say so once those times are worded. */
type Oddity = [spans: Span[], describe: (when: Message) => Message];

/** Looks over the readings that a month is settled from, as far as they could have come by `nowMs`. */
export function validateMonth(
  contract: Contract,
  month: Month,
  readings: MeterReadings,
  nowMs = Infinity,
): MeterFinding[] {
  const whole = timelineOf(contract, month);
  const timeline = cutShort(
    whole,
    rangeOf({ fromMs: -Infinity, toMs: nowMs - READING_DELAY_MS }, whole.span).to,
  );
  return dueRangesOf(timeline).flatMap(({ point, range }) =>
    (lengthOf(range) > 0 ? contract.metersOf(point, spanAt(whole.span, range)) : []).flatMap((term) =>
      odditiesOf(contract, point, term, readings)
        .filter(([spans]) => spans.length > 0)
        .map((oddity) => findingOf(contract, point, term, oddity)),
    ),
  );
}

function odditiesOf(contract: Contract, point: Point, term: MeterTerm, readings: MeterReadings): Oddity[] {
  const { voices, silences } = voicesOf(contract, point, term, readings);
  const series = new Series(term).hear(voices, readings);
  const backups = soundBackupsOf(contract, point, term).filter((backup) => backup.meter !== term.meter);
  const capacityW = wattsOf(point.capacityKw);
  const limitW = wattsOf(limitKwOf(point));
  const declared = substitutionsOf(contract, point, term);
  const { meter, fromMs, toMs } = term;
  const gaps = series.minutes.includes(0) ? gapsOf(contract, point, { fromMs, toMs }, readings) : [];
  const { flatHours, zeroHours, backupTolerance, spikeOverNeighbours } = THRESHOLDS;
  return [
    [
      gaps.sort((a, b) => a.fromMs - b.fromMs),
      (when) => message('gap', { what: message('meter-has-gaps', { meter, when }) }),
    ],
    [spikesIn(series, capacityW), (when) => message('spike', { meter, times: spikeOverNeighbours, when })],
    [
      spansAbove(series, limitW),
      (when) => message('over-capacity', { meter, limitKw: kwOf(limitW).toString(), point: point.id, when }),
    ],
    [
      flatLinesIn(series).filter((flat) => !isExplained(contract, point, flat)),
      (when) => message('flat-line', { meter, hours: flatHours, zeroHours, when }),
    ],
    [
      backups.length > 0 ? disagreements(series, new Series(term).hear(backups, readings), capacityW) : [],
      (when) => message('backup-disagrees', { meter, percent: backupTolerance * 100, when }),
    ],
    [
      doubtsOf(contract, term).flatMap((doubt) => without(doubt, declared)),
      (when) => message('meter-in-doubt', { meter, when }),
    ],
    ...declared.map((inaccuracy): Oddity => [
      without(inaccuracy, silences),
      (when) => message('substituted', { meter, rule: inaccuracy.rule, when }),
    ]),
  ];
}

function limitKwOf(point: Point): Decimal {
  if ('priority' in point) return point.capacityKw.times(THRESHOLDS.loadCapacity);
  return Decimal.max(point.capacityKw, point.linkCapacityKw ?? 0).times(THRESHOLDS.sourceCapacity);
}

/** A plant or a load that stands still under a notice has no stuck meter. */
function isExplained(contract: Contract, point: Point, flat: Span): boolean {
  const stops = contract
    .noticesOf(['maintenance', 'force-majeure', 'undeliverable', 'unreceivable'], flat)
    .filter((notice) => !('loads' in notice) || notice.loads.length === 0 || notice.loads.includes(point.id));
  const isShort = ({ fromMs, toMs }: Span): boolean => toMs - fromMs < THRESHOLDS.flatHours * HOUR_MS;
  return stops.length > 0 && without(flat, stops).every(isShort);
}

/** From each failure, failed test or detected fault, until a test clears the meter or it is taken out. */
function doubtsOf(contract: Contract, term: MeterTerm): Span[] {
  const doubts = contract
    .noticesOf(['meter-failure', 'meter-test', 'meter-inaccurate'], term)
    .filter((notice) => notice.meter === term.meter && !vouchesFor(notice, term.meter))
    .map(({ fromMs }) => {
      const clearing = contract.notices.filter(
        (each) => each.fromMs >= fromMs && vouchesFor(each, term.meter),
      );
      const toMs = Math.min(...clearing.map((each) => each.fromMs));
      return { fromMs: nextInterval(fromMs), toMs: nextInterval(toMs) };
    })
    .filter(({ fromMs, toMs }) => fromMs < toMs);
  return without(term, without(term, doubts));
}

function findingOf(
  { clock }: Contract,
  point: Point,
  { meter }: MeterTerm,
  [spans, describe]: Oddity,
): MeterFinding {
  const stretches = stretchesOf(spans, clock);
  const [first, more] = [stretches.times[0]!, spans.length - 1];
  const found = describe(
    more > 0 ? message('from-to-and-more', { ...first, more }) : message('from-to', first),
  );
  return { ...found, code: found.code as MeterFinding['code'], point: point.id, meter, ...stretches };
}
