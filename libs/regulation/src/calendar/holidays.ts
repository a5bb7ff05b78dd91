import { addDays, type IsoDate, monthNumberOf, weekdayOf, yearOf } from '@porteo/kernel';

export type DayType = 'weekday' | 'saturday' | 'sunday';

const FIXED_HOLIDAYS = ['01-01', '05-01', '09-16', '12-25'];
/** By month, which Monday is a holiday. */
const MONDAY_HOLIDAYS: Record<number, number> = { 2: 1, 3: 3, 11: 3 };
const [SUNDAY, MONDAY, SATURDAY] = [0, 1, 6];

/** The presidency changes hands every six years: on 1 December through 2018, on 1 October from 2024. */
function isHandover(date: IsoDate): boolean {
  const year = yearOf(date);
  return year >= 2006 && (year - 2006) % 6 === 0 && date.endsWith(year < 2024 ? '12-01' : '10-01');
}

export function isHoliday(date: IsoDate, extraHolidays: readonly IsoDate[]): boolean {
  const week = Math.ceil(Number(date.slice(8)) / 7);
  return (
    FIXED_HOLIDAYS.includes(date.slice(5)) ||
    (MONDAY_HOLIDAYS[monthNumberOf(date)] === week && weekdayOf(date) === MONDAY) ||
    isHandover(date) ||
    extraHolidays.includes(date)
  );
}

/** Holidays count as Sundays. */
export function dayTypeOf(date: IsoDate, extraHolidays: readonly IsoDate[]): DayType {
  const weekday = weekdayOf(date);
  if (weekday === SUNDAY || isHoliday(date, extraHolidays)) return 'sunday';
  return weekday === SATURDAY ? 'saturday' : 'weekday';
}

/** The `count`th business day after `date`, or before it if `count` is negative. Business days are Monday to Friday, less holidays. */
export function addBusinessDays(date: IsoDate, count: number, extraHolidays: readonly IsoDate[]): IsoDate {
  let day = date;
  for (let left = Math.abs(count); left > 0;) {
    day = addDays(day, Math.sign(count));
    if (dayTypeOf(day, extraHolidays) === 'weekday') left--;
  }
  return day;
}
