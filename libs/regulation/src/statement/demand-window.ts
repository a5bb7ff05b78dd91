import { addMonths, Decimal, firstDayOf, groupBy, type Month } from '@porteo/kernel';
import type { Load, Terms } from '../contract/terms';
import { LAW } from '../law/parameters';
import type { MonthlyDemand } from './balances';

/** A load's last six months against the half of its capacity that it must reach at least once (Convenio OCTAVA). */
export interface DemandWindow {
  point: string;
  capacityKw: string;
  halfCapacityKw: string;
  /** Oldest first. Only whole months in service count. */
  months: { month: Month; demandKw: string }[];
  /** Whether all six are known. Until then the load is not judged. */
  full: boolean;
  highestKw: string | null;
  /** The highest demand less half the capacity: negative below the line. */
  marginKw: string | null;
  low: boolean;
}

/** The demands that are in the window that ends with `month`, in an order that does not depend on theirs. */
export function demandsInWindow(
  terms: Terms,
  month: Month,
  demands: readonly MonthlyDemand[],
): MonthlyDemand[] {
  const first = addMonths(month, 1 - LAW.DEMAND_WINDOW_MONTHS.value);
  return demands
    .filter((demand) => demand.month >= first && demand.month <= month)
    .filter((demand) => firstDayOf(demand.month) >= terms.normalOperationDate)
    .sort((a, b) => ((a.month === b.month ? a.point < b.point : a.month < b.month) ? -1 : 1));
}

/** Balances never change in place, so each list of demands is indexed once. */
const byPoint = new WeakMap<readonly MonthlyDemand[], Map<string, MonthlyDemand[]>>();

/** `demands` are those of one window, as a month's closing balances hold them. */
export function demandWindowOf(load: Load, demands: readonly MonthlyDemand[]): DemandWindow {
  if (!byPoint.has(demands))
    byPoint.set(
      demands,
      groupBy(demands, ({ point }) => point),
    );
  const months = (byPoint.get(demands)!.get(load.id) ?? []).map(({ month, kw }) => ({ month, demandKw: kw }));
  const highest = months.length > 0 ? Decimal.max(...months.map(({ demandKw }) => demandKw)) : undefined;
  const half = load.capacityKw.times(LAW.LOW_DEMAND_SHARE.value);
  const full = months.length === LAW.DEMAND_WINDOW_MONTHS.value;
  return {
    point: load.id,
    capacityKw: load.capacityKw.toString(),
    halfCapacityKw: half.toString(),
    months,
    full,
    highestKw: highest?.toString() ?? null,
    marginKw: highest?.minus(half).toString() ?? null,
    low: full && highest!.lt(half),
  };
}
