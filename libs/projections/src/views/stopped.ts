import { field } from '@porteo/kernel';
import type { StoppedContract } from '@porteo/ledger';
import { sentenceList } from '@porteo/messages';
import type { ContractSummary } from './answers';
import { failureFields } from './failure';

/** A contract that cannot be read keeps its place in the list, with what its terms plainly say and no figures. */
export function stoppedSummary({ id, fault, terms }: StoppedContract, nowMs: number): ContractSummary {
  const firstMonth = field.month.safeParse(terms.firstMonth).data ?? '1970-01';
  const clock = field.clock.safeParse(terms.timeZone).data ?? field.clock.parse('UTC');
  return {
    id,
    name: field.text.safeParse(terms.name).data ?? null,
    timeZone: clock.zone,
    today: clock.dateAt(nowMs),
    firstMonth,
    lastMonth: null,
    pending: false,
    ...failureFields(fault),
    closedThrough: null,
    openMonths: [],
    closableMonths: [],
    changedMonths: [],
    carryingMonths: [],
    lacking: [],
    openFindings: [],
    findings: [],
    blocked: { month: firstMonth, ...sentenceList('reasons', [fault]) },
    bank: null,
    meters: [],
    stalled: null,
  };
}
