import { intersection, type Month, type Span, spansWhere, without } from '@porteo/kernel';
import { type MeterReadings, type MeterTerm, READING_KINDS } from '@porteo/metering';
import type { Contract } from '../contract/contract';
import type { Declaration, Inaccuracy } from '../contract/inaccuracy';
import { type Point, pointsOf } from '../contract/terms';
import { inaccuraciesOf } from './declared';

// X.2, "Medición": for as long as a meter is declared inaccurate, the backup meter's readings count in place of its
// own, or else agreed ones. Nothing is copied, so corrected substitutes are followed and a withdrawal undoes it all.

const ESTIMATED = READING_KINDS.indexOf('estimated');

/** Agreed readings count whatever their flag. A backup meter's count only where it measured them. */
interface Candidate extends MeterTerm {
  isAgreed?: true;
}

/** The part of an inaccuracy that lies in a meter's term, and what may stand in for the meter, in order. */
export interface Substitution extends Inaccuracy {
  candidates: Candidate[];
}

/** Whose readings count for a stretch of a meter's time, and by what factor. */
export interface CountedMeter extends MeterTerm {
  substitute?: true;
}

export interface CountedMeters {
  counted: CountedMeter[];
  /** Where the meter is inaccurate and nothing stands in for it. */
  uncovered: Span[];
}

export function countedMetersOf(
  contract: Contract,
  point: Point,
  term: MeterTerm,
  readings: MeterReadings,
): CountedMeters {
  const substitutions = substitutionsOf(contract, point, term);
  const { counted, uncovered } = standInsFor(substitutions, readings);
  return {
    counted: [...without(term, substitutions).map((span) => ({ ...term, ...span })), ...counted],
    uncovered,
  };
}

export function substitutionsOf(contract: Contract, point: Point, term: MeterTerm): Substitution[] {
  return inaccuraciesOf(contract, term.meter).flatMap((inaccuracy) => {
    const period = intersection(inaccuracy, term);
    if (!period) return [];
    const candidates = candidatesOf(contract, point, { ...term, ...period }, inaccuracy.declaration);
    return [{ ...inaccuracy, ...period, candidates }];
  });
}

/** Each interval goes to the first candidate that has a reading for it. */
function standInsFor(substitutions: readonly Substitution[], readings: MeterReadings): CountedMeters {
  const counted: CountedMeter[] = [];
  const uncovered = substitutions.flatMap(({ fromMs, toMs, candidates }) => {
    let open = [{ fromMs, toMs }];
    for (const candidate of candidates) {
      const covered = open.flatMap((span) => coveredBy(candidate, span, readings));
      for (const span of covered) counted.push({ ...candidate, ...span, substitute: true });
      open = open.flatMap((span) => without(span, covered));
    }
    return open;
  });
  return { counted, uncovered };
}

/** `standInsFor`, under the field names that it was released with. */
export function substitutesIn(
  substitutions: readonly Substitution[],
  readings: MeterReadings,
): { voices: CountedMeter[]; silences: Span[] } {
  const { counted, uncovered } = standInsFor(substitutions, readings);
  return { voices: counted, silences: uncovered };
}

/** A point's backup meters through a span, but for the time that they are themselves declared inaccurate. */
export function soundBackupsOf(contract: Contract, point: Point, { fromMs, toMs }: Span): MeterTerm[] {
  return contract
    .metersOf(point, { fromMs, toMs }, 'backupMeter')
    .flatMap((term) =>
      without(term, inaccuraciesOf(contract, term.meter)).map((span) => ({ ...term, ...span })),
    );
}

/** A declaration under which the readings of `meter` may count in a month. */
export function declarationServedBy(
  contract: Contract,
  meter: string,
  month: Month,
): Declaration | undefined {
  const span = contract.clock.spanOf(month);
  return pointsOf(contract.termsIn(month))
    .flatMap((point) =>
      contract.metersOf(point, span).flatMap((term) => substitutionsOf(contract, point, term)),
    )
    .find(({ candidates }) => candidates.some((candidate) => candidate.meter === meter))?.declaration;
}

function candidatesOf(
  contract: Contract,
  point: Point,
  term: MeterTerm,
  declaration: Declaration,
): Candidate[] {
  const { useBackup, agreedReadings, correctionFactor } = declaration;
  const backups = useBackup ? soundBackupsOf(contract, point, term) : [];
  const candidates: Candidate[] = backups.filter(({ meter }) => meter !== term.meter);
  if (agreedReadings !== undefined) candidates.push({ ...term, meter: agreedReadings, isAgreed: true });
  if (correctionFactor)
    candidates.push({ ...term, factor: term.factor.times(correctionFactor), isAgreed: true });
  return candidates;
}

function coveredBy(candidate: Candidate, open: Span, readings: MeterReadings): Span[] {
  const span = intersection(candidate, open);
  if (!span) return [];
  const { minutes, kind } = readings.standing(candidate.meter, span);
  return spansWhere(span, (at) => minutes[at]! > 0 && (candidate.isAgreed ?? kind[at] !== ESTIMATED));
}
