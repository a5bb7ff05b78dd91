import {
  type Decimal,
  energyKwh,
  firstDayOf,
  INTERVALS_PER_HOUR,
  kwOf,
  mulDivRound,
  sum,
  wattsOf,
} from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import type { Valuation } from '../bank/value';
import { totalOf } from '../calendar/periods';
import type { Terms } from '../contract/terms';
import type { Flows } from '../intervals/allocate';
import { sumW } from '../intervals/series';
import { hasEnded, inServiceDuring, type Timeline } from '../intervals/timeline';
import { sumServedW, sumWByHour } from '../intervals/watt-loops';
import { LAW } from '../law/parameters';
import type { Prices } from '../prices/prices';
import type { TariffCharge } from '../prices/rows';
import { Figure } from '../statement/figure';
import type { Charge, PricedHour } from '../statement/lines';
import type { Escalate } from './escalate';

/** XV.2 and CUARTA b: all that can be owed before normal operation. */
export function startUpCharges({ timeline, testW }: Flows, prices: Prices): Charge[] {
  const { contract, terms, month } = timeline;
  const test = atCtcp(timeline, testW, prices);
  const charges: Charge[] = [
    {
      code: 'PEP',
      figure: Figure.constant(LAW.TEST_ENERGY_SHARE.value).times(test.value),
      hours: test.hours,
    },
  ];

  const begun = contract.noticesOf(['late-start']).filter((notice) => notice.month <= month);
  const late = begun.sort((a, b) => a.fromMs - b.fromMs).at(-1);
  if (late && firstDayOf(month) < terms.normalOperationDate && !hasEnded(terms, month)) {
    const yearly = Figure.given('rate', late.rate, 'MXN/kWh').times(
      Figure.given('annualKwh', late.annualKwh, 'kWh'),
    );
    charges.push({ code: 'LATE', figure: Figure.constant(LAW.LATE_START_SHARE.value).times(yearly).div(12) });
  }
  return charges;
}

/** XV.5. A postage-stamp convenio may do without it. */
export function administrationCharges({ source }: Terms, escalate: Escalate): Charge[] {
  return source.adminCharge ? [{ code: 'ADMIN', figure: escalate('adminCharge', source.adminCharge) }] : [];
}

/** XV.5: servicios conexos. A postage-stamp rate includes them. */
export function conexosCharges(flows: Flows, loads: readonly CompensatedLoad[], prices: Prices): Charge[] {
  const { source, convenio } = flows.timeline.terms;
  if (convenio.kind === 'stamp') return [];
  const limits = [
    Figure.given('meanKw', kwOf(meanServedW(flows, loads)), 'kW'),
    Figure.given('capacityKw', source.capacityKw, 'kW'),
    ...(source.linkCapacityKw ? [Figure.given('linkCapacityKw', source.linkCapacityKw, 'kW')] : []),
  ];
  const reserved = pricedAtSource(
    flows.timeline,
    Figure.min(...limits),
    'demanda_reservada',
    'MXN/kW',
    prices,
  );
  return [{ code: 'CONEXOS', figure: Figure.constant(LAW.CONEXOS_SHARE.value).times(reserved) }];
}

/** XV.1. */
export function emergencyCharges(
  flows: Flows,
  unreturnedKwh: Decimal,
  prices: Prices,
  valuation: Valuation,
): Charge[] {
  const { timeline, requestedW, undeliverableW, unreceivableW, owedW } = flows;
  const eem1 = Figure.given('EEM1', energyKwh(sumW(requestedW)), 'kWh');
  const eem2 = atCtcp(timeline, undeliverableW, prices);
  const eem3 = atCtcp(
    timeline,
    sumW(owedW) > 0 ? unreceivableW.map((watts, i) => watts - owedW[i]!) : unreceivableW,
    prices,
  );
  const owed = unreturnedKwh.gt(0)
    ? [Figure.given('unreturnedKwh', unreturnedKwh, 'kWh').times(valuation.meanCtcp(timeline.month))]
    : [];
  return [
    {
      code: 'PEE1',
      figure: Figure.constant(LAW.REQUESTED_EMERGENCY_FACTOR.value).times(
        pricedAtSource(timeline, eem1, 'precio_medio', 'MXN/kWh', prices),
      ),
    },
    {
      code: 'PEE2',
      figure: Figure.constant(LAW.UNREQUESTED_EMERGENCY_SHARE.value).times(eem2.value),
      hours: eem2.hours,
    },
    { code: 'PEE3', figure: Figure.sum([eem3.value, ...owed]), hours: eem3.hours },
  ];
}

function pricedAtSource(
  { terms, month }: Timeline,
  quantity: Figure,
  charge: TariffCharge,
  unit: string,
  prices: Prices,
): Figure {
  if (quantity.value.isZero()) return quantity;
  const { tariff, region } = terms.source;
  return Figure.given(charge, prices.charge({ month, tariff, region }, charge), unit).times(quantity);
}

/** The mean over the whole month. Nothing is charged on emergency energy, or while the plant is in maintenance. */
function meanServedW(
  { timeline, wheeledW, unreceivableW }: Flows,
  loads: readonly CompensatedLoad[],
): number {
  const { contract, terms, span, service, intervals } = timeline;
  const idle = new Uint8Array(intervals);
  for (const notice of contract.noticesOf(['maintenance'], span).filter(({ loads }) => loads.length === 0)) {
    const { from, to } = inServiceDuring(timeline, notice);
    idle.fill(1, from, to);
  }
  const localW = wattsOf(terms.source.localLoadKw);
  // Interpretation `conexosOnCompensated`.
  const compensated = terms.interpretations.conexosOnCompensated ? loads.filter(({ load }) => load) : [];
  const compensatedW = wattsOf(
    sum(compensated.map(({ compensatedKwh }) => totalOf(compensatedKwh))).times(INTERVALS_PER_HOUR),
  );
  return mulDivRound(sumServedW(wheeledW, unreceivableW, localW, idle, service) + compensatedW, 1, intervals);
}

/** Energy at the CTCP of its own hour. It is worked from each interval's watts, and so is not rounded. */
function atCtcp(
  { terms, span }: Timeline,
  watts: Float64Array,
  prices: Prices,
): { value: Figure; hours: PricedHour[] } {
  const sumByHour = sumWByHour(watts, span.fromMs);
  const priced = [...sumByHour].map(([hourMs, total]) => ({
    hourMs,
    total,
    ctcp: prices.ctcp(terms.source.region, hourMs),
  }));
  return {
    value: Figure.given('sumOfHours[sumW × ctcp]', sum(priced.map(({ total, ctcp }) => ctcp.times(total))))
      .div(12_000)
      .as('energyAtCtcp', 'MXN'),
    hours: priced.map(({ hourMs, total, ctcp }) => ({
      start: terms.clock.format(hourMs),
      sumW: total,
      ctcp: ctcp.toString(),
    })),
  };
}
