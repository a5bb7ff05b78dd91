import type { Month } from '@porteo/kernel';
import type { Change } from '@porteo/ledger';
import type { Finding } from '@porteo/regulation';
import type { BankView, ProvisionalBank } from './bank';
import type { LastReading } from './coverage';
import type { Blocked, MonthSummary } from './month';
import { firstOfEach, lackingIn, type OpenFinding } from './needs';

/** A contract at a glance. */
export interface ContractOverview {
  closedThrough: Month | null;
  openMonths: Month[];
  closableMonths: Month[];
  /** Closed months whose inputs have changed since. They await a resettlement. */
  changedMonths: { month: Month; changes: Change[] }[];
  /** Closed months that those changes reach through the bank or the demand window. */
  carryingMonths: Month[];
  /** Open months that have figures, and lack a price or a notice to be closed. */
  lacking: Blocked[];
  /** Of any month: the first of each code and point. */
  openFindings: OpenFinding[];
  /** Those of the last whole month, and of the running one. */
  findings: (Finding & { month: Month })[];
  blocked: Blocked | null;
  /** The provisional position. */
  bank: { month: Month; until: string; totalKwh: string; value: string | null } | null;
  lastReadings: LastReading[];
  waitingFor: ProvisionalBank['waitingFor'];
}

/** `months` are in order. */
export function overviewOf(
  months: readonly MonthSummary[],
  { closed, provisional, blocked }: BankView,
  lastReadings: LastReading[],
  openFindings: readonly OpenFinding[] = [],
): ContractOverview {
  const open = months.filter(({ status }) => status !== 'closed');
  const recent = [
    months.findLast(({ status }) => status === 'closed' || status === 'complete'),
    months.find(({ status }) => status === 'running'),
  ].filter((month) => month !== undefined);
  const findings = recent.flatMap(({ month, findings: own }) =>
    own.map((finding) => ({ ...finding, month })),
  );
  return {
    closedThrough: closed.month,
    openMonths: open.map(({ month }) => month),
    closableMonths: open.filter(({ closable }) => closable).map(({ month }) => month),
    changedMonths: months
      .filter(({ changes }) => changes.length > 0)
      .map(({ month, changes }) => ({ month, changes })),
    carryingMonths: months.filter(({ carriesChanges }) => carriesChanges).map(({ month }) => month),
    lacking: open.flatMap(lackingIn),
    openFindings: firstOfEach(openFindings),
    findings: [...new Map(findings.map((finding) => [`${finding.code} ${finding.point}`, finding])).values()],
    blocked,
    bank: provisional && {
      month: provisional.month,
      until: provisional.until,
      totalKwh: provisional.totalKwh,
      value: provisional.value,
    },
    lastReadings,
    waitingFor: provisional?.waitingFor ?? [],
  };
}
