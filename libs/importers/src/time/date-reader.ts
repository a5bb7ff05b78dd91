import { quote } from '@porteo/regulation';
import { type Account, Ambiguity, tell } from '../account';
import { DATE_ORDERS, type DateOrder, readDate, type WrittenDate } from '../values/dates';
import { DAY_MINUTES } from '../values/times';

interface SeenDate {
  text: string;
  days: WrittenDate;
  /** The day that it was read as. */
  day: number;
  firstMinute: number;
  lastMinute: number;
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const MAX_DATES = 200_000;

/**
 * Reads the dates of one table. Given no order, it reads them in the first that fits, and `settle`
 * then judges by the whole file whether day or month comes first.
 */
export class DateReader {
  private readonly seen = new Map<string, SeenDate>();
  private current: DateOrder;

  constructor(private readonly order?: DateOrder) {
    this.current = order ?? 'dmy';
  }

  /** The day, counted from 1970, or NaN. `minute` is the time of day that goes with it. */
  read(text: string, minute: number): number {
    const date = this.seen.get(text) ?? this.admit(text);
    if (!date) return NaN;
    if (minute < date.firstMinute) date.firstMinute = minute;
    if (minute > date.lastMinute) date.lastMinute = minute;
    return date.day;
  }

  /** The order in which the table must be read again, or nothing where this reading stands. */
  settle(where: string, account: Account): DateOrder | undefined {
    const dates = [...this.seen.values()].filter(
      ({ days }) => !DATE_ORDERS.every((order) => Object.is(days[order], days.dmy)),
    );
    if (dates.length === 0) return undefined;
    const order = this.order ?? chooseOrder(dates, where, account);
    tell(account.understood, `Dates are written ${ORDER_NAMES[order]}.`);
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

function chooseOrder(dates: SeenDate[], where: string, account: Account): DateOrder {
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
    const cause = `dates such as ${quote(differing(rival)!.text)} could be ${ORDER_NAMES[order]} or ${ORDER_NAMES[rival]}, and the file does not tell.`;
    throw new Ambiguity(
      where,
      `${cause} Say which with --date-order ${order} or --date-order ${rival}.`,
      'dateOrder',
    );
  }
  if (usual.some((other) => explained(other) >= most && differing(other))) {
    tell(
      account.assumed,
      `Dates are ${ORDER_NAMES[order]}, since only so does each day follow the last (--date-order if not).`,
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
