import { Clock, HOUR_MS, kwOf, type Span, without } from '@porteo/kernel';
import { type Message, message, type NameIn } from '@porteo/messages';
import type { MeterTerm } from '../book/meter-term';
import type { IntervalReadings, MeterReadings } from '../book/reading-book';
import { disagreements, flatLinesIn, spansAbove, spikesIn, THRESHOLDS } from './anomalies';
import { areUnremarkable } from './screen';
import { Series } from './series';
import { type Stretches, stretchesOf } from './stretches';

export const METER_FINDING_CODES = [
  'gap',
  'spike',
  'over-capacity',
  'flat-line',
  'backup-disagrees',
  'meter-in-doubt',
  'substituted',
  'sent-ahead',
] as const;

/** A reading is not missed until it has had this long to arrive. */
export const READING_DELAY_MS = HOUR_MS;

/** All that is odd in one way about one meter's month. It never changes a figure. */
export interface MeterFinding extends Stretches, Message {
  code: (typeof METER_FINDING_CODES)[number];
  point: string;
  meter: string;
}

/** One meter's time at a point, with all that its contract says about that time. */
export interface MeterUnderReview {
  point: string;
  term: MeterTerm;
  clock: Clock;
  capacityW: number;
  /** More than this is `over-capacity`. */
  limitW: number;
  /** The meters whose readings count in that time: itself, and any that stand in for it. */
  counted: readonly MeterTerm[];
  backups: readonly MeterTerm[];
  /** Asked only where a real reading is missing. */
  gaps: () => Span[];
  /** Where a notice says that the point stood still. */
  stopsIn: (span: Span) => Span[];
  /** Where it is billed as it read, after a fault that nothing has cleared. */
  doubts: Span[];
  /** Where the reading that counts was sent before its time was over. */
  sentAhead?: Span[];
  substitutions: { rule: NameIn<'inaccuracyRule'>; spans: Span[] }[];
}

/** When something was found, and how to say so once those times are worded. */
type Oddity = [spans: Span[], describe: (when: Message) => Message];

export function validateMeter(review: MeterUnderReview, readings: MeterReadings): MeterFinding[] {
  return odditiesOf(review, readings)
    .filter(([spans]) => spans.length > 0)
    .map((oddity) => findingOf(review, oddity));
}

function odditiesOf(review: MeterUnderReview, readings: MeterReadings): Oddity[] {
  const { meter } = review.term;
  return [
    ...odditiesInPower(review, readings),
    [review.doubts, (when) => message('meter-in-doubt', { meter, when })],
    [review.sentAhead ?? [], (when) => message('sent-ahead', { meter, when })],
    ...review.substitutions.map(({ rule, spans }): Oddity => [
      spans,
      (when) => message('substituted', { meter, rule, when }),
    ]),
  ];
}

function odditiesInPower(review: MeterUnderReview, stored: MeterReadings): Oddity[] {
  const { point, term, capacityW, limitW, backups, counted } = review;
  const { meter } = term;
  let readings = stored;
  const [only] = counted;
  if (
    backups.length === 0 &&
    counted.length === 1 &&
    only!.fromMs === term.fromMs &&
    only!.toMs === term.toMs
  ) {
    const standing = stored.standing(only!.meter, only!);
    if (areUnremarkable(standing, { factor: only!.factor.toNumber(), capacityW, limitW })) return [];
    readings = { standing: (): IntervalReadings => standing };
  }
  const series = new Series(term).add(counted, readings);
  const gaps = series.minutes.includes(0) ? review.gaps() : [];
  const { flatHours, zeroHours, backupTolerance, spikeOverNeighbours } = THRESHOLDS;
  return [
    [
      gaps.sort((a, b) => a.fromMs - b.fromMs),
      (when) => message('gap', { what: message('meter-has-gaps', { meter, when }) }),
    ],
    [spikesIn(series, capacityW), (when) => message('spike', { meter, times: spikeOverNeighbours, when })],
    [
      spansAbove(series, limitW),
      (when) => message('over-capacity', { meter, limitKw: kwOf(limitW).toString(), point, when }),
    ],
    [
      flatLinesIn(series).filter((flat) => !isExplained(flat, review.stopsIn(flat))),
      (when) => message('flat-line', { meter, hours: flatHours, zeroHours, when }),
    ],
    [
      backups.length > 0 ? disagreements(series, new Series(term).add(backups, readings), capacityW) : [],
      (when) => message('backup-disagrees', { meter, percent: backupTolerance * 100, when }),
    ],
  ];
}

/** A plant or a load that stands still under a notice has no stuck meter. */
function isExplained(flat: Span, stops: readonly Span[]): boolean {
  const isShort = ({ fromMs, toMs }: Span): boolean => toMs - fromMs < THRESHOLDS.flatHours * HOUR_MS;
  return stops.length > 0 && without(flat, stops).every(isShort);
}

function findingOf(
  { point, term: { meter }, clock }: MeterUnderReview,
  [spans, describe]: Oddity,
): MeterFinding {
  const stretches = stretchesOf(spans, clock);
  const [first, more] = [stretches.times[0]!, spans.length - 1];
  const found = describe(
    more > 0 ? message('from-to-and-more', { ...first, more }) : message('from-to', first),
  );
  return { ...found, code: found.code as MeterFinding['code'], point, meter, ...stretches };
}
