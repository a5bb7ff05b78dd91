import { at, dateOfWall, DAY_MS, Refusal, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, Ambiguity, assume, understand } from '../account';
import { option } from '../remedies';
import { type DateOrder, DATE_ORDERS, dayNumber, readDate, type WrittenDate } from '../values/dates';
import { DAY_MINUTES } from '../values/times';

interface SeenDate {
  text: string;
  days: WrittenDate;
  /** The day that it was read as. */
  day: number;
  firstMinute: number;
  lastMinute: number;
}

const ORDER_NAMES = {
  dmy: message('date-day-first'),
  mdy: message('date-month-first'),
  ymd: message('date-year-first'),
};
const MAX_DATES = 200_000;

/**
 * Reads the dates of one table. Given no order, it reads them in the first that fits, and `settle`
 * then judges by the whole file whether day or month comes first.
 */
export class DateReader {
  private readonly seen = new Map<string, SeenDate>();
  /** The days that were written so as to mean one thing only, as a spreadsheet's true dates are. */
  private readonly plainDays = new Set<number>();
  private current: DateOrder;

  constructor(private readonly order?: DateOrder) {
    this.current = order ?? 'dmy';
  }

  /** Whether any date has needed its help. */
  get hasWrittenDates(): boolean {
    return this.seen.size > 0;
  }

  /** The day, counted from 1970, or NaN. `minute` is the time of day that goes with it. */
  read(text: string, minute: number): number {
    const date = this.seen.get(text) ?? this.admit(text);
    if (!date) return NaN;
    if (minute < date.firstMinute) date.firstMinute = minute;
    if (minute > date.lastMinute) date.lastMinute = minute;
    return date.day;
  }

  /** Takes a day that was read without this reader's help. */
  notePlain(day: number): void {
    if (!Number.isNaN(day) && this.plainDays.size < MAX_DATES) this.plainDays.add(day);
  }

  /** The order in which the table must be read again, or nothing where this reading stands. */
  settle(where: Where, account: Account): DateOrder | undefined {
    const dates: SeenDate[] = [];
    for (const date of this.seen.values()) {
      if (DATE_ORDERS.every((order) => Object.is(date.days[order], date.days.dmy))) this.notePlain(date.day);
      else dates.push(date);
    }
    if (dates.length === 0) return undefined;
    const order = this.order ?? orderAmong(dates, this.plainDays) ?? chooseOrder(dates, where, account);
    refuseSwapped(dates, order, this.plainDays, where);
    understand(account, message('date-order-found', { order: ORDER_NAMES[order] }));
    return dates.every(({ day, days }) => Object.is(day, days[order])) ? undefined : order;
  }

  private admit(text: string): SeenDate | undefined {
    const days = readDate(text);
    if (!days) return undefined;
    if (!this.order && Number.isNaN(days[this.current])) {
      this.current = DATE_ORDERS.find((order) => !Number.isNaN(days[order])) ?? this.current;
    }
    const date = { text, days, day: days[this.current], firstMinute: Infinity, lastMinute: -Infinity };
    if (this.seen.size < MAX_DATES) this.seen.set(text, date);
    return date;
  }
}

/** The one order that puts every doubtful date on a plain day, or next to one. */
function orderAmong(dates: SeenDate[], plainDays: ReadonlySet<number>): DateOrder | undefined {
  const isNear = (day: number): boolean => [day - 1, day, day + 1].some((each) => plainDays.has(each));
  const [order, rival] = DATE_ORDERS.filter((each) => dates.every(({ days }) => isNear(days[each])));
  return rival ? undefined : order;
}

/**
 * A spreadsheet that expects the other order converts the days up to the 12th, with day and month swapped,
 * and leaves the later ones as text. Then the 12th that is missing before the first text is among its dates.
 */
function refuseSwapped(
  dates: SeenDate[],
  order: DateOrder,
  plainDays: ReadonlySet<number>,
  where: Where,
): void {
  const partsOf = (day: number): number[] =>
    dateOfWall(day * DAY_MS)
      .split('-')
      .map(Number);
  if (plainDays.size === 0) return;
  const written = dates.filter(({ days }) => !Number.isNaN(days[order]));
  if (written.some(({ days }) => partsOf(days[order])[2]! <= 12)) return;
  for (const { text, days } of written) {
    const [year, month, day] = partsOf(days[order]) as [number, number, number];
    if (day === 13 && !plainDays.has(days[order] - 1) && plainDays.has(dayNumber(year, 12, month))) {
      const fault = message('dates-swapped-by-spreadsheet', { date: text });
      throw new Refusal(at(where, fault));
    }
  }
}

function chooseOrder(dates: SeenDate[], where: Where, account: Account): DateOrder {
  const explained = (order: DateOrder): number =>
    dates.filter(({ days }) => !Number.isNaN(days[order])).length;
  const flowing = DATE_ORDERS.filter((order) => runsThroughMidnight(dates, order));
  // Nobody writes the year first in two digits with slashes, unless the flow of the days says so.
  const usual = DATE_ORDERS.filter((order) => order !== 'ymd' || dates[0]!.text.includes('-'));
  const candidates = flowing.length > 0 ? flowing : usual;
  const most = Math.max(...candidates.map(explained));
  const [order, ...rivals] = candidates.filter((candidate) => explained(candidate) === most) as [
    DateOrder,
    ...DateOrder[],
  ];
  const differing = (other: DateOrder): SeenDate | undefined =>
    dates.find(({ days }) => !Object.is(days[other], days[order]));
  const rival = rivals.find(differing);
  if (rival) {
    throw new Ambiguity(
      where,
      message('date-order-ambiguous', {
        example: differing(rival)!.text,
        order: ORDER_NAMES[order],
        otherOrder: ORDER_NAMES[rival],
        option: option('dateOrder', order),
        otherOption: option('dateOrder', rival),
      }),
      'dateOrder',
      [order, ...rivals.filter(differing)],
    );
  }
  if (usual.some((other) => explained(other) >= most && differing(other))) {
    assume(
      account,
      message('date-order-assumed', { order: ORDER_NAMES[order], dateOrderOption: option('dateOrder') }),
    );
  }
  return order;
}

/** Whether, in this order, the rows of some day run on into those of the next. */
function runsThroughMidnight(dates: SeenDate[], order: DateOrder): boolean {
  const early = new Set(dates.filter(({ firstMinute }) => firstMinute <= 60).map(({ days }) => days[order]));
  early.delete(NaN);
  return dates.some(({ days, lastMinute }) => lastMinute >= DAY_MINUTES - 60 && early.has(days[order] + 1));
}
