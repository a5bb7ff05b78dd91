import {
  addMonths,
  Clock,
  type Document,
  HOUR_MS,
  mergePatch,
  type Month,
  monthRange,
  type Span,
} from '@porteo/kernel';
import type { Reading } from '@porteo/metering';
import type { PriceRows } from '@porteo/regulation';
import { aLoad, ALL_CHARGES, indexed, startingOn, TERMS } from '../../libs/regulation/src/testing/builder';
import type { Random } from './random';

export const POINTS = ['PI', 'a', 'b'];

/** Makes up three months of small contracts: their terms, readings, prices and papers. */
export class Scenario {
  readonly clock = Clock.of(TERMS.timeZone);
  readonly months: Month[];
  readonly span: Span;
  /** Where notices begin and end, and corrections fall. They are few, so that these meet and cross months. */
  private readonly moments: number[];
  private readonly pricesOf: Month;

  constructor(private readonly random: Random) {
    // Across a calendar year, a change of the clocks, and the summer's schedule.
    const first = random.pick(['2024-11', '2024-12', '2021-09', '2025-03']);
    this.months = monthRange(first, addMonths(first, 2));
    this.pricesOf = addMonths(first, -3);
    const spans = this.months.map((month) => this.clock.spanOf(month));
    this.span = { fromMs: spans[0].fromMs, toMs: spans[2].toMs };
    this.moments = spans
      .slice(1)
      .flatMap(({ fromMs }) => [-200, -53, -6, 0, 19, 140].map((hours) => fromMs + hours * HOUR_MS));
  }

  terms(id: string): Document {
    const { random, months } = this;
    const load = (point: string, priority: number) =>
      aLoad({ meter: `${id}-${point}`, priority, selfSupplyShare: 0.5, firstLimitKw: random.maybe(300) });
    return mergePatch(TERMS, {
      id,
      ...startingOn(`${months[0]}-01`),
      lastMonth: random.maybe(months[2]),
      billedThrough: random.chance(0.1) ? months[0] : undefined,
      source: { meter: `${id}-PI`, adminCharge: indexed(1000, this.pricesOf) },
      convenio: { m: indexed(0.04, this.pricesOf) },
      // The bank's year ends with one of the three months, or later.
      bank: { yearStart: addMonths(months[0], random.pick([-11, -10, -10, -9, 0])), carryOverKwh: 20_000 },
      loads: { a: load('a', 1), b: load('b', 2) },
      socios: random.chance(0.6) ? this.socios() : undefined,
    });
  }

  /** A merge patch that says anew whose each load is, so that loads move and socios come and go. */
  private socios(): Document {
    const { random } = this;
    const [north, south] = random.pick([
      [['a'], ['b']],
      [['b'], ['a']],
      [['a', 'b'], []],
      [[], ['a']],
    ]);
    const socio = (loads: string[], price: Document) =>
      loads.length === 0
        ? null
        : {
            loads,
            price,
            wheeling: random.pick(['included', 'passed-through']),
            paymentDays: random.between(0, 60),
          };
    return {
      north: socio(north, {
        kind: 'discount',
        percent: random.between(0, 60),
        of: random.pick(['avoided', 'bill']),
      }),
      south: socio(south, { kind: 'fixed', ...indexed(random.between(80, 200) / 100, this.pricesOf) }),
    };
  }

  /** A merge patch on the terms. */
  change(): Document {
    const { random } = this;
    const load = random.pick(['a', 'b']);
    return random.pick<Document>([
      { loads: { [load]: { capacityKw: random.between(500, 1200) } } },
      { loads: { [load]: { meterFactor: random.between(90, 110) / 100 } } },
      { convenio: { m: { amount: random.between(30, 60) / 1000 } } },
      { convenio: { losses: 'in-kind', inKindPercent: random.between(1, 5) } },
      { bank: { carryOverKwh: random.between(0, 300_000) } },
      { socios: this.socios() },
      { socios: this.socios() },
      { vatPercent: random.pick([8, 16]) },
      { loads: { [load]: { priority: random.between(3, 99) } } },
      { extraHolidays: [`${random.pick(this.months)}-${random.between(10, 28)}`] },
      { bank: { yearStart: addMonths(this.months[0], -random.between(8, 11)) } },
      { testPeriodStart: `${this.months[0]}-02`, normalOperationDate: `${random.pick(this.months)}-12` },
    ]);
  }

  amendment(): Document {
    const from = this.random.pick(this.months);
    const notified = this.random.maybe(`${this.random.pick(this.months)}-10`);
    const terms = this.random.chance(0.1) ? { loads: { b: null, a: { selfSupplyShare: 1 } } } : this.change();
    return { from, ...(notified && { notified }), terms };
  }

  notice(id: string): Document {
    const { random, clock, moments } = this;
    const first = random.between(0, moments.length - 2);
    const last = Math.min(first + random.between(1, 3), moments.length - 1);
    const [from, to] = [clock.format(moments[first]), clock.format(moments[last])];
    const [settle, sell, loads] = [random.pick(['pay', 'return']), random.chance(0.5), random.maybe(['a'])];
    const meter = `${id}-${random.pick(POINTS)}`;
    const spare = `${id}-spare-${random.between(1, 1e6)}`;
    const notice = random.weighted<Document>([
      [3, { kind: 'sale', month: random.pick(this.months), kwh: random.maybe(random.between(1, 90_000)) }],
      [3, { kind: 'requested', from, to, kw: random.maybe(400) }],
      [2, { kind: 'undeliverable', from, to, loads, sell }],
      [3, { kind: 'unreceivable', from, to, settle }],
      [1, { kind: 'frequency', from, to, settle, sell }],
      [1, { kind: 'maintenance', from, to, loads }],
      [1, { kind: 'force-majeure', from, to, loads }],
      [1, { kind: 'late-start', month: random.pick(this.months), annualKwh: 9e6, rate: 0.05 }],
      [1, { kind: 'meter-test', meter, at: from }],
      [1, { kind: 'meter-replaced', meter, at: from, by: spare }],
      [1, { kind: 'meter-inaccurate', meter, at: to, agreedReadings: spare }],
      [
        2,
        { kind: 'meter-inaccurate', meter, at: to, period: random.maybe({ from }), correctionFactor: 1.05 },
      ],
    ]);
    return mergePatch({}, notice);
  }

  /** A few hours, often those just before a notice begins, on which its "before" rests. */
  someHours(): Span {
    const { random, span } = this;
    const anyMs = span.fromMs + random.between(3, (span.toMs - span.fromMs) / HOUR_MS - 30) * HOUR_MS;
    const fromMs = (random.chance(0.6) ? random.pick(this.moments) : anyMs) - random.between(0, 3) * HOUR_MS;
    return { fromMs, toMs: fromMs + random.pick([1, 2, 5, 24]) * HOUR_MS };
  }

  /** Hourly. A source's month is dry or wet, so that the bank both fills and empties. */
  readings(meter: string, span: Span, more: Partial<Reading> = {}): Reading[] {
    const peakKw = meter.endsWith('PI') ? this.random.pick([1200, 2600, 3400]) : 1100;
    return hoursOf(span).map((startMs) => ({
      meter,
      startMs,
      minutes: 60,
      kind: 'measured',
      revision: 0,
      microKwh: this.random.between(0, peakKw * 1000) * 1000,
      microKwhReceived: NaN,
      microKvarh: NaN,
      ...more,
    }));
  }

  /** What was published before the first month, from which a price that is late may be estimated. */
  earlierPrices(): Partial<PriceRows> {
    const [first] = this.months;
    return {
      tariffs: monthRange(addMonths(first, -12), addMonths(first, -1)).map((month) => this.tariff(month)),
      indices: monthRange(addMonths(this.pricesOf, -2), addMonths(first, -3)).map((month) =>
        this.indices(month),
      ),
    };
  }

  pricesOfMonth(month: Month): Partial<PriceRows>[] {
    return [
      { tariffs: [this.tariff(month)], indices: [this.indices(addMonths(month, -2))] },
      { ctcp: this.ctcp(this.clock.spanOf(month)) },
    ];
  }

  /** Some cells of one kind of price, with other values. */
  priceCorrection(): Partial<PriceRows> {
    const { random } = this;
    const month = random.pick(this.months);
    const { charges, ...row } = this.tariff(random.chance(0.8) ? month : addMonths(month, -12));
    const some = Object.entries(charges).filter(() => random.chance(0.4));
    return random.pick<Partial<PriceRows>>([
      { tariffs: [{ ...row, charges: Object.fromEntries(some) }] },
      { indices: [this.indices(addMonths(random.pick([month, this.pricesOf]), -2))] },
      { ctcp: this.ctcp(this.someHours()) },
    ]);
  }

  private tariff(month: Month) {
    const cells = Object.entries(ALL_CHARGES).filter(([name]) => name !== 'semipunta');
    const charges = Object.fromEntries(cells.map(([name, value]) => [name, this.around(value)]));
    return { month, tariff: 'GDMTH', region: 'Oriente', charges };
  }

  private indices(month: Month) {
    return { month, indices: { ippme: this.around(100), ippmb: this.around(100), ippom: this.around(100) } };
  }

  private ctcp(span: Span) {
    return hoursOf(span).map((startMs) => ({ region: 'Oriente', startMs, price: this.around(1) }));
  }

  private around(value: number) {
    return String(Math.round(value * this.random.between(800, 1200)) / 1000);
  }
}

function hoursOf({ fromMs, toMs }: Span) {
  return Array.from({ length: (toMs - fromMs) / HOUR_MS }, (_, hour) => fromMs + hour * HOUR_MS);
}
