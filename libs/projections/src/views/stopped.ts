import { field } from '@porteo/kernel';
import type { StoppedContract } from '@porteo/ledger';
import type { ContractSummary } from './answers';

/** A contract that cannot be read keeps its place in the list, with what its terms plainly say and no figures. */
export function stoppedSummary({ id, reason, terms }: StoppedContract): ContractSummary {
  const firstMonth = field.month.safeParse(terms.firstMonth).data ?? '1970-01';
  return {
    id,
    name: field.text.safeParse(terms.name).data ?? null,
    timeZone: field.clock.safeParse(terms.timeZone).data?.zone ?? 'UTC',
    firstMonth,
    lastMonth: null,
    pending: false,
    failure: reason,
    closedThrough: null,
    openMonths: [],
    closableMonths: [],
    changedMonths: [],
    findings: [],
    blocked: { month: firstMonth, reasons: [reason] },
    bank: null,
    meters: [],
  };
}
