import type { Contract, MeterTerm } from '../contract/contract';
import { type Point, pointsOf } from '../contract/terms';
import type { MeterReadings } from '../readings/reading-book';
import { READING_KINDS } from '../readings/run';
import type { Month, Span } from '../time/dates';
import { inaccuraciesOf } from './declared';
import type { Declaration, Inaccuracy } from './inaccuracy';
import { intersection, spansWhere, without } from './spans';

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
export interface Voice extends MeterTerm {
  substitute?: true;
}

export interface Voices {
  voices: Voice[];
  /** Where the meter is inaccurate and nothing stands in for it. */
  silences: Span[];
}

export function voicesOf(contract: Contract, point: Point, term: MeterTerm, readings: MeterReadings): Voices {
  const substitutions = substitutionsOf(contract, point, term);
  const { voices, silences } = substitutesIn(substitutions, readings);
  return {
    voices: [...without(term, substitutions).map((span) => ({ ...term, ...span })), ...voices],
    silences,
  };
}

export function substitutionsOf(contract: Contract, point: Point, term: MeterTerm): Substitution[] {
  return declaredFor(contract, term.meter).flatMap((inaccuracy) => {
    const period = intersection(inaccuracy, term);
    if (!period) return [];
    const candidates = candidatesOf(contract, point, { ...term, ...period }, inaccuracy.declaration);
    return [{ ...inaccuracy, ...period, candidates }];
  });
}

/** Each interval goes to the first candidate that has a reading for it. */
export function substitutesIn(substitutions: readonly Substitution[], readings: MeterReadings): Voices {
  const voices: Voice[] = [];
  const silences = substitutions.flatMap(({ fromMs, toMs, candidates }) => {
    let open = [{ fromMs, toMs }];
    for (const candidate of candidates) {
      const heard = open.flatMap((span) => heardIn(candidate, span, readings));
      for (const span of heard) voices.push({ ...candidate, ...span, substitute: true });
      open = open.flatMap((span) => without(span, heard));
    }
    return open;
  });
  return { voices, silences };
}

/** A point's backup meters through a span, but for the time that they are themselves declared inaccurate. */
export function soundBackupsOf(contract: Contract, point: Point, { fromMs, toMs }: Span): MeterTerm[] {
  return contract
    .metersOf(point, { fromMs, toMs }, 'backupMeter')
    .flatMap((term) =>
      without(term, declaredFor(contract, term.meter)).map((span) => ({ ...term, ...span })),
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

function declaredFor(contract: Contract, meter: string): Inaccuracy[] {
  return inaccuraciesOf(contract).filter(({ declaration }) => declaration.meter === meter);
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

function heardIn(candidate: Candidate, open: Span, readings: MeterReadings): Span[] {
  const span = intersection(candidate, open);
  if (!span) return [];
  const { minutes, kind } = readings.standing(candidate.meter, span);
  return spansWhere(span, (at) => minutes[at]! > 0 && (candidate.isAgreed ?? kind[at] !== ESTIMATED));
}
