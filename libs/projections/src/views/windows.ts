import type { Month } from '@porteo/kernel';
import { type Balances, type Contract, type DemandWindow, demandWindowOf } from '@porteo/regulation';

export interface WindowsView {
  /** The month with which the windows end. Null where no month has figures yet. */
  month: Month | null;
  /** Whether that month is still running, so that its demand may yet rise, and `low` is only a warning. */
  running: boolean;
  loads: (DemandWindow & { name: string | null })[];
}

export function windowsView(
  contract: Contract,
  month: Month | null,
  running: boolean,
  { demands }: Balances,
): WindowsView {
  const { loads } = contract.termsIn(month ?? contract.firstMonth);
  return {
    month,
    running,
    loads: loads.map((load) => ({ ...demandWindowOf(load, demands), name: load.name ?? null })),
  };
}
