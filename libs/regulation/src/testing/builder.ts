import {
  addMonths,
  type Clock,
  type Document,
  mergePatch,
  MINUTE_MS,
  type Month,
  monthRange,
  Refusal,
} from '@porteo/kernel';
import { type Reading, ReadingBook } from '@porteo/metering';
import { PERIODS } from '../calendar/periods';
import { rulesOf } from '../calendar/tariffs';
import { parseContractFile, parseNoticeFile } from '../contract/contract-file';
import type { PriceBook } from '../prices/prices';
import { type SettledMonth, settleMonth } from '../settlement/settle-month';
import { firstOpening } from '../statement/balances';
import type { Statement } from '../statement/statement';

/** A load with round figures. `aLoad({priority: 2})` is a second one. */
export const aLoad = (terms: Document = {}) => ({
  tariff: 'GDMTH',
  region: 'Oriente',
  capacityKw: 1000,
  priority: 1,
  ...terms,
});

/**
 * A source `PI` and one load `a`, from June 2025. Under GDMTH that month has 42 hours of punta, 429 of
 * intermedio and 249 of base, and July has 46, 456 and 242.
 */
export const TERMS = {
  id: 'test',
  system: 'SIN',
  timeZone: 'America/Mexico_City',
  normalOperationDate: '2025-06-01',
  firstMonth: '2025-06',
  source: { id: 'PI', tariff: 'GDMTH', region: 'Oriente', capacityKw: 10_000, adminCharge: indexed(1000) },
  convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed('0.04'), losses: 'paid' },
  bank: { yearStart: '2025-06' },
  loads: { a: aLoad({ selfSupplyShare: 1 }) },
};

/** Each tariff's row has those of these that it uses, in every month and region. Every index is 100 and every CTCP is 1. */
export const ALL_CHARGES = {
  base: 1,
  intermedio: 2,
  semipunta: 3,
  punta: 4,
  energia: 3,
  fijo: 500,
  capacidad: 400,
  distribucion: 100,
  demanda: 200,
  frs: 0.5,
  fri: 0.3,
  frb: 0.1,
  precio_medio: 2,
  demanda_reservada: 20,
};

function chargesOf(tariff: string): Partial<typeof ALL_CHARGES> {
  const rules = rulesOf(tariff);
  const own = {
    old: `${PERIODS.join()},demanda,frs,fri,frb`,
    current: `${PERIODS.join()},fijo,capacidad${tariff === 'GDMTH' ? ',distribucion' : ''}`,
    flat: `energia,fijo,${'chargesCapacity' in rules ? 'capacidad' : 'demanda'}${'loadFactor' in rules ? ',distribucion' : ''}`,
  }[rules.family].split(',');
  const used = [...own, 'precio_medio', 'demanda_reservada'];
  return Object.fromEntries(Object.entries(ALL_CHARGES).filter(([name]) => used.includes(name)));
}

export const CHARGES = chargesOf('GDMTH');

export function indexed(amount: number | string, pricesOf = '2025-01') {
  return { amount, pricesOf };
}

/** The terms of a contract whose operation, first month and bank year all start on `date`. */
export function startingOn(date: string) {
  return { normalOperationDate: date, firstMonth: date.slice(0, 7), bank: { yearStart: date.slice(0, 7) } };
}

/** A steady value, or one for each time on the contract's clock, such as `2025-06-01T19:00`. */
export type Series = number | ((time: string, instantMs: number) => number | undefined);

/** `steps(5, {'2025-07': 0})` is 5 until July begins, and 0 from then on. */
export function steps(first: number | undefined, changes: Record<string, number | undefined>): Series {
  const sorted = Object.entries(changes).sort(([a], [b]) => (a < b ? -1 : 1));
  return (time) => (sorted.findLast(([from]) => from <= time) ?? ['', first])[1];
}

export interface CaseOptions {
  /** A merge patch on `TERMS`. */
  terms?: Document;
  amendments?: unknown[];
  notices?: unknown[];
  /** Power by meter. A meter that is left out reads 0, and `undefined` is a gap. */
  kw?: Record<string, Series>;
  receivedKw?: Record<string, Series>;
  kvar?: Record<string, Series>;
  /** The length of each reading; 60 by default. */
  minutes?: number;
  /** A merge patch on the tariff's row, or null for no row. */
  tariff?: (month: Month, tariff: string, region: string) => Document | null | undefined;
  /** One value for all the indices, or each one's: the three of Anexo TB, and then `inpc`. */
  index?: (month: Month) => number | number[] | undefined;
  ctcp?: (time: string, region: string) => number | undefined;
}

/** A contract with its readings and prices, from a few figures that can be worked with by hand. */
export function aCase(options: CaseOptions = {}) {
  const file = parseContractFile({
    ...mergePatch(TERMS, options.terms ?? {}),
    amendments: options.amendments,
  });
  const contract = file.contract.withNotices(parseNoticeFile(options.notices, file.contract));
  const prices = pricesOf(options, contract.clock);

  /** From the month before the first, in which an emergency may have begun. */
  const readingsThrough = (last: Month) =>
    monthRange(addMonths(contract.firstMonth, -1), last).flatMap((month) =>
      readingsOf(options, [...contract.meterClocks().keys()], contract.clock, month),
    );

  const settle = (
    last = contract.firstMonth,
    { provisional = false, readings = readingsThrough(last) } = {},
  ) => {
    const book = new ReadingBook();
    for (const reading of readings) book.offer(reading);
    const months: SettledMonth[] = [];
    for (const month of monthRange(contract.firstMonth, last)) {
      const opening = months.at(-1)?.closing ?? firstOpening(contract);
      months.push(settleMonth(contract, { month, readings: book, prices, provisional }, opening));
    }
    return months;
  };

  return {
    contract,
    prices,
    readingsThrough,
    /** Every month from the first through `last`, with its closing balances and its flows. */
    settle,
    statements: (last?: Month) => settle(last).map(({ statement }) => statement),
    /** By default, the first month's. */
    statement: (month?: Month) => settle(month).at(-1)!.statement,
  };
}

/** The lines by code and point: `{CMIN: '7200.00', 'NS_FIXED a': '500.00'}`. */
export function amounts({ lines }: Statement): Record<string, string> {
  return Object.fromEntries(
    lines.map(({ code, point, amount }) => [point ? `${code} ${point}` : code, amount]),
  );
}

/** The message with which `work` is refused. */
export function refusalOf(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
  throw new Error('Nothing was refused.');
}

const timeAt = (clock: Clock, ms: number) => new Date(clock.wallMs(ms)).toISOString().slice(0, 16);

function readingsOf(options: CaseOptions, meters: string[], clock: Clock, month: Month): Reading[] {
  const { minutes = 60 } = options;
  const { fromMs, toMs } = clock.spanOf(month);
  const readings: Reading[] = [];
  for (let startMs = fromMs; startMs < toMs; startMs += minutes * MINUTE_MS) {
    const time = timeAt(clock, startMs);
    const micro = (series: Series | undefined) =>
      Math.round(
        (((typeof series === 'function' ? series(time, startMs) : series) ?? NaN) * 1e6 * minutes) / 60,
      );
    for (const meter of meters) {
      const microKwh = micro(options.kw?.[meter] ?? 0);
      if (Number.isNaN(microKwh)) continue;
      const [microKwhReceived, microKvarh] = [
        micro(options.receivedKw?.[meter]),
        micro(options.kvar?.[meter]),
      ];
      readings.push({
        meter,
        startMs,
        minutes,
        kind: 'measured',
        revision: 0,
        microKwh,
        microKwhReceived,
        microKvarh,
      });
    }
  }
  return readings;
}

function pricesOf({ tariff, index = () => 100, ctcp = () => 1 }: CaseOptions, clock: Clock): PriceBook {
  return {
    tariff(month, name, region) {
      const patch = tariff?.(month, name, region);
      if (patch === null) return undefined;
      const charges = Object.entries(mergePatch(chargesOf(name), patch ?? {}));
      return Object.fromEntries(charges.map(([charge, value]) => [charge, String(value)]));
    },
    indices(month) {
      const value = index(month);
      if (value === undefined) return undefined;
      const [ippme, ippmb, ippom, inpc] = (Array.isArray(value) ? value : Array(4).fill(value)).map(String);
      return { ippme, ippmb, ippom, inpc };
    },
    ctcp: (region, hourMs) => ctcp(timeAt(clock, hourMs), region)?.toString(),
    tariffsOf: () => [],
  };
}
