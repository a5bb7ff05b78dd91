import { Decimal, type Month, ZERO } from '@porteo/kernel';
import { type CompensatedLoad, compensated } from '../bank/run-month';
import { type ByPeriod, byPeriod } from '../calendar/periods';
import type { Flows } from '../intervals/allocate';
import { quantitiesOf } from '../intervals/quantities';
import { selfSuppliedW } from '../intervals/self-supply';
import { type Sums, sumsOf } from '../intervals/sums';
import type { Movement, Statement } from '../statement/statement';

/** What a settlement made of a month's energy. */
export interface Outcome {
  loads: CompensatedLoad[];
  /** What is left of the month's sobrante after compensation, and before any sale. */
  bankedKwh: ByPeriod<Decimal>;
}

/** The outcome that a statement records. */
export function outcomeOf(
  statement: Statement,
  flows: Flows,
  sums: Sums = sumsOf(flows, flows.timeline.intervals),
): Outcome {
  const loads = quantitiesOf(flows, sums, selfSuppliedW(flows)).map((load) => {
    const paidKwh = statement.loads[load.point.id]?.compensatedKwh ?? {};
    const kwh = byPeriod((period) => load.faltanteKwh[period].minus(paidKwh[period] ?? 0));
    return compensated(load, { point: load.point.id, lossRate: load.lossRate, kwh });
  });
  return { loads, bankedKwh: bankedKwhOf(statement.bank.movements, statement.month) };
}

export function bankedKwhOf(movements: readonly Movement[], month: Month): ByPeriod<Decimal> {
  const left = byPeriod(() => ZERO);
  for (const { kind, lot, kwh } of movements.filter((movement) => movement.lot.month === month)) {
    if (kind === 'deposit') left[lot.period] = left[lot.period].plus(kwh);
    if (kind === 'repayment' || kind === 'compensation') left[lot.period] = left[lot.period].minus(kwh);
  }
  return byPeriod((period) => Decimal.max(left[period], 0));
}
