import type { Finding, Statement, Terms } from '@porteo/regulation';
import { dateText, numberText } from './format';

/** What a finding means and what to do about it. One that has no wording here keeps its own message. */
export function findingText(finding: Finding, terms: Terms, statement: Statement): string {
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
    case 'kvarh-incomplete':
      return 'Hay intervalos con kWh y sin kvarh. El factor de potencia cuenta solo los kvarh medidos y puede resultar más alto que el real.';
    case 'short-notice':
      if (!finding.notice) break;
      return `El aviso se dio el ${dateText(finding.notice.notified)}, y el plazo de la cláusula venció el ${dateText(finding.notice.lastDay)}.`;
    case 'shares-off-quarter':
      return 'Las participaciones en la potencia autoabastecida cambian este mes, y solo pueden cambiar en enero, abril, julio y octubre.';
    case 'ended-in-first-year':
      return 'El contrato termina antes de cumplir un año desde su firma.';
    case 'market-charge-may-apply':
      return (
        'El mes se cobra según el convenio, que el cargo de mercado sustituyó el 19 de octubre de 2026 para quienes no ' +
        'solicitaron migrar. Indique convenio.exemptUntil o convenio.marketChargeFrom en el contrato.'
      );
    case 'market-charge-missing':
      return 'El cargo de mercado aplica a este mes y no se han registrado los importes del CENACE. El mes no puede cerrarse sin ellos.';
  }
  return finding.message;
}
