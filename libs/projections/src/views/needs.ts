import type { Month } from '@porteo/kernel';
import { findingsAsListed } from '@porteo/ledger';
import { type Coded, sentenceList } from '@porteo/messages';
import { type Contract, type Finding, MARKET_CHARGE_MISSING } from '@porteo/regulation';
import type { ProvisionalBank } from './bank';
import { type MeterStatus, SILENT_AFTER_MS } from './meters';
import type { Blocked, MonthSummary } from './month';

/** A finding whose amendments have been neither accepted nor made needless. */
export interface OpenFinding {
  id: string;
  month: Month;
  code: string;
  point: string | null;
}

/** Meters that lack the reading from `since` on, although they are not simply silent from then. */
export interface Stalled {
  month: Month;
  since: string;
  meters: ProvisionalBank['waitingFor'];
}

export function openFindingsOf(
  contract: Contract,
  month: Month,
  findings: readonly Finding[],
): OpenFinding[] {
  return findingsAsListed(contract, month, findings)
    .filter(({ status }) => status === 'open')
    .map(({ id, code, point }) => ({ id, month, code, point }));
}

/** A finding recurs every month until it is dealt with, and accepting its first month deals with the most. */
export function firstOfEach(findings: readonly OpenFinding[]): OpenFinding[] {
  const latestFirst = findings.toSorted((a, b) => b.month.localeCompare(a.month));
  return [...new Map(latestFirst.map((each) => [`${each.code} ${each.point}`, each])).values()].toSorted(
    (a, b) => a.month.localeCompare(b.month),
  );
}

/** The prices and notices that an open month was previewed without, and that its close will ask for. */
export function lackingIn({ month, codedAssumedPrices, findings }: MonthSummary): Blocked[] {
  const notices = findings.filter(({ code }) => code === MARKET_CHARGE_MISSING) as Coded[];
  const reasons = [...codedAssumedPrices, ...notices.map(({ code, params }) => ({ code, params }))];
  return reasons.length > 0 ? [{ month, ...sentenceList('reasons', reasons) }] : [];
}

/** Readings may come out of order, so a gap counts only once it is as old as a silence must be. */
export function stalledAt(
  bank: { month: Month; until: string } | null,
  waitingFor: ProvisionalBank['waitingFor'],
  statuses: readonly MeterStatus[],
  nowMs: number,
): Stalled | null {
  if (!bank || nowMs - Date.parse(bank.until) <= SILENT_AFTER_MS) return null;
  const stopped = new Set(
    statuses
      .filter(
        ({ silent, lastReading }) =>
          silent && Date.parse(lastReading ?? bank.until) <= Date.parse(bank.until),
      )
      .map(({ meter }) => meter),
  );
  const meters = waitingFor.filter(({ meter }) => !stopped.has(meter));
  return meters.length > 0 ? { month: bank.month, since: bank.until, meters } : null;
}
