import { Decimal, kwhText, type Month, sum } from '@porteo/kernel';
import { type ByPeriod, byPeriod, type Period, PERIODS, printByPeriod } from '../calendar/periods';
import type { Balances } from '../statement/balances';
import type { BankFigures, LotFigures, Movement } from '../statement/statement';

/** Sobrante of one month and period. */
export interface Lot {
  readonly month: Month;
  readonly period: Period;
  kwh: Decimal;
  carried: boolean;
}

type Detail<M> = M extends unknown ? Omit<M, 'lot' | 'kwh'> : never;

/** The bank while a month is settled. Energy moves only through these methods, so every movement is on record. */
export class Bank {
  readonly movements: Movement[] = [];
  readonly owedKwh: ByPeriod<Decimal>;
  deliveredKwh: Decimal;
  private readonly all: Lot[];

  constructor({ lots, owedKwh, deliveredKwh }: Omit<Balances, 'demands'>) {
    this.all = lots.map((lot) => ({ ...lot, kwh: new Decimal(lot.kwh) }));
    this.owedKwh = byPeriod((period) => new Decimal(owedKwh[period] ?? 0));
    this.deliveredKwh = new Decimal(deliveredKwh);
  }

  /** The lots that hold energy, by month and then in period order. */
  lots(order: 'oldest' | 'newest' = 'oldest'): Lot[] {
    const byMonth = (a: Lot, b: Lot): number => Number(a.month > b.month) - Number(a.month < b.month);
    const byPeriodOrder = (a: Lot, b: Lot): number => PERIODS.indexOf(a.period) - PERIODS.indexOf(b.period);
    return this.all
      .filter((lot) => lot.kwh.gt(0))
      .sort((a, b) => (order === 'oldest' ? byMonth(a, b) : byMonth(b, a)) || byPeriodOrder(a, b));
  }

  deposit(month: Month, period: Period, kwh: Decimal): Lot {
    const lot = { month, period, kwh, carried: false };
    this.all.push(lot);
    this.record(lot, kwh, { kind: 'deposit' });
    return lot;
  }

  withdraw(lot: Lot, kwh: Decimal, detail: Detail<Movement>): void {
    if (kwh.gt(lot.kwh) || kwh.lt(0))
      throw new Error(`Cannot take ${kwhText(kwh)} kWh from ${kwhText(lot.kwh)}.`);
    lot.kwh = lot.kwh.minus(kwh);
    this.record(lot, kwh, detail);
  }

  carryOver(lot: Lot): void {
    lot.carried = true;
    this.record(lot, lot.kwh, { kind: 'carry-over' });
  }

  movedKwh(kind: Movement['kind']): Decimal {
    return sum(
      this.movements.filter((movement) => movement.kind === kind).map(({ kwh }) => new Decimal(kwh)),
    );
  }

  balances(): Omit<Balances, 'demands'> {
    return {
      lots: this.lots().map(({ month, period, kwh, carried }): LotFigures => ({
        month,
        period,
        kwh: kwhText(kwh),
        carried,
      })),
      deliveredKwh: kwhText(this.deliveredKwh),
      owedKwh: printByPeriod(this.owedKwh),
    };
  }

  figures(): BankFigures {
    const { lots, owedKwh } = this.balances();
    return {
      lots,
      soldKwh: kwhText(this.movedKwh('sale')),
      lapsedKwh: kwhText(this.movedKwh('lapse')),
      owedKwh,
      movements: this.movements,
    };
  }

  private record({ month, period }: Lot, kwh: Decimal, detail: Detail<Movement>): void {
    // A lot can be so dear that the faltante it pays costs it less than 0.001 kWh.
    if (kwh.isZero() && detail.kind !== 'compensation') return;
    const head = { kind: detail.kind, lot: { month, period }, kwh: kwhText(kwh) };
    this.movements.push({ ...head, ...detail });
  }
}
