import { addDays, addMonths, firstDayOf, type IsoDate, type Month, monthOf } from '@porteo/kernel';
import { addBusinessDays, type Contract } from '@porteo/regulation';

/** The last month that is due to be closed `today`: from the start of the `days`th business day after its end. */
export function dueMonth(contract: Contract, today: IsoDate, days: number): Month | undefined {
  const { firstMonth, lastMonth } = contract;
  const ended = addMonths(monthOf(today), -1);
  for (
    let month = lastMonth && lastMonth < ended ? lastMonth : ended;
    month >= firstMonth;
    month = addMonths(month, -1)
  ) {
    const lastDay = addDays(firstDayOf(addMonths(month, 1)), -1);
    if (addBusinessDays(lastDay, days, contract.termsIn(month).extraHolidays) <= today) return month;
  }
  return undefined;
}
