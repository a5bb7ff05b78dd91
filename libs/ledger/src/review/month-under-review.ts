import { Decimal, type Month, Refusal, sum } from '@porteo/kernel';
import type { MeterReadings } from '@porteo/metering';
import {
  type Balances,
  billsOf,
  type Contract,
  differencesOf,
  type PriceBook,
  type Statement,
} from '@porteo/regulation';
import { settleWithSocios } from '@porteo/socios';
import type { Basis } from '../billing/events';

/** A settled month with its inputs. They change in place, so no check awaits anything. */
export interface MonthUnderReview {
  contract: Contract;
  month: Month;
  statement: Statement;
  basis: Basis;
  opening: Balances;
  readings: MeterReadings;
  /** They include those of the months around it. */
  prices: PriceBook;
}

/** How far the bills would move with other inputs, payer by payer. Nothing where the month cannot be settled so. */
export function pesosMovedBy(
  reviewed: MonthUnderReview,
  other: Partial<Pick<MonthUnderReview, 'readings' | 'prices'>>,
): Decimal | undefined {
  const { contract, month, statement, basis, opening, readings, prices } = { ...reviewed, ...other };
  const { vatPercent } = contract.termsIn(month);
  try {
    const tried = settleWithSocios(contract, { month, readings, prices, agreed: basis.agreed }, opening);
    const moved = differencesOf(
      billsOf(tried.statement.lines, vatPercent),
      billsOf(statement.lines, vatPercent),
    );
    return sum(moved.map(({ subtotal }) => new Decimal(subtotal).abs()));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
