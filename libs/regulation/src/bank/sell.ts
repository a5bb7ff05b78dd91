import { addMonths, Decimal, type Month, monthsBetween, roundKwh, ZERO } from '@porteo/kernel';
import type { Period } from '../calendar/periods';
import type { NoticeOf } from '../contract/notices';
import type { Terms } from '../contract/terms';
import type { Interpretations } from '../law/interpretations';
import { LAW } from '../law/parameters';
import type { Bank } from './bank';

/** XV.3 i: sells the oldest lots first. What was carried over a year's end may never be sold. */
export function sellOnNotice(bank: Bank, { kwh, periods }: NoticeOf<'sale'>): void {
  let leftKwh = kwh;
  for (const lot of bank.lots()) {
    if (lot.carried || (periods && !periods.includes(lot.period))) continue;
    const soldKwh = leftKwh ? Decimal.min(leftKwh, lot.kwh) : lot.kwh;
    leftKwh = leftKwh?.minus(soldKwh);
    bank.withdraw(lot, soldKwh, { kind: 'sale', cause: 'notice' });
  }
}

/** The last month of the bank year that `month` is in. The contract's last month ends one too. */
export function yearEndOf({ bank, lastMonth }: Terms, month: Month): Month {
  const length = LAW.BANK_YEAR_MONTHS.value;
  const elapsed = ((monthsBetween(bank.yearStart, month) % length) + length) % length;
  const end = addMonths(month, length - 1 - elapsed);
  return lastMonth !== undefined && lastMonth < end ? lastMonth : end;
}

/** XV.3 i: the agreed carry-over, at most 5 % of the year's energy. Nothing outlives the contract. */
export function allowanceKwh(deliveredKwh: Decimal, terms: Terms, yearEnd: Month): Decimal {
  if (yearEnd === terms.lastMonth) return ZERO;
  return Decimal.min(terms.bank.carryOverKwh, roundKwh(deliveredKwh.times(LAW.MAX_CARRY_OVER_SHARE.value)));
}

/** Keeps lots up to the allowance, carried ones first. Of the rest, carried ones lapse and others are sold. */
export function endYear(bank: Bank, allowance: Decimal, { carryOverLots }: Interpretations): void {
  // Interpretation `carryOverLots`.
  const lots = bank.lots(carryOverLots);
  let roomKwh = allowance;
  for (const lot of [...lots.filter(({ carried }) => carried), ...lots.filter(({ carried }) => !carried)]) {
    const keptKwh = Decimal.min(lot.kwh, roomKwh);
    roomKwh = roomKwh.minus(keptKwh);
    bank.withdraw(
      lot,
      lot.kwh.minus(keptKwh),
      lot.carried ? { kind: 'lapse' } : { kind: 'sale', cause: 'year-end' },
    );
    bank.carryOver(lot);
  }
  bank.deliveredKwh = ZERO;
}

/** What was sold of each lot. */
export function soldLots(bank: Bank): { month: Month; period: Period; kwh: Decimal }[] {
  const sold = new Map<string, { month: Month; period: Period; kwh: Decimal }>();
  for (const { kind, lot, kwh } of bank.movements) {
    const key = lot.month + lot.period;
    if (kind === 'sale') sold.set(key, { ...lot, kwh: (sold.get(key)?.kwh ?? ZERO).plus(kwh) });
  }
  return [...sold.values()];
}
