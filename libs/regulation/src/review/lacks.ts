import { type Fault, groupBy, type Month, type Span, sum } from '@porteo/kernel';
import { type MeterReadings, withGapsFilled } from '@porteo/metering';
import { MARKET_CHARGE_MISSING } from '../charges/market';
import type { Contract } from '../contract/contract';
import { measure } from '../intervals/measure';
import { timelineOf } from '../intervals/timeline';
import type { PriceBook } from '../prices/prices';
import { type Addendum, settleMonth } from '../settlement/settle-month';
import type { Balances } from '../statement/balances';
import { CtcpWatch } from './ctcp-watch';
import { steadyReadings } from './steady-readings';

const LOAD_OVER_CAPACITY = 1.1;
/** In a 5-minute interval. */
const MICRO_KWH_PER_KW = 1e6 / 12;

export interface MeterLack {
  meter: string;
  point: string;
  /** In order of time. */
  gaps: Span[];
}

export interface MonthLacks {
  meters: MeterLack[];
  /** Each is placed at `tariffs`, `indices` or `ctcp`. */
  prices: Fault[];
  lacksMarketCharge: boolean;
}

/**
 * All that a month lacks, at once. It is settled with stand-ins, so a price that only the
 * true readings call for shows once they are in.
 */
export function lacksOf(
  contract: Contract,
  month: Month,
  inputs: { readings: MeterReadings; prices: PriceBook; opening: Balances; addendum?: Addendum },
): MonthLacks {
  const { gaps } = measure(timelineOf(contract, month), inputs.readings);
  const readings =
    gaps.length > 0 ? withGapsFilled(inputs.readings, standInsFor(contract, month)) : inputs.readings;
  const ctcp = new CtcpWatch(inputs.prices);
  const prices = new Map<string, Fault>();
  const onMissingPrice = (fault: Fault): void => void prices.set(fault.message, fault);
  const { statement } = settleMonth(
    contract,
    { month, readings, prices: ctcp.book, onMissingPrice },
    inputs.opening,
    inputs.addendum,
  );
  return {
    meters: [...groupBy(gaps, ({ meter }) => meter)].map(([meter, own]) => ({
      meter,
      point: own[0]!.point,
      gaps: own,
    })),
    prices: [...prices.values(), ...ctcp.faults(contract)],
    lacksMarketCharge: statement.findings.some(({ code }) => code === MARKET_CHARGE_MISSING),
  };
}

/** Each load draws a little more than is wheeled to it, so that the month asks for the prices of both kinds of energy. */
function standInsFor(contract: Contract, month: Month): MeterReadings {
  const { source, loads } = contract.termsIn(month);
  const powers = [
    [source, sum(loads.map(({ capacityKw }) => capacityKw))] as const,
    ...loads.map((load) => [load, load.capacityKw.times(LOAD_OVER_CAPACITY)] as const),
  ];
  const microKwh = new Map(
    powers.flatMap(([point, kw]) =>
      contract
        .metersOf(point, contract.clock.spanOf(month))
        .map(
          ({ meter, factor }) => [meter, kw.div(factor).times(MICRO_KWH_PER_KW).ceil().toNumber()] as const,
        ),
    ),
  );
  return { standing: (meter, span) => steadyReadings(span, microKwh.get(meter) ?? 0) };
}
