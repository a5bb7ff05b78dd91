import { groupBy, INTERVAL_MS, type Month, type Span, spanAt } from '@porteo/kernel';
import { type ReadingBook, READING_KINDS } from '@porteo/metering';
import {
  type Contract,
  dueRangesOf,
  substitutesIn,
  type Substitution,
  substitutionsOf,
  timelineOf,
} from '@porteo/regulation';

/** A meter's place in a month, and the time for which its readings are due. */
export interface MeterDuty extends Span {
  meter: string;
  point: string;
  role: 'main' | 'backup';
  /** Where it is declared inaccurate, so that other readings are due in place of its own. */
  substitutions: Substitution[];
}

/** `idle`: it has no reading, and none is due. */
export type CoverageState = (typeof READING_KINDS)[number] | 'missing' | 'idle';

/** A meter's month as stretches of intervals in one state, from the month's start. */
export interface MeterRuns {
  meter: string;
  /** Null where the month's terms do not name the meter. */
  point: string | null;
  role: MeterDuty['role'] | null;
  runs: [state: CoverageState, intervals: number][];
}

export interface LastReading {
  meter: string;
  endMs: number;
  /** The end of the last reading that the meter itself sent, where that is not `endMs`. 0 for none. */
  sentEndMs?: number;
}

const STATES: readonly CoverageState[] = [...READING_KINDS, 'missing', 'idle'];
const [SUBSTITUTED, MISSING, IDLE] = [
  STATES.indexOf('substituted'),
  STATES.indexOf('missing'),
  STATES.indexOf('idle'),
];

export function dutiesIn(contract: Contract, month: Month): MeterDuty[] {
  const timeline = timelineOf(contract, month);
  return dueRangesOf(timeline).flatMap(({ point, range }) => {
    const due = spanAt(timeline.span, range);
    return (['main', 'backup'] as const).flatMap((role) =>
      contract.metersOf(point, due, role === 'main' ? 'meter' : 'backupMeter').map((term) => ({
        meter: term.meter,
        point: point.id,
        role,
        fromMs: term.fromMs,
        toMs: term.toMs,
        substitutions: role === 'main' ? substitutionsOf(contract, point, term) : [],
      })),
    );
  });
}

/** Every meter that is due in the month, or has a reading in it. */
export function coverageOf(span: Span, duties: readonly MeterDuty[], book: ReadingBook): MeterRuns[] {
  const placeOf = (atMs: number): number => (atMs - span.fromMs) / INTERVAL_MS;
  const meters = new Set([...duties.map(({ meter }) => meter), ...book.meters.sort()]);
  const byMeter = groupBy(duties, ({ meter }) => meter);
  return [...meters].map((meter) => {
    const own = byMeter.get(meter) ?? [];
    const { minutes, kind } = book.standing(meter, span);
    const states = new Uint8Array(minutes.length).fill(IDLE);
    for (const { fromMs, toMs } of own) states.fill(MISSING, placeOf(fromMs), placeOf(toMs));
    for (let at = 0; at < states.length; at++) if (minutes[at]! > 0) states[at] = kind[at]!;
    const { voices, silences } = substitutesIn(
      own.flatMap(({ substitutions }) => substitutions),
      book,
    );
    for (const { fromMs, toMs } of voices) states.fill(SUBSTITUTED, placeOf(fromMs), placeOf(toMs));
    for (const { fromMs, toMs } of silences) states.fill(MISSING, placeOf(fromMs), placeOf(toMs));
    return { meter, point: own[0]?.point ?? null, role: own[0]?.role ?? null, runs: runsOf(states) };
  });
}

function runsOf(states: Uint8Array): MeterRuns['runs'] {
  const runs: MeterRuns['runs'] = [];
  for (let from = 0, to = 1; from < states.length; from = to++) {
    while (to < states.length && states[to] === states[from]) to++;
    runs.push([STATES[states[from]!]!, to - from]);
  }
  return runs;
}

export function stretchesOf(
  { runs }: MeterRuns,
  { fromMs: atMs }: Span,
): (Span & { state: CoverageState })[] {
  return runs.map(([state, intervals]) => ({ state, fromMs: atMs, toMs: (atMs += intervals * INTERVAL_MS) }));
}

export function lastReadingsOf(coverage: readonly MeterRuns[], span: Span, book: ReadingBook): LastReading[] {
  return coverage.flatMap((runs) => {
    const { meter } = runs;
    const last = stretchesOf(runs, span).findLast(({ state }) => state !== 'missing' && state !== 'idle');
    if (!last) return [];
    // Our own estimates have revisions below 0.
    const sent = book.layersIn(meter, span).filter(({ revision }) => revision >= 0);
    const sentEndMs = sent.reduce((endMs, key) => Math.max(endMs, book.reachOf(key, span).toMs), 0);
    return [{ meter, endMs: last.toMs, ...(sentEndMs !== last.toMs && { sentEndMs }) }];
  });
}
