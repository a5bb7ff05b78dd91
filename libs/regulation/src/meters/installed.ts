import { monthOf } from '@porteo/kernel';
import type { MeterTerm } from '@porteo/metering';
import type { Contract } from '../contract/contract';
import { pointEndMs } from '../contract/service';
import { pointsOf } from '../contract/terms';

export interface InstalledMeter extends MeterTerm {
  point: string;
  role: 'meter' | 'backupMeter';
}

/** Each meter's time at a point, from the plant's first energy on. `toMs` is `Infinity` while no end is known. */
export function installedMeters(contract: Contract): InstalledMeter[] {
  const { clock } = contract;
  const { testPeriodStart, normalOperationDate } = contract.latestTerms;
  const firstDay = testPeriodStart ?? normalOperationDate;
  const months = [monthOf(firstDay), ...contract.changeMonths.filter((from) => from > monthOf(firstDay))];

  const installed: InstalledMeter[] = [];
  const byMeter = new Map<string, InstalledMeter[]>();
  months.forEach((month, at) => {
    const next = months[at + 1];
    const fromMs = at === 0 ? clock.startOfDay(firstDay) : clock.spanOf(month).fromMs;
    for (const point of pointsOf(contract.termsIn(month))) {
      const toMs = Math.min(
        next ? clock.spanOf(next).fromMs : Infinity,
        pointEndMs(contract.latestTerms, point),
      );
      for (const role of ['meter', 'backupMeter'] as const) {
        for (const term of contract.metersOf(point, { fromMs, toMs }, role)) {
          const earlier = byMeter.get(term.meter) ?? [];
          const same = earlier.findLast((each) => each.role === role && each.toMs === term.fromMs);
          if (same) Object.assign(same, { toMs: term.toMs, factor: term.factor });
          else {
            installed.push({ ...term, point: point.id, role });
            byMeter.set(term.meter, [...earlier, installed.at(-1)!]);
          }
        }
      }
    }
  });
  return installed;
}
