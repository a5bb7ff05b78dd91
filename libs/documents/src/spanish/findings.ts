import { INTERVALS_PER_HOUR } from '@porteo/kernel';
import { isCoded, worded } from '@porteo/messages';
import type { MeterFinding } from '@porteo/metering';
import type { Finding, Statement, Terms } from '@porteo/regulation';
import { dateText, numberText, timeText } from './format';
import { findingAdvice, meterFindingAdvice } from './names';

/** What a finding means and what to do about it. */
export function findingText(finding: Finding, terms: Terms, statement: Statement): string {
  return isCoded(finding) ? worded(finding, 'es') : earlierFindingText(finding, terms, statement);
}

/** Earlier releases stored a finding without its parameters, so its figures come from the terms and the statement. */
function earlierFindingText(finding: Finding, terms: Terms, statement: Statement): string {
  const { source, loads } = terms;
  switch (finding.code) {
    case 'low-demand': {
      const capacityKw = loads.find(({ id }) => id === finding.point)?.capacityKw;
      if (!capacityKw || !finding.proposedKw) break;
      return (
        `En los últimos seis meses la demanda no llegó a la mitad de los ${numberText(capacityKw)} kW convenidos. ` +
        `El suministrador debe redefinir la potencia convenida en ${numberText(finding.proposedKw)} kW.`
      );
    }
    case 'capacity-exceeded': {
      const excesses = [
        ['La generación', statement.source.demandKw, source.capacityKw] as const,
        ['La carga local', statement.loads[source.id]?.demandKw ?? 0, source.localLoadKw] as const,
      ]
        .filter(([, reachedKw, declaredKw]) => declaredKw.lt(reachedKw))
        .map(
          ([what, reachedKw, declaredKw]) =>
            `${what} alcanzó ${numberText(reachedKw)} kW, por encima de los ${numberText(declaredKw)} kW declarados. `,
        );
      return `${excesses.join('')}Si no se avisó, el valor declarado se aumenta desde seis meses atrás.`;
    }
    case 'short-notice':
      if (!finding.notice) break;
      return `El aviso se dio el ${dateText(finding.notice.notified)}, y el plazo de la cláusula venció el ${dateText(finding.notice.lastDay)}.`;
  }
  return findingAdvice(finding.code, finding.message);
}

const TIMES_SHOWN = 3;

/** What is odd in a meter's readings, when, and for how long in all. */
export function meterFindingText({ code, meter, count, intervals, times }: MeterFinding): string {
  const shown = times.slice(0, TIMES_SHOWN).map(({ from, to }) => `del ${timeText(from)} al ${timeText(to)}`);
  const more = count > shown.length ? `; y ${numberText(count - shown.length)} más` : '';
  const hours = Math.floor(intervals / INTERVALS_PER_HOUR);
  const minutes = (intervals % INTERVALS_PER_HOUR) * (60 / INTERVALS_PER_HOUR);
  const lasting = [hours > 0 && `${hours} h`, minutes > 0 && `${minutes} min`].filter(Boolean).join(' ');
  return `${meterFindingAdvice(code)} Medidor ${meter}, ${lasting} en total: ${shown.join('; ')}${more}.`;
}
