import { daysBetween, daysInMonth, type Decimal, firstDayOf, INTERVAL_MS, lastDayOf } from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import { type ByPeriod, totalOf } from '../calendar/periods';
import { serviceOf, type Timeline } from '../intervals/timeline';
import type { Interpretations } from '../law/interpretations';
import type { TariffKey } from '../prices/prices';

/** What a load took from the suministrador in a month. */
export interface Supply {
  point: string;
  tariff: TariffKey;
  kwh: ByPeriod<Decimal>;
  /** The energy from which the tariff's load factor caps the billing demand, where that is not the sum of `kwh`. */
  capKwh?: Decimal;
  /** Of the billing profile. */
  demandKw: ByPeriod<number>;
  daysInService: number;
  /** Only in the month in which the supply starts or ends: its days, of the month's. */
  partMonth?: { daysSupplied: number; days: number };
  lowVoltageMetering: boolean;
  /** Whether the load's calendar has any punta in the month. */
  hasPunta: boolean;
  /** The measured totals, where the meter gives kvarh. */
  reactive?: { kwh: Decimal; kvarh: Decimal };
}

export function supplyOf(timeline: Timeline, compensated: CompensatedLoad): Supply {
  const { terms, month, span } = timeline;
  const { point, load, kvarh } = compensated;
  const { from, to } = serviceOf(timeline, load ?? {});
  const dayOf = (interval: number): string => terms.clock.dateAt(span.fromMs + interval * INTERVAL_MS);
  const days = daysInMonth(month);
  const daysBefore = load?.supplyStart ? Math.max(daysBetween(firstDayOf(month), load.supplyStart), 0) : 0;
  const daysAfter = load?.supplyEnd ? Math.max(daysBetween(load.supplyEnd, lastDayOf(month)), 0) : 0;
  const daysWithout = daysBefore + daysAfter;
  return {
    point: point.id,
    tariff: { month, tariff: point.tariff, region: point.region },
    kwh: compensated.normalSupplyKwh,
    capKwh: capKwhOf(compensated, terms.interpretations),
    demandKw: compensated.profileDemandKw,
    // A preview may end before the supply starts.
    daysInService: Math.max(daysBetween(dayOf(from), dayOf(to - 1)) + 1, 1),
    partMonth: daysWithout > 0 ? { daysSupplied: days - daysWithout, days } : undefined,
    lowVoltageMetering: load?.lowVoltageMetering ?? false,
    hasPunta: compensated.schedule.some(({ period }) => period === 'punta'),
    reactive: kvarh && { kwh: totalOf(compensated.measuredKwh), kvarh },
  };
}

/** Interpretation `demandCapEnergy`. */
function capKwhOf(load: CompensatedLoad, { demandCapEnergy }: Interpretations): Decimal | undefined {
  if (demandCapEnergy === 'after-compensation') return undefined;
  if (demandCapEnergy === 'measured') return totalOf(load.measuredKwh);
  return totalOf(load.normalSupplyKwh).plus(totalOf(load.compensatedKwh));
}
