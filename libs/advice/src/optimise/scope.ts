import { addMonths, type Month, monthNumberOf, monthOf } from '@porteo/kernel';
import type { Contract } from '@porteo/regulation';
import type { SettledHistory } from '../history/history';
import { type Lever, LEVERS, type Objective, type OptimiseRequest } from './request';

/** What one search may change, and the months by which it is judged. */
export interface Scope {
  /** Those months, under the terms on file. */
  today: SettledHistory;
  levers: ReadonlySet<Lever>;
  objective: Objective;
  protectSocios: boolean;
  maxGrowthPercent?: number;
  /** The loads that are served in those months and are not fixed, by priority. */
  free: readonly string[];
  sharePeriods: readonly SharePeriod[];
}

/** One set of shares holds from its month until the next period's. */
export interface SharePeriod {
  from: Month;
  /** The months that choose its shares. With none, it has those on file. */
  months: Month[];
}

export function scopeOf(today: SettledHistory, request: OptimiseRequest): Scope {
  const { contract, months } = today.history;
  const served = new Set(months.flatMap((month) => contract.termsIn(month).loads.map(({ id }) => id)));
  const free = [...served].filter((id) => !request.fix?.includes(id));
  return {
    today,
    levers: new Set(request.levers ?? LEVERS),
    objective: request.objective ?? 'cost',
    protectSocios: request.protectSocios ?? false,
    maxGrowthPercent: request.maxGrowthPercent,
    free,
    sharePeriods: sharePeriodsOf(contract, months, new Set(free)),
  };
}

/** F-H II.4: shares change at the start of a quarter. Until normal operation they may be set at any time. */
function sharePeriodsOf(contract: Contract, months: readonly Month[], free: Set<string>): SharePeriod[] {
  const periods: SharePeriod[] = [];
  const later = contract.changeMonths.filter((month) => month > months.at(-1)!);
  for (const month of [...months, ...later]) {
    const isFirstSetting =
      month === months[0] && month <= monthOf(contract.termsIn(month).normalOperationDate);
    const current = periods.at(-1);
    if (!later.includes(month) && (isFirstSetting || monthNumberOf(month) % 3 === 1))
      periods.push({ from: month, months: [month] });
    else if (mustYieldToFile(contract, month, free)) periods.push({ from: month, months: [] });
    else if (current?.months.length && !later.includes(month)) current.months.push(month);
  }
  return periods;
}

/** Where the file sets shares for other loads, or for a fixed one, the chosen ones would no longer add up to 1. */
function mustYieldToFile(contract: Contract, month: Month, free: Set<string>): boolean {
  const before = new Map(contract.termsIn(addMonths(month, -1)).loads.map((load) => [load.id, load]));
  const { loads } = contract.termsIn(month);
  const changed = loads.filter(
    ({ id, selfSupplyShare }) => !selfSupplyShare.eq(before.get(id)?.selfSupplyShare ?? 0),
  );
  const areSameLoads = loads.length === before.size && loads.every(({ id }) => before.has(id));
  return changed.length > 0 && (!areSameLoads || changed.some(({ id }) => !free.has(id)));
}
