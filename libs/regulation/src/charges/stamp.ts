import { Decimal, sum } from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import type { Terms } from '../contract/terms';
import type { Timeline } from '../intervals/timeline';
import { Figure } from '../statement/figure';
import type { Charge } from '../statement/lines';
import type { Escalate } from './escalate';

/** A postage-stamp convenio: a price for each kWh and each voltage level that it crosses, with no minimum. */
export function stampCharges(
  { terms }: Timeline,
  loads: readonly CompensatedLoad[],
  escalate: Escalate,
): Charge[] {
  return stamped(terms, loads)
    .filter(({ transportedKwh }) => transportedKwh.gt(0))
    .map(({ point, transportedKwh }) => {
      const rates = point.levels!.map((level) =>
        escalate(`rate[${level}]`, terms.convenio.rates![level]!, 'MXN/kWh'),
      );
      const figure = Figure.given('transportedKwh', transportedKwh, 'kWh').times(Figure.sum(rates));
      return { code: 'STAMP', point: point.id, figure };
    });
}

/** ETPR, which here is only reported. */
export function stampedKwh({ terms }: Timeline, loads: readonly CompensatedLoad[]): Decimal {
  return sum(stamped(terms, loads).map(({ transportedKwh }) => transportedKwh));
}

/** Interpretation `transportOfLocalLoad`. */
function stamped({ interpretations }: Terms, loads: readonly CompensatedLoad[]): CompensatedLoad[] {
  return loads.filter(({ load }) => load ?? interpretations.transportOfLocalLoad);
}
