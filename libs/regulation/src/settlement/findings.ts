import { addMonths, Decimal, type Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Proposal } from '../contract/amendments';
import type { Terms } from '../contract/terms';
import type { Flows } from '../intervals/allocate';
import { demandKw } from '../intervals/series';
import { LAW } from '../law/parameters';
import { raisingAmendments, wasNotified } from '../notice-periods/capacity';
import type { MonthlyDemand } from '../statement/balances';
import { demandWindowOf } from '../statement/demand-window';
import type { Finding } from '../statement/statement';

export function lowDemandFindings(terms: Terms, month: Month, demands: readonly MonthlyDemand[]): Finding[] {
  // A postage-stamp convenio reserves no capacity.
  if (terms.convenio.kind === 'stamp') return [];
  const windows = terms.loads.map((load) => demandWindowOf(load, demands));
  return windows
    .filter(({ low }) => low)
    .map(({ point, highestKw, capacityKw }) => {
      const proposedKw = Decimal.max(new Decimal(highestKw!).div(LAW.LOW_DEMAND_SHARE.value), 1).toString();
      const found = message('low-demand', { point, highestKw: highestKw!, capacityKw, proposedKw });
      // It holds from the redefinition on, so the month that showed it keeps its capacity.
      const redefinition: Proposal = {
        from: addMonths(month, 1),
        cause: 'low-demand',
        terms: { loads: { [point]: { capacityKw: proposedKw } } },
      };
      const amendments = month === terms.lastMonth ? [] : [redefinition];
      return { ...found, point, proposedKw, clause: 'Convenio OCTAVA', amendments };
    });
}

export function capacityFindings({ timeline, generatedW, localFaltanteW }: Flows): Finding[] {
  const { contract, month, terms } = timeline;
  const { source } = terms;
  const excesses = [
    {
      code: 'generation-above-declared' as const,
      field: 'capacityKw' as const,
      reachedKw: new Decimal(demandKw(generatedW)),
    },
    {
      code: 'local-load-above-declared' as const,
      field: 'localLoadKw' as const,
      reachedKw: new Decimal(demandKw(localFaltanteW)),
    },
  ].filter(({ field, reachedKw }) => source[field].lt(reachedKw));
  if (excesses.length === 0) return [];
  const described = excesses.map((excess) =>
    message(excess.code, {
      reachedKw: excess.reachedKw.toString(),
      declaredKw: source[excess.field].toString(),
      consequence: message(
        wasNotified(contract, month, excess) ? 'increase-was-notified' : 'increase-is-back-dated',
      ),
    }),
  );
  const amendments = raisingAmendments(contract, month, excesses);
  return [
    {
      ...message('capacity-exceeded', { excesses: described }),
      point: source.id,
      clause: 'XV.5',
      amendments,
    },
  ];
}

export function reactiveFindings({ loads }: Flows): Finding[] {
  return loads
    .filter(({ power }) => power.intervalsWithoutVars > 0 && power.vars)
    .map(({ load, power }) => ({
      ...message('kvarh-incomplete', { intervals: power.intervalsWithoutVars, point: load.id }),
      point: load.id,
      clause: 'XV.3 iii',
    }));
}
