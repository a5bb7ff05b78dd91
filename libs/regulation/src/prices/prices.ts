import {
  addMonths,
  at,
  type Clock,
  Decimal,
  type Fault,
  Faults,
  foldName,
  HOUR_MS,
  type Month,
  ONE,
  suggestion,
  ZERO,
} from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { parseMicro } from '@porteo/metering';
import { PERIODS } from '../calendar/periods';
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
  private readonly taken = new Map<string, Message>();
  private readonly missing = new Faults('conflict');
  /** A tariff's row that is not there is one fault, however many of its charges are needed. */
  private readonly absentRows = new Map<string, { key: TariffKey; charges: Set<TariffCharge> }>();
  /** Thousands of loads ask for the same few charges. */
  private readonly decimals = new Map<string, Decimal>();
  private readonly lastCtcp = new Map<string, string | undefined>();

  constructor(
    private readonly book: PriceBook,
    private readonly clock: Clock,
    private readonly provisional = false,
    private readonly onMissing?: (fault: Fault) => void,
  ) {}

  /** In a provisional settlement, the prices for which the last known one was taken. */
  get assumed(): Message[] {
    return [...this.taken.values()];
  }

  /** The charge as published for that very month, if it is. */
  published({ month, tariff, region }: TariffKey, charge: TariffCharge): Decimal | undefined {
    const text = this.book.tariff(month, tariff, region)?.[charge];
    if (text === undefined) return undefined;
    if (!this.decimals.has(text)) this.decimals.set(text, new Decimal(text));
    return this.decimals.get(text);
  }

  /** A charge that a tariff may do without. */
  chargeIfGiven(key: TariffKey, charge: TariffCharge): Decimal | undefined {
    const isPublished = this.book.tariff(key.month, key.tariff, key.region) !== undefined;
    return isPublished ? this.published(key, charge) : this.lastCharge(key, charge);
  }

  charge(key: TariffKey, charge: TariffCharge): Decimal {
    return this.published(key, charge) ?? this.lastCharge(key, charge) ?? this.lacking(key, charge);
  }

  /** Where a flat tariff has its price for a kWh. Tables that are laid out by period put their only one under `base`. */
  flatEnergyColumn(key: TariffKey): 'energia' | 'base' {
    const given = (['energia', ...PERIODS] as const).filter((charge) => this.chargeIfGiven(key, charge));
    return given.length === 1 && given[0] === 'base' ? 'base' : 'energia';
  }

  /** A charge that other figures are divided by. */
  positiveCharge(key: TariffKey, charge: TariffCharge): Decimal {
    const value = this.charge(key, charge);
    return value.gt(0)
      ? value
      : this.note(
          'tariffs',
          message('tariff-charge-not-positive', { ...key, charge, value: value.toString() }),
        );
  }

  index(month: Month, name: IndexName): Decimal {
    const read = (each: Month): string | undefined => this.book.indices(each)?.[name];
    const assumption = (taken: Month): Message => message('index-assumed', { index: name, month, taken });
    const text = read(month) ?? this.lastKnown(month, read, assumption);
    if (text === undefined) return this.note('indices', message('index-missing', { index: name, month }));
    const value = new Decimal(text);
    return value.gt(0)
      ? value
      : this.note('indices', message('index-not-positive', { index: name, month, value: text }));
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
    return this.note('ctcp', message('ctcp-missing', { region, time: this.clock.format(hourMs) })).toString();
  }

  private note(table: 'tariffs' | 'indices' | 'ctcp', fault: Message): Decimal {
    if (this.onMissing) this.onMissing(at(table, fault));
    else this.missing.add(table, fault);
    return ONE;
  }

  private lacking(key: TariffKey, charge: TariffCharge): Decimal {
    if (this.book.tariff(key.month, key.tariff, key.region)) {
      return this.note('tariffs', message('tariff-charge-empty', { ...key, charge }));
    }
    const name = JSON.stringify([key.month, key.tariff, key.region]);
    const row = this.absentRows.get(name) ?? { key, charges: new Set() };
    this.absentRows.set(name, row);
    row.charges.add(charge);
    return ONE;
  }

  private noteAbsentRow(key: TariffKey, charges: TariffCharge[]): void {
    const rows = this.book.tariffsOf(key.month);
    const near = (field: 'region' | 'tariff'): Message | undefined => {
      const known = rows.map((row) => row[field]);
      return known.some((other) => foldName(other) === foldName(key[field]))
        ? undefined
        : suggestion(key[field], known);
    };
    const hint = near('region') ?? near('tariff') ?? message('add-the-row');
    this.note('tariffs', message('tariff-row-missing', { ...key, charges, count: charges.length, hint }));
  }

  private lastCharge(key: TariffKey, charge: TariffCharge): Decimal | undefined {
    const read = (month: Month): Decimal | undefined => this.published({ ...key, month }, charge);
    return this.lastKnown(key.month, read, (taken) =>
      message('tariff-charge-assumed', { ...key, charge, taken }),
    );
  }

  private lastKnown<T>(
    month: Month,
    read: (month: Month) => T | undefined,
    assumption: (taken: Month) => Message,
  ): T | undefined {
    for (let back = 1; this.provisional && back <= LOOK_BACK_MONTHS; back++) {
      const value = read(addMonths(month, -back));
      if (value === undefined) continue;
      this.assume(assumption(addMonths(month, -back)));
      return value;
    }
    return undefined;
  }

  private assume(assumption: Message): void {
    this.taken.set(assumption.message, assumption);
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
      this.assume(message('ctcp-assumed', { region, time: this.clock.format(earlierMs) }));
      break;
    }
    this.lastCtcp.set(keyOf(hourMs), price);
    return price;
  }
}
