import { type Message, message } from '@porteo/messages';
import { type ByPeriod, type Period, PERIODS } from '../calendar/periods';
import { scheduleOf } from '../intervals/schedule';
import type { Timeline } from '../intervals/timeline';
import {
  CHECKED_BLOCKS,
  CHECKED_PLANT_ROWS,
  type CfeRow,
  type LoadRows,
  sumOverPeriods,
  TOLERANCE,
} from './cfe-statement';
import {
  differencesOf,
  LOAD_QUANTITIES,
  PLANT_QUANTITIES,
  type QuantityCode,
  TOLERANCE_HOURS,
  toleranceOfTotal,
  transportedKwhOf,
} from './differences';
import type { MatchedStatement } from './match';
import { hoursOf } from './parts';

/** A figure of CFE's statement that its other figures, or the calendar, contradict. */
export interface QuantityDoubt {
  code: QuantityCode;
  point: string | null;
  /** Null where it is the sum of the periods. */
  period: Period | null;
  why: Message;
}

type Doubts = Generator<QuantityDoubt>;

/** Needs no readings. */
export function doubtsOf(timeline: Timeline, theirs: MatchedStatement): QuantityDoubt[] {
  const { terms, month } = timeline;
  const loads = new Map(terms.loads.map((load) => [load.id, load]));
  // Each side of a check has its own rounding.
  const toleranceKwh = 2 * theirs.toleranceKwh;
  const ofLoads = [...theirs.loads].flatMap(([id, rows]) => [
    ...hoursDoubts(
      id,
      CHECKED_BLOCKS.map((block) => rows[block]),
      hoursOf(scheduleOf(terms, month, loads.get(id))),
    ),
    ...energyDoubts(id, rows, hoursOf(scheduleOf(terms, month, loads.get(id))), toleranceKwh),
    ...demandDoubts(id, rows, loads.has(id)),
  ]);
  const plantRows = CHECKED_PLANT_ROWS.map((row) => theirs.plant[row]);
  const all = [
    ...ofLoads,
    ...hoursDoubts(terms.source.id, plantRows, hoursOf(scheduleOf(terms, month))),
    ...plantDoubts(theirs, terms.source.id, toleranceKwh),
    ...sumDoubts(theirs, terms.source.id),
  ];
  return [...new Map(all.map((doubt) => [JSON.stringify(doubt), doubt])).values()];
}

function* hoursDoubts(point: string, rows: readonly CfeRow[], calendar: ByPeriod<number>): Doubts {
  for (const period of PERIODS) {
    const expected = calendar[period];
    const given = rows
      .map(({ hours }) => hours?.[period] ?? expected)
      .find((each) => Math.abs(each - expected) > TOLERANCE_HOURS);
    if (given !== undefined)
      yield { code: 'hours', point, period, why: message('cfe-doubt-hours', { given, expected }) };
  }
}

function* rowDoubts(
  code: QuantityCode,
  point: string | null,
  { kwh, totalKwh }: CfeRow,
  toleranceKwh: number,
): Doubts {
  for (const period of PERIODS.filter((each) => kwh[each] < 0))
    yield { code, point, period, why: message('cfe-doubt-negative', { given: kwh[period] }) };
  const expected = sumOverPeriods(kwh);
  if (Math.abs(totalKwh - expected) > toleranceKwh)
    yield { code, point, period: null, why: message('cfe-doubt-row-total', { given: totalKwh, expected }) };
}

function* energyDoubts(point: string, rows: LoadRows, hours: ByPeriod<number>, toleranceKwh: number): Doubts {
  for (const [code, { block, unit }] of Object.entries(LOAD_QUANTITIES))
    if (unit === 'kwh') yield* rowDoubts(code as QuantityCode, point, rows[block], toleranceKwh);
  for (const period of PERIODS) {
    const [given, normal, uncovered] = [
      rows.measured.kwh[period],
      rows.normal.kwh[period],
      rows.uncovered.kwh[period],
    ];
    const expected = normal + rows.transported.kwh[period];
    if (Math.abs(given - expected) > toleranceKwh)
      yield { code: 'measuredKwh', point, period, why: message('cfe-doubt-balance', { given, expected }) };
    if (uncovered > normal + toleranceKwh)
      yield {
        code: 'uncoveredKwh',
        point,
        period,
        why: message('cfe-doubt-uncovered', { given: uncovered, normal }),
      };
    const kw = rows.measured.kw[period];
    if (given > (kw + TOLERANCE.kw) * hours[period] + toleranceKwh) {
      const code = hours[period] > 0 ? 'demandKw' : 'measuredKwh';
      yield {
        code,
        point,
        period,
        why: message('cfe-doubt-demand-too-low', { kw, hours: hours[period], kwh: given }),
      };
    }
  }
}

/** XV.4: one potencia autoabastecida is taken off a load's demand in every period, and none off the local load's. */
function* demandDoubts(point: string, { measured, normal }: LoadRows, hasShare: boolean): Doubts {
  const expectedWith = (ownKw: number, period: Period): number => Math.max(measured.kw[period] - ownKw, 0);
  const misfitsOf = (ownKw: number): Period[] =>
    PERIODS.filter((period) => Math.abs(normal.kw[period] - expectedWith(ownKw, period)) > 2 * TOLERANCE.kw);
  const candidates = hasShare
    ? PERIODS.map((period) => Math.max(measured.kw[period] - normal.kw[period], 0))
    : [0];
  const [ownKw] = candidates.sort((a, b) => misfitsOf(a).length - misfitsOf(b).length || b - a) as [number];
  for (const period of misfitsOf(ownKw)) {
    const params = { given: normal.kw[period], expected: expectedWith(ownKw, period), ownKw };
    yield { code: 'supplyDemandKw', point, period, why: message('cfe-doubt-supply-demand', params) };
  }
}

function* plantDoubts(theirs: MatchedStatement, sourceId: string, toleranceKwh: number): Doubts {
  const { transported, backup, banked, sent, received } = theirs.plant;
  for (const [code, row] of Object.entries(PLANT_QUANTITIES))
    yield* rowDoubts(code as QuantityCode, null, theirs.plant[row], toleranceKwh);
  yield* rowDoubts('measuredKwh', sourceId, backup, toleranceKwh);
  const local = theirs.loads.get(sourceId)?.measured;
  for (const period of PERIODS) {
    const total = { given: transported.kwh[period], expected: transportedKwhOf(theirs, period) };
    if (Math.abs(total.given - total.expected) > toleranceOfTotal(theirs, theirs.toleranceKwh))
      yield { code: 'totalTransportedKwh', point: null, period, why: message('cfe-doubt-total', total) };
    const given = backup.kwh[period];
    if (local && Math.abs(given - local.kwh[period]) > toleranceKwh)
      yield {
        code: 'measuredKwh',
        point: sourceId,
        period,
        why: message('cfe-doubt-backup', { given, expected: local.kwh[period] }),
      };
    if (given > received.kwh[period] + toleranceKwh)
      yield {
        code: 'receivedKwh',
        point: null,
        period,
        why: message('cfe-doubt-received', { given: received.kwh[period], backup: given }),
      };
    if (banked.kwh[period] > sent.kwh[period] + toleranceKwh)
      yield {
        code: 'bankedKwh',
        point: null,
        period,
        why: message('cfe-doubt-banked', { given: banked.kwh[period], sent: sent.kwh[period] }),
      };
  }
  // XV.3 ii: any lot of the month can pay any period.
  const bankedKwh = sumOverPeriods(banked.kwh);
  if (bankedKwh <= toleranceKwh) return;
  for (const [point, { uncovered }] of theirs.loads) {
    for (const period of PERIODS.filter((each) => uncovered.kwh[each] > toleranceKwh))
      yield {
        code: 'uncoveredKwh',
        point,
        period,
        why: message('cfe-doubt-not-compensated', { given: uncovered.kwh[period], bankedKwh }),
      };
  }
}

function* sumDoubts(theirs: MatchedStatement, sourceId: string): Doubts {
  if (!theirs.sum) return;
  for (const { code, point, period, ...values } of differencesOf(
    theirs,
    theirs.sum,
    sourceId,
    theirs.toleranceKwh,
  )) {
    const why = message('cfe-doubt-sum-sheet', { given: values.theirs, expected: values.ours });
    if (code !== 'kvarh') yield { code, point, period, why };
  }
}
