import { groupBy, type Month } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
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
  const byPoint = groupBy(demands, ({ point }) => point);
  return {
    month,
    running,
    loads: loads.map((load) => ({
      ...demandWindowOf(load, byPoint.get(load.id) ?? []),
      name: load.name ?? null,
    })),
  };
}

/** The windows that end with a month that is closed or has all its readings. Any other has none. */
export async function earlierWindows(ledger: Ledger, contract: Contract, month: Month): Promise<WindowsView> {
  const closed = (await ledger.billing.ledger(contract.id)).months.find((each) => each.month === month);
  if (closed) return windowsView(contract, month, false, closed.closing);
  for await (const { statement, closing } of ledger.statements.openMonths(contract.id))
    if (statement.month === month) return windowsView(contract, month, false, closing);
  return { month: null, running: false, loads: [] };
}
