import { Faults, INTERVALS_PER_HOUR, lengthOf, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { PERIODS } from '../calendar/periods';
import type { Point, Terms } from '../contract/terms';
import { serviceOf, type Timeline } from '../intervals/timeline';
import {
  type CfePart,
  type CfeStatement,
  isEmptyRow,
  joinedRows,
  LOAD_BLOCKS,
  type LoadRows,
  type MonthRows,
  PLANT_ROWS,
  sumOverPeriods,
  TOLERANCE,
} from './cfe-statement';
import { few } from './few';
import { matchLabels, rpuIn, rpuKey } from './labels';
import { partRangesOf } from './parts';

/** CFE's statement as one month of our contract. */
export interface MatchedStatement extends MonthRows {
  sum?: MonthRows;
  /** CFE's rounding of a month's energy. */
  toleranceKwh: number;
  /** Our loads in service that it does not list. */
  leftOut: string[];
  /** What was assumed in matching it, and what cannot be checked. */
  notes: Message[];
}

const UNCHECKED_ROWS = [
  'bandForPermisionario',
  'bandForSuministrador',
  'lossesAssigned',
  'lossesToCollect',
] as const;

/** @throws Refusal naming each load that the contract does not have, or the part of the month that is missing. */
export function matchStatement(timeline: Timeline, statement: CfeStatement): MatchedStatement {
  const { terms } = timeline;
  const { parts, sum } = statement;
  checkParts(timeline, statement);
  const notes: Message[] = [];
  const points = pointsOfLabels(timeline, sum ? [...parts, sum] : parts, notes);
  const month = monthRowsOf(parts, points);

  const leftOut = terms.loads
    .filter((load) => !month.loads.has(load.id) && lengthOf(serviceOf(timeline, load)) > 0)
    .map(({ id }) => id);
  if (leftOut.length > 0) notes.push(message('cfe-loads-left-out', { points: few(leftOut) }));
  // A lone sheet of sums has no hours, and holds the rounding of every part.
  const roundings = month.plant.sent.hours
    ? parts.length
    : Math.max(parts.length, partRangesOf(timeline).length);
  if (!month.plant.sent.hours) notes.push(message('cfe-has-no-hours'));
  return {
    ...month,
    sum: sum && monthRowsOf([sum], points),
    toleranceKwh: roundings * TOLERANCE.kwhEachPart,
    leftOut,
    notes: [...notes, ...uncheckedOf(month)],
  };
}

function checkParts(timeline: Timeline, { month, parts }: CfeStatement): void {
  const [first, second] = partRangesOf(timeline);
  const hours = parts[0]!.plant.sent.hours;
  if (!second || parts.length > 1 || !hours) return;
  if (Math.abs(sumOverPeriods(hours) - lengthOf(first!) / INTERVALS_PER_HOUR) <= 1)
    throw new Refusal(message('cfe-part-missing', { part: 2, month }));
}

function pointsOfLabels(
  { terms, month }: Timeline,
  parts: readonly CfePart[],
  notes: Message[],
): Map<string, Point> {
  const labels = [...new Set(parts.flatMap(({ loads }) => loads.map(({ label }) => label)))];
  const points = matchLabels(terms, labels);
  const local = unnamedLocalLoad(terms, parts[0]!, points);
  if (local !== undefined) {
    points.set(local, terms.source);
    notes.push(message('cfe-local-load-assumed', { label: local }));
  }

  const faults = new Faults();
  for (const label of labels.filter((each) => !points.has(each)))
    faults.add(undefined, message('cfe-load-unknown', { label, month }));
  for (const { loads } of parts) {
    const seen = new Map<Point | undefined, string>();
    for (const { label } of loads) {
      const point = points.get(label);
      const first = seen.get(point);
      if (point && first !== undefined)
        faults.add(undefined, message('cfe-labels-name-one-load', { first, second: label, point: point.id }));
      seen.set(point, label);
    }
  }
  faults.throwIfAny();

  const renumbered = [...points].filter(
    ([label, { rpu }]) => rpu && (rpuIn(label) ?? rpuKey(rpu)) !== rpuKey(rpu),
  );
  if (renumbered.length > 0)
    notes.push(message('cfe-rpu-differs', { points: few(renumbered.map(([, { id }]) => id)) }));
  return points;
}

/** CFE lists the local load under the company's name, which the terms may not have. Its energy is the row `RESPALDO`. */
function unnamedLocalLoad(
  { source }: Terms,
  { plant, loads }: CfePart,
  points: Map<string, Point>,
): string | undefined {
  if (source.rpu || [...points.values()].includes(source)) return undefined;
  const [only, other] = loads.filter(
    ({ label, rows }) =>
      !points.has(label) && PERIODS.every((period) => rows.measured.kwh[period] === plant.backup.kwh[period]),
  );
  return other ? undefined : only?.label;
}

function monthRowsOf(parts: readonly CfePart[], points: ReadonlyMap<string, Point>): MonthRows {
  const byPoint = new Map<string, LoadRows[]>();
  for (const { label, rows } of parts.flatMap(({ loads }) => loads)) {
    const { id } = points.get(label)!;
    byPoint.set(id, [...(byPoint.get(id) ?? []), rows]);
  }
  const joined = (own: LoadRows[]): LoadRows =>
    own.length === parts.length ? joinedRows(own) : withoutHours(joinedRows(own));
  return {
    plant: joinedRows(parts.map(({ plant }) => plant)),
    loads: new Map([...byPoint].map(([id, own]) => [id, joined(own)])),
  };
}

/** A load that only one part lists has only that part's hours. */
function withoutHours(rows: LoadRows): LoadRows {
  return Object.fromEntries(Object.entries(rows).map(([name, { hours, ...row }]) => [name, row])) as LoadRows;
}

function uncheckedOf({ plant, loads }: MonthRows): Message[] {
  const backedUp = [...loads].filter(([, { backup }]) => backup && !isEmptyRow(backup)).map(([id]) => id);
  return [
    ...UNCHECKED_ROWS.flatMap((name) => {
      const row = plant[name];
      return row && !isEmptyRow(row)
        ? [message('cfe-row-not-checked', { row: PLANT_ROWS[name], kwh: sumOverPeriods(row.kwh) })]
        : [];
    }),
    ...(backedUp.length > 0
      ? [message('cfe-block-not-checked', { block: LOAD_BLOCKS.backup, points: few(backedUp) })]
      : []),
  ];
}
