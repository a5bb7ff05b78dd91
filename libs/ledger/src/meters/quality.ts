import type { Month } from '@porteo/kernel';
import {
  type EstimateMethod,
  type MeterFinding,
  READING_DELAY_MS,
  type Stretches,
  stretchesOf,
} from '@porteo/metering';
import { type Contract, type Estimate, estimatesIn, validateMonth } from '@porteo/regulation';
import { readingsStream } from '../readings/events';
import { type MonthReadings, monthReadings } from '../readings/state';
import type { Journal } from '../streams/journal';

/** Our estimates of one meter by one method. */
export interface EstimateSummary extends Stretches {
  point: string;
  meter: string;
  method: EstimateMethod;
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
    estimates: summarize(contract, estimatesIn(contract, month, state.book)),
  };
  if (contract.clock.spanOf(month).toMs + READING_DELAY_MS <= nowMs)
    scanned.set(state, { contract, revision: state.revision, quality });
  return quality;
}

export function summarize({ clock }: Contract, estimates: readonly Estimate[]): EstimateSummary[] {
  const groups = new Map<string, Estimate[]>();
  for (const estimate of estimates) {
    const key = `${estimate.method} ${estimate.meter}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(estimate);
  }
  return [...groups.values()].map((group) => {
    const { point, meter, method } = group[0]!;
    return { point, meter, method, ...stretchesOf(group, clock) };
  });
}
