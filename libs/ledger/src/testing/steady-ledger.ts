import { type EventStore, openEventStore, START } from '@porteo/event-store';
import { addMonths, Clock, Decimal, type Document, HOUR_MS, mergePatch, monthRange } from '@porteo/kernel';
import { billsOf, differencesOf } from '@porteo/regulation';
import { CHARGES, TERMS } from '../../../regulation/src/testing/builder';
import { Ledger, type LedgerOptions } from '../ledger';

export const BY = { by: 'tester' };
export const CLOCK = Clock.of(TERMS.timeZone);

/** Monday. Ten business days on is 15 December. */
const TODAY = new Date('2025-12-01T18:00:00Z');

/** A month of hourly readings at a steady power, as a concentrator sends them. */
export function steady(meter: string, month: string, kw: number, more: Document = {}) {
  const { fromMs, toMs } = CLOCK.spanOf(month);
  return Array.from({ length: (toMs - fromMs) / HOUR_MS }, (_, hour) => ({
    meter,
    start: CLOCK.format(fromMs + hour * HOUR_MS),
    minutes: 60,
    kwh: kw,
    ...more,
  }));
}

export function tariffRow(month: string, charges: Document = CHARGES, region = 'Oriente') {
  const cells = Object.entries(charges).map(([name, value]) => [name, String(value)]);
  return { month, tariff: 'GDMTH', region, charges: Object.fromEntries(cells) };
}

/** The builder's round prices for some months: every index 100 and every CTCP 1. */
export function steadyPrices(first: string, last: string) {
  const [{ fromMs }, { toMs }] = [CLOCK.spanOf(first), CLOCK.spanOf(last)];
  return {
    tariffs: monthRange(first, last).map((month) => tariffRow(month)),
    indices: ['2024-11', ...monthRange(addMonths(first, -2), last)].map((month) => ({
      month,
      indices: { ippme: '100', ippmb: '100', ippom: '100' },
    })),
    ctcp: Array.from({ length: (toMs - fromMs) / HOUR_MS }, (_, hour) => ({
      region: 'Oriente',
      startMs: fromMs + hour * HOUR_MS,
      price: '1',
    })),
  };
}

export interface SteadyOptions extends LedgerOptions {
  store?: EventStore;
  /** A merge patch on the builder's terms. */
  terms?: Document;
  /** The source's and the load's kW in each month. */
  kw?: Record<string, [source: number, load: number]>;
}

/**
 * Contract `test` with shared prices for June to September 2025. By default June banks 200 kW for its 720 hours,
 * July falls 400 kW short and empties the bank, and in August the source just meets the load.
 */
export async function steadyLedger({ store, terms = {}, kw, ...options }: SteadyOptions = {}) {
  const ledger = new Ledger(store ?? (await openEventStore(':memory:')), { now: () => TODAY, ...options });
  await ledger.contracts.register(mergePatch(TERMS, terms), 'tester');
  await ledger.prices.publish(steadyPrices('2025-06', '2025-09'), null, 'tester');
  const months = kw ?? { '2025-06': [1000, 800], '2025-07': [400, 800], '2025-08': [800, 800] };
  for (const [month, [source, load]] of Object.entries(months)) {
    await ledger.readings.ingest([...steady('PI', month, source), ...steady('a', month, load)], 'tester');
  }
  return ledger;
}

export async function eventTypes(store: EventStore, categories?: string[]) {
  const types: string[] = [];
  for (let after = START; ;) {
    const { events, position } = await store.readAll({ after, categories });
    if (events.length === 0) return types;
    types.push(...events.map(({ type }) => type));
    after = position;
  }
}

/** Each closed month's invoices and adjustments add up to `fresh`'s statement of it, line by line and in IVA. */
export async function expectBilledAsFresh(ledger: Ledger, fresh: Ledger, vatPercent = 16) {
  const { months } = await ledger.billing.ledger('test');
  expect(months.length).toBeGreaterThan(0);
  for (const { month, invoices, adjustments } of months) {
    const { lines, bank } = await fresh.statements.get('test', month);
    expect(differencesOf(billsOf(lines, new Decimal(vatPercent)), [...invoices, ...adjustments])).toEqual([]);
    expect((await ledger.statements.get('test', month)).bank).toEqual(bank);
  }
}
