import type { Terms } from '../contract/terms';
import type { Flows } from '../intervals/allocate';
import { demandKw } from '../intervals/series';
import { type Proposal, raisingAmendments, wasNotified } from '../notice-periods/capacity';
import { Decimal } from '../numbers';
import { addMonths, type Month } from '../time/dates';
import type { MonthlyDemand } from './balances';
import { demandWindowOf } from './demand-window';
import type { Finding } from './statement';

export function lowDemandFindings(terms: Terms, month: Month, demands: readonly MonthlyDemand[]): Finding[] {
  const windows = terms.loads.map((load) => demandWindowOf(load, demands));
  return windows
    .filter(({ low }) => low)
    .map(({ point, highestKw, capacityKw }) => {
      const proposedKw = Decimal.max(new Decimal(highestKw!).times(2), 1).toString();
      const message =
        `The highest demand of ${point} in six months is ${highestKw} kW, under half of its ${capacityKw} kW. ` +
        `The suministrador must redefine its capacity as ${proposedKw} kW.`;
      // It holds from the redefinition on, so the month that showed it keeps its capacity.
      const redefinition: Proposal = {
        from: addMonths(month, 1),
        cause: 'low-demand',
        terms: { loads: { [point]: { capacityKw: proposedKw } } },
      };
      const amendments = month === terms.lastMonth ? [] : [redefinition];
      return { code: 'low-demand', point, proposedKw, clause: 'Convenio OCTAVA', message, amendments };
    });
}

export function capacityFindings({ timeline, generatedW, localFaltanteW }: Flows): Finding[] {
  const { contract, month, terms } = timeline;
  const { source } = terms;
  const excesses = [
    { what: 'Generation', field: 'capacityKw' as const, reachedKw: new Decimal(demandKw(generatedW)) },
    {
      what: 'The local load',
      field: 'localLoadKw' as const,
      reachedKw: new Decimal(demandKw(localFaltanteW)),
    },
  ].filter(({ field, reachedKw }) => source[field].lt(reachedKw));
  if (excesses.length === 0) return [];
  const message = excesses
    .map((excess) => {
      const { what, field, reachedKw } = excess;
      const remedy = wasNotified(contract, month, excess)
        ? 'The increase was notified in time, so it is not back-dated.'
        : 'Unless it was notified, the declared value is raised from six months back.';
      return `${what} reached ${reachedKw.toString()} kW, above a ${field} of ${source[field].toString()}. ${remedy}`;
    })
    .join(' ');
  const amendments = raisingAmendments(contract, month, excesses);
  return [{ code: 'capacity-exceeded', point: source.id, clause: 'XV.5', message, amendments }];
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
