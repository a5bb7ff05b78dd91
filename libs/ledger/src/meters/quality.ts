import { Decimal, kwhText, type Month, sum } from '@porteo/kernel';
import {
  type EstimateMethod,
  type MeterFinding,
  type MeterReadings,
  READING_DELAY_MS,
  type Stretches,
  stretchesOf,
} from '@porteo/metering';
import { type Contract, type Estimate, estimatesIn, findLoad, validateMonth } from '@porteo/regulation';
import { readingsStream } from '../readings/events';
import { type MonthReadings, monthReadings } from '../readings/state';
import type { Journal } from '../streams/journal';

/** Our estimates of one meter by one method. */
export interface EstimateSummary extends Stretches {
  point: string;
  meter: string;
  method: EstimateMethod;
  /** Their energy, with the meter's factor. At the source, what it sent. */
  kwh: string;
}

/** What a month's readings are worth, as they stand now. */
export interface DataQuality {
  findings: MeterFinding[];
  /** Those that no real reading has replaced. */
  estimates: EstimateSummary[];
}

/** A month that is over is scanned once for each revision of its readings and of its contract. */
const scanned = new WeakMap<MonthReadings, { contract: Contract; revision: number; quality: DataQuality }>();

export async function dataQualityOf(
  journal: Journal,
  contract: Contract,
  month: Month,
): Promise<DataQuality> {
  const { state } = await journal.load(monthReadings, readingsStream(contract.id, month));
  const known = scanned.get(state);
  if (known?.contract === contract && known.revision === state.revision) return known.quality;
  const nowMs = journal.now().getTime();
  const quality = {
    findings: validateMonth(contract, month, state.book, nowMs, state.onTime),
    estimates: summarize(contract, estimatesIn(contract, month, state.book), state.book),
  };
  if (contract.clock.spanOf(month).toMs + READING_DELAY_MS <= nowMs)
    scanned.set(state, { contract, revision: state.revision, quality });
  return quality;
}

export function summarize(
  contract: Contract,
  estimates: readonly Estimate[],
  readings: MeterReadings,
): EstimateSummary[] {
  const groups = new Map<string, Estimate[]>();
  for (const estimate of estimates) {
    const key = `${estimate.method} ${estimate.meter}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(estimate);
  }
  return [...groups.values()].map((group) => {
    const { point, meter, method } = group[0]!;
    const kwh = kwhText(sum(group.map((estimate) => energyKwhOf(contract, estimate, readings))));
    return { point, meter, method, ...stretchesOf(group, contract.clock), kwh };
  });
}

function energyKwhOf(contract: Contract, estimate: Estimate, readings: MeterReadings): Decimal {
  const terms = contract.termsIn(contract.clock.monthAt(estimate.fromMs));
  const point = findLoad(terms, estimate.point) ?? terms.source;
  return sum(
    contract.metersOf(point, estimate).map(({ factor, fromMs, toMs }) => {
      const { minutes, microKwh } = readings.standing(estimate.meter, { fromMs, toMs });
      const total = microKwh.reduce((all, energy, at) => all + (energy * 5) / (minutes[at] || 5), 0);
      return factor.times(Math.round(total)).div(1e6);
    }),
  );
}
