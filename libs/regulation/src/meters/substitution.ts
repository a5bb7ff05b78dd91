import type { Contract, MeterTerm } from '../contract/contract';
import type { Point } from '../contract/terms';
import type { MeterReadings } from '../intervals/power';
import { READING_KINDS } from '../readings/run';
import type { Span } from '../time/dates';
import { type Declaration, inaccuraciesOf } from './inaccuracy';
import { intersection, spansWhere, without } from './spans';

const ESTIMATED = READING_KINDS.indexOf('estimated');

/** Whose readings count for a stretch of a meter's time, and by what factor. */
export interface Voice extends MeterTerm {
  /** Present where they stand in for an inaccurate meter's. */
  substitute?: true;
}

export interface Voices {
  voices: Voice[];
  /** Where the meter is inaccurate and nothing stands in for it. */
  silences: Span[];
}

/**
 * X.2, "Medición": a meter's own readings, and for as long as it is declared inaccurate those of the backup meter,
 * else agreed ones. Nothing is copied, so corrected substitutes are followed and a withdrawal undoes it all.
 */
export function voicesOf(contract: Contract, point: Point, term: MeterTerm, readings: MeterReadings): Voices {
  const declared = inaccuraciesOf(contract).filter(({ declaration }) => declaration.meter === term.meter);
  const voices: Voice[] = without(term, declared).map((span) => ({ ...term, ...span }));
  const silences = declared.flatMap((inaccuracy) => {
    const period = intersection(inaccuracy, term);
    if (!period) return [];
    let open = [period];
    for (const candidate of substitutesOf(contract, point, { ...term, ...period }, inaccuracy.declaration)) {
      const heard = open.flatMap((span) => heardIn(candidate, span, readings));
      for (const { fromMs, toMs } of heard)
        voices.push({ meter: candidate.meter, factor: candidate.factor, fromMs, toMs, substitute: true });
      open = open.flatMap((span) => without(span, heard));
    }
    return open;
  });
  return { voices, silences };
}

/** A point's backup meters through a span, but for the time that they are themselves declared inaccurate. */
export function soundBackupsOf(contract: Contract, point: Point, { fromMs, toMs }: Span): MeterTerm[] {
  return contract.metersOf(point, { fromMs, toMs }, 'backupMeter').flatMap((term) => {
    const declared = inaccuraciesOf(contract).filter(({ declaration }) => declaration.meter === term.meter);
    return without(term, declared).map((span) => ({ ...term, ...span }));
  });
}

/** The declarations under which the readings of `meter` may stand in for another's, or be corrected, in a span. */
export function declarationsServedBy(contract: Contract, meter: string, span: Span): Declaration[] {
  const terms = contract.termsIn(contract.clock.monthAt(span.fromMs));
  return inaccuraciesOf(contract).flatMap(({ declaration, ...inaccuracy }) => {
    const period = intersection(inaccuracy, span);
    const substitutes = [terms.source, ...terms.loads].flatMap((point) =>
      (period ? contract.metersOf(point, period) : [])
        .filter((term) => term.meter === declaration.meter)
        .flatMap((term) => substitutesOf(contract, point, term, declaration)),
    );
    return substitutes.some((each) => each.meter === meter) ? [declaration] : [];
  });
}

/** `isAgreed` readings count whatever their flag. A backup meter's count only where it measured them. */
type Candidate = MeterTerm & { isAgreed?: true };

function substitutesOf(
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
