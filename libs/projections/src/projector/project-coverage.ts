import type { Ledger } from '@porteo/ledger';
import type { Contract } from '@porteo/regulation';
import { coverageOf, dutiesIn, type LastReading, lastReadingsOf } from '../views/coverage';
import { WHOLE } from '../views/rows';
import type { DueContract } from './backlog';
import { fingerprintOf, type ContractViews } from './contract-views';
import type { Pause } from './pause';

/** Makes the coverage of each month whose readings changed, or whose meters an amendment or a notice did. */
export async function projectCoverage(
  ledger: Ledger,
  contract: Contract,
  due: DueContract,
  views: ContractViews,
  pause: Pause,
): Promise<void> {
  for (const month of new Set([...due.months, ...(due.whole ? views.lastReadings.keys() : [])])) {
    const duties = dutiesIn(contract, month);
    const ofDuties = fingerprintOf(duties);
    if (!due.months.has(month) && views.fingerprint('last-readings', month)?.startsWith(ofDuties)) continue;
    const span = contract.clock.spanOf(month);
    const { book, onTime, revision } = await ledger.readings.month(contract.id, month);
    const coverage = coverageOf(span, duties, book);
    views.put('coverage', month, coverage, `${ofDuties} ${revision}`);
    // A reading that was sent ahead of its time is no sign of life.
    const alive = onTime ? coverageOf(span, duties, onTime) : coverage;
    views.put('last-readings', month, lastReadingsOf(alive, span, onTime ?? book), `${ofDuties} ${revision}`);
    await pause();
  }
  const months = [...views.lastReadings].flatMap(([month, last]) => (last.length > 0 ? [month] : []));
  views.put('reading-months', WHOLE, months.sort());
}

export function latestReadings(views: ContractViews): LastReading[] {
  const latest = new Map<string, LastReading>();
  for (const month of [...views.lastReadings.keys()].sort())
    for (const last of views.lastReadings.get(month)!) {
      const before = last.sentEndMs === 0 ? latest.get(last.meter) : undefined;
      latest.set(last.meter, before ? { ...last, sentEndMs: before.sentEndMs ?? before.endMs } : last);
    }
  return [...latest.values()];
}
