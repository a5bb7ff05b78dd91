import type { Terms } from '../contract/terms';
import type { Flows } from '../intervals/allocate';
import { demandKw } from '../intervals/series';
import { Decimal } from '../numbers';
import type { MonthlyDemand } from './balances';
import { demandWindowOf } from './demand-window';
import type { Finding } from './statement';

export function lowDemandFindings(terms: Terms, demands: readonly MonthlyDemand[]): Finding[] {
  const windows = terms.loads.map((load) => demandWindowOf(load, demands));
  return windows
    .filter(({ low }) => low)
    .map(({ point, highestKw, capacityKw }) => {
      const proposedKw = Decimal.max(new Decimal(highestKw!).times(2), 1).toString();
      const message =
        `The highest demand of ${point} in six months is ${highestKw} kW, under half of its ${capacityKw} kW. ` +
        `The suministrador must redefine its capacity as ${proposedKw} kW.`;
      return { code: 'low-demand', point, proposedKw, clause: 'Convenio OCTAVA', message };
    });
}

export function capacityFindings({ timeline, generatedW, localFaltanteW }: Flows): Finding[] {
  const { id, capacityKw, localLoadKw } = timeline.terms.source;
  const excesses = [
    { what: 'Generation', reachedKw: demandKw(generatedW), field: 'capacityKw', declaredKw: capacityKw },
    {
      what: 'The local load',
      reachedKw: demandKw(localFaltanteW),
      field: 'localLoadKw',
      declaredKw: localLoadKw,
    },
  ]
    .filter(({ reachedKw, declaredKw }) => declaredKw.lt(reachedKw))
    .map(
      ({ what, reachedKw, field, declaredKw }) =>
        `${what} reached ${reachedKw} kW, above a ${field} of ${declaredKw.toString()}.`,
    );
  if (excesses.length === 0) return [];
  const message = `${excesses.join(' ')} Unless it was notified, the declared value is raised from six months back.`;
  return [{ code: 'capacity-exceeded', point: id, clause: 'XV.5', message }];
}

export function reactiveFindings({ loads }: Flows): Finding[] {
  return loads
    .filter(({ power }) => power.vars && power.intervalsWithoutVars > 0)
    .map(({ load, power }) => ({
      code: 'kvarh-incomplete',
      point: load.id,
      clause: 'XV.3 iii',
      message:
        `${power.intervalsWithoutVars} intervals of ${load.id} have kWh and no kvarh. ` +
        'Its power factor counts the kvarh that was measured, and may be too high.',
    }));
}
