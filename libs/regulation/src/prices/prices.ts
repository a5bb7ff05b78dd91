import { verbatim } from '@porteo/messages';
import { foldName, didYouMean } from '../input/names';
import { type Fault, Faults, quote } from '../input/refusal';
import { Decimal, ONE, ZERO } from '../numbers';
import { parseMicro } from '../readings/validate';
import type { Clock } from '../time/clock';
import { addMonths, HOUR_MS, type Month } from '../time/dates';
import type { IndexName, IndexRow, TariffCharge, TariffRow } from './rows';

/** Where prices come from. Tariff and region names match whatever their case or accents. */
export interface PriceBook {
  tariff(month: Month, tariff: string, region: string): TariffRow['charges'] | undefined;
  indices(month: Month): IndexRow['indices'] | undefined;
  ctcp(region: string, hourMs: number): string | undefined;
  /** Every tariff row of a month. Only a message about a missing row asks. */
  tariffsOf(month: Month): TariffRow[];
}

export interface TariffKey {
  month: Month;
  tariff: string;
  region: string;
}

/** How far back a provisional figure looks for the last known price. */
export const LOOK_BACK_MONTHS = 13;
const LOOK_BACK_HOURS = 365 * 24;
const SHORT_PRICE = /^\d{1,3}(\.\d{1,6})?$/;

/**
 * The prices of one settlement. A value is asked for only when a line needs it. One that is missing is
 * noted and stood in for, so that `throwIfMissing` can name them all together.
 */
export class Prices {
  /** In a provisional settlement, the prices for which the last known one was taken. */
  readonly assumed = new Set<string>();
  private readonly missing = new Faults('conflict');
  /** A tariff's row that is not there is one fault, however many of its charges are needed. */
  private readonly absentRows = new Map<string, { key: TariffKey; charges: Set<TariffCharge> }>();
  private readonly lastCtcp = new Map<string, string | undefined>();

  constructor(
    private readonly book: PriceBook,
    private readonly clock: Clock,
    private readonly provisional = false,
    private readonly onMissing?: (fault: Fault) => void,
  ) {}

  /** The charge as published for that very month, if it is. */
  published({ month, tariff, region }: TariffKey, charge: TariffCharge): Decimal | undefined {
    const text = this.book.tariff(month, tariff, region)?.[charge];
    return text === undefined ? undefined : new Decimal(text);
  }

  /** A charge that a tariff may do without. */
  chargeIfGiven(key: TariffKey, charge: TariffCharge): Decimal | undefined {
    const isPublished = this.book.tariff(key.month, key.tariff, key.region) !== undefined;
    return isPublished ? this.published(key, charge) : this.lastCharge(key, charge);
  }

  charge(key: TariffKey, charge: TariffCharge): Decimal {
    return this.published(key, charge) ?? this.lastCharge(key, charge) ?? this.lacking(key, charge);
  }

  /** A charge that other figures are divided by. */
  positiveCharge(key: TariffKey, charge: TariffCharge): Decimal {
    const value = this.charge(key, charge);
    return value.gt(0)
      ? value
      : this.note('tariffs', `${describe(key, charge)} is ${value.toString()}. It must be above 0.`);
  }

  index(month: Month, name: IndexName): Decimal {
    const read = (at: Month): string | undefined => this.book.indices(at)?.[name];
    const text = read(month) ?? this.lastKnown(month, read, name);
    if (text === undefined) return this.note('indices', `${name} of ${month} is missing. Add it.`);
    const value = new Decimal(text);
    return value.gt(0) ? value : this.note('indices', `${name} of ${month} is ${text}. It must be above 0.`);
  }

  ctcp(region: string, hourMs: number): Decimal {
    return new Decimal(this.ctcpText(region, hourMs));
  }

  /** The sum of each hour's price times its count. */
  sumOfCtcp(region: string, countByHour: ReadonlyMap<number, number>): Decimal {
    // A price of a few digits adds up exactly as whole millionths, at a fraction of the cost of a decimal.
    let micro = 0;
    let rest = ZERO;
    for (const [hourMs, count] of countByHour) {
      const text = this.ctcpText(region, hourMs);
      if (SHORT_PRICE.test(text)) micro += parseMicro(text) * count;
      else rest = rest.plus(new Decimal(text).times(count));
    }
    return rest.plus(new Decimal(micro).div(1e6));
  }

  throwIfMissing(): void {
    for (const { key, charges } of this.absentRows.values()) this.noteAbsentRow(key, [...charges]);
    this.missing.throwIfAny();
  }

  private ctcpText(region: string, hourMs: number): string {
    const text = this.book.ctcp(region, hourMs) ?? this.lastKnownCtcp(region, hourMs);
    if (text !== undefined) return text;
    const message = `The price of region ${region} at ${this.clock.format(hourMs)} is missing. Add it.`;
    return this.note('ctcp', message).toString();
  }

  private note(table: 'tariffs' | 'indices' | 'ctcp', message: string): Decimal {
    if (this.onMissing) this.onMissing({ where: table, ...verbatim(message) });
    else this.missing.add(table, message);
    return ONE;
  }

  private lacking(key: TariffKey, charge: TariffCharge): Decimal {
    if (this.book.tariff(key.month, key.tariff, key.region)) {
      return this.note('tariffs', `${describe(key, charge)} is empty. Fill it in.`);
    }
    const name = describe(key);
    const row = this.absentRows.get(name) ?? { key, charges: new Set() };
    this.absentRows.set(name, row);
    row.charges.add(charge);
    return ONE;
  }

  private noteAbsentRow(key: TariffKey, charges: TariffCharge[]): void {
    const rows = this.book.tariffsOf(key.month);
    const near = (field: 'region' | 'tariff'): string => {
      const known = rows.map((row) => row[field]);
      return known.some((other) => foldName(other) === foldName(key[field]))
        ? ''
        : didYouMean(key[field], known);
    };
    const hint = near('region') || near('tariff') || ' Add it.';
    const verb = charges.length > 1 ? 'are' : 'is';
    this.note('tariffs', `${describe(key, ...charges)} ${verb} missing: there is no such row.${hint}`);
  }

  private lastCharge(key: TariffKey, charge: TariffCharge): Decimal | undefined {
    const read = (month: Month): Decimal | undefined => this.published({ ...key, month }, charge);
    return this.lastKnown(key.month, read, `${charge} of tariff ${key.tariff}, region ${key.region},`);
  }

  private lastKnown<T>(month: Month, read: (month: Month) => T | undefined, what: string): T | undefined {
    for (let back = 1; this.provisional && back <= LOOK_BACK_MONTHS; back++) {
      const value = read(addMonths(month, -back));
      if (value === undefined) continue;
      this.assumed.add(`${what} for ${month} is that of ${addMonths(month, -back)}`);
      return value;
    }
    return undefined;
  }

  private lastKnownCtcp(region: string, hourMs: number): string | undefined {
    if (!this.provisional) return undefined;
    const keyOf = (ms: number): string => `${ms} ${region}`;
    let price: string | undefined;
    for (let back = 1; back <= LOOK_BACK_HOURS; back++) {
      const earlierMs = hourMs - back * HOUR_MS;
      if (this.lastCtcp.has(keyOf(earlierMs))) {
        price = this.lastCtcp.get(keyOf(earlierMs));
        break;
      }
      price = this.book.ctcp(region, earlierMs);
      if (price === undefined) continue;
      this.assumed.add(`CTCP of region ${region} after ${this.clock.format(earlierMs)} is that hour's`);
      break;
    }
    this.lastCtcp.set(keyOf(hourMs), price);
    return price;
  }
}

function describe({ month, tariff, region }: TariffKey, ...charges: TariffCharge[]): string {
  return `Column${charges.length > 1 ? 's' : ''} ${charges.join(', ')} of ${month}, tariff ${quote(tariff)}, region ${quote(region)}`;
}
