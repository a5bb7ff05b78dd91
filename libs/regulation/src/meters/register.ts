import { groupBy } from '@porteo/kernel';
import type { Contract } from '../contract/contract';
import type { Inaccuracy } from '../contract/inaccuracy';
import { type MeterDeadline, meterDeadlines } from './deadlines';
import { inaccuraciesOf } from './declared';
import { type InstalledMeter, installedMeters } from './installed';

/** A meter's time at a point, and its record under clause X. Times are on the contract's clock. */
export interface MeterRecord extends Pick<InstalledMeter, 'meter' | 'point' | 'role'> {
  /** Its latest. */
  meterFactor: string;
  from: string;
  /** Null while no end is known. */
  to: string | null;
  /** Oldest first. */
  tests: { at: string; result: 'accurate' | 'recalibrated' | 'inaccurate' }[];
  /** `notice` is the id that withdraws the declaration. */
  inaccurate: { notice?: string; detected: string; from: string; to: string; rule: Inaccuracy['rule'] }[];
  deadlines: MeterDeadline[];
}

export function meterRegisterOf(contract: Contract): MeterRecord[] {
  const time = (ms: number): string => contract.clock.format(ms);
  const deadlines = groupBy(meterDeadlines(contract), ({ subject }) => subject);
  const inTime = contract.noticesOf(['meter-test']).sort((a, b) => a.fromMs - b.fromMs);
  const tests = groupBy(inTime, ({ meter }) => meter);
  return installedMeters(contract).map(({ meter, point, role, factor, fromMs, toMs }) => ({
    meter,
    point,
    role,
    meterFactor: factor.toString(),
    from: time(fromMs),
    to: toMs === Infinity ? null : time(toMs),
    tests: (tests.get(meter) ?? []).map((test) => ({ at: time(test.fromMs), result: test.result })),
    inaccurate: inaccuraciesOf(contract, meter).map(({ declaration, rule, ...period }) => ({
      notice: declaration.id,
      detected: time(declaration.fromMs),
      from: time(period.fromMs),
      to: time(period.toMs),
      rule,
    })),
    deadlines: deadlines.get(meter) ?? [],
  }));
}
