import { type Month, wattsOf, Decimal } from '@porteo/kernel';
import {
  amountOf,
  type Balances,
  type ByPeriod,
  byPeriod,
  type Charge,
  distributionCharges,
  escalatorFor,
  marketMonthOf,
  normalSupply,
  plantFactorScale,
  type Prices,
  type RegulatedMonth,
  type Schedule,
  settleMonth,
  type Socio,
  type SuppliedLoad,
  supplyOf,
  type Timeline,
} from '@porteo/regulation';
import { priceEnergy, sociosByLoad } from '@porteo/socios';
import { type History, isProvisional } from '../history/history';
import type { Scope } from './scope';

// A share moves no energy: only its own load's billing demand, and the lines that follow from that. So one settlement
// of a month gives each load's lines as a function of its potencia autoabastecida.

/** In centavos, leaving out what no share moves. */
export interface LoadBill {
  /** Its part in the objective: less is better. */
  value: number;
  /** What its socio pays for it, to CFE and to the permisionario. */
  socioPays: number;
}

export interface ShareCurve {
  socio?: string;
  /** More potencia autoabastecida than this changes nothing. */
  usefulW: number;
  billAt(ownW: number): LoadBill;
}

export interface MonthCurves {
  /** The source's potencia autoabastecida. */
  totalW: number;
  byLoad: Map<string, ShareCurve>;
  /** How many bills have been worked out. */
  bills: number;
}

/** Over all windows of three intervals: the highest power, the highest sum of two, and the highest sum of the three. */
type Peaks = [one: number, two: number, three: number];

interface MonthPricing {
  timeline: Timeline;
  prices: Prices;
  distributionOf: (load: SuppliedLoad) => Charge[];
}

export function curvesOf(history: History, month: Month, opening: Balances, scope: Scope): MonthCurves {
  const { contract, readings } = history;
  let seen: Pick<RegulatedMonth, 'loads' | 'prices'> | undefined;
  const inputs = { month, readings, prices: history.prices, provisional: isProvisional(history, month) };
  const { statement, flows, sums } = settleMonth(contract, inputs, opening, (regulated) => {
    seen = { loads: regulated.loads, prices: regulated.prices };
    return regulated.statement;
  });
  const { loads, prices } = seen!;
  const pricing = pricingOf(flows.timeline, prices, plantFactorScale(flows.timeline, sums));
  const needsSocios = scope.objective === 'margin' || scope.protectSocios;
  const owners = needsSocios ? sociosByLoad(flows.timeline.terms) : new Map<string, Socio>();
  const curves: MonthCurves = {
    totalW: wattsOf(new Decimal(statement.source.selfSuppliedKw)),
    byLoad: new Map(),
    bills: 0,
  };
  for (const [place, load] of loads.entries()) {
    if (!load.load) continue;
    const peaks = peaksOf(flows.loads[place]!.measuredW, load.schedule);
    curves.byLoad.set(load.point.id, curveOf(load, peaks, owners.get(load.point.id), pricing, scope, curves));
  }
  return curves;
}

function pricingOf(
  timeline: Timeline,
  prices: Prices,
  scale: ReturnType<typeof plantFactorScale>,
): MonthPricing {
  const escalate = escalatorFor(timeline.month, prices);
  const market = marketMonthOf(timeline.contract, timeline.month);
  return {
    timeline,
    prices,
    distributionOf: (load) =>
      market.remainderOf(() => distributionCharges(timeline, load, prices, escalate, scale)),
  };
}

function curveOf(
  load: SuppliedLoad,
  peaks: ByPeriod<Peaks>,
  socio: Socio | undefined,
  { timeline, prices, distributionOf }: MonthPricing,
  { objective }: Scope,
  tally: Pick<MonthCurves, 'bills'>,
): ShareCurve {
  const supply = supplyOf(timeline, load);
  const usefulW = Math.min(
    wattsOf(load.load!.capacityKw),
    Math.max(...Object.values(peaks).map(([one]) => one)),
  );
  const billOf = (demandKw: ByPeriod<number>): LoadBill => {
    tally.bills++;
    const { billingDemandKw, charges } = normalSupply({ ...supply, demandKw }, prices);
    const supplied = totalOf(charges);
    const network = totalOf(distributionOf({ ...load, billingDemandKw }).filter(({ code }) => code === 'CF'));
    let charged = socio?.wheeling === 'passed-through' ? network : 0;
    if (socio && socio.price.kind === 'discount') {
      const quantities = {
        supply,
        measuredKwh: load.measuredKwh,
        measuredDemandKw: demandsAt(peaks, 0),
        transportedKwh: byPeriod((period) => load.wheeledKwh[period].plus(load.compensatedKwh[period])),
        normalSupply: charges.map((charge) => ({ code: charge.code, amount: amountOf(charge) })),
      };
      charged += totalOf([priceEnergy(socio, quantities, prices).charge]);
    }
    return {
      value: objective === 'cost' ? supplied + network : network - charged,
      socioPays: socio ? supplied + charged : 0,
    };
  };
  const known = new Map<string, LoadBill>();
  return {
    socio: socio?.id,
    usefulW,
    billAt(ownW) {
      const demandKw = demandsAt(peaks, Math.min(ownW, usefulW));
      const key = Object.values(demandKw).join();
      if (!known.has(key)) known.set(key, billOf(demandKw));
      return known.get(key)!;
    },
  };
}

function totalOf(charges: readonly Charge[]): number {
  return charges.reduce((total, charge) => total + Math.round(Number(amountOf(charge)) * 100), 0);
}

/** XV.4: up to the capacity, the billing profile is `max(power − ownW, 0)`, and a window has one, two or three such terms. */
function demandsAt(peaks: ByPeriod<Peaks>, ownW: number): ByPeriod<number> {
  return byPeriod((period) => {
    const [one, two, three] = peaks[period];
    return Math.ceil(Math.max(0, one - ownW, two - 2 * ownW, three - 3 * ownW) / 3000);
  });
}

function peaksOf(watts: Float64Array, schedule: Schedule): ByPeriod<Peaks> {
  const peaks = byPeriod((): Peaks => [0, 0, 0]);
  for (const { period, from, to } of schedule) raise(peaks[period], watts, from, to);
  return peaks;
}

function raise(peaks: Peaks, watts: Float64Array, from: number, to: number): void {
  for (let i = from; i + 3 <= to; i++) {
    const a = watts[i]!;
    const b = watts[i + 1]!;
    const c = watts[i + 2]!;
    peaks[0] = Math.max(peaks[0], a, b, c);
    peaks[1] = Math.max(peaks[1], a + b + c - Math.min(a, b, c));
    peaks[2] = Math.max(peaks[2], a + b + c);
  }
}
