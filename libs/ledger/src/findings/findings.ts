import { type Document, isDocument, type Month, Refusal } from '@porteo/kernel';
import { type Contract, type Finding, noticeFindings, parseAmendment } from '@porteo/regulation';
import { restate } from '../billing/restate';
import { idOf } from '../contracts/filings';
import type { Ledger } from '../ledger';
import { inheritedOrderFinding } from './inherited-order';

export const FINDING_STATUSES = ['open', 'accepted', 'superseded', 'informative'] as const;

export interface ListedFinding extends Omit<Finding, 'amendments'> {
  /** `2024-06.low-demand.acero` */
  id: string;
  month: Month;
  /** `superseded`: other amendments have dealt with it. `informative`: it calls for none. */
  status: (typeof FINDING_STATUSES)[number];
  /** As accepting it files them. */
  amendments: Document[];
}

/**
 * The findings of every month, oldest first, as the events stand now: a closed month that awaits its resettlement
 * gives those that it will have, and short notice shows before the month that it concerns has any reading.
 */
export async function listFindings(ledger: Ledger, id: string, only?: Month): Promise<ListedFinding[]> {
  const onFile = await ledger.contracts.get(id);
  const { contract } = onFile;
  const state = await ledger.billing.ledger(id);
  const byMonth = new Map<Month, Finding[]>();
  await asFarAsItSettles(async () => {
    const { settlements } = await restate(ledger.journal, ledger.replay, onFile, state);
    for (const { statement } of settlements) byMonth.set(statement.month, statement.findings);
    for await (const { statement } of ledger.statements.openMonths(id))
      byMonth.set(statement.month, statement.findings);
  });
  const isWanted = (month: Month): boolean => month === (only ?? month);
  for (const closed of state.months.filter(({ month }) => isWanted(month) && !byMonth.has(month)))
    byMonth.set(closed.month, (await ledger.statements.summary(closed)).findings);
  for (const month of monthsWithNotice(contract).filter((each) => !byMonth.has(each)))
    byMonth.set(month, noticeFindings(contract, month));
  const order = inheritedOrderFinding(contract, state);
  if (order) byMonth.set(order.month, [...(byMonth.get(order.month) ?? []), order]);

  return [...byMonth.keys()]
    .filter(isWanted)
    .sort()
    .flatMap((month) => findingsAsListed(contract, month, byMonth.get(month)!));
}

/** A month that lacks a price or a reading has no findings yet, and must not hide those of the others. */
async function asFarAsItSettles(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

function monthsWithNotice(contract: Contract): Month[] {
  return [
    ...contract.amendments.map(({ from }) => from),
    ...contract
      .noticesOf(['force-majeure', 'start-extension'])
      .map(({ fromMs }) => contract.clock.monthAt(fromMs)),
    ...contract.allTerms().flatMap(({ testPeriodStart }) => testPeriodStart?.slice(0, 7) ?? []),
  ];
}

/** The id of each of a month's findings. */
export function findingIds(month: Month, findings: readonly Finding[]): string[] {
  const seen = new Map<string, number>();
  return findings.map(({ code, point }) => {
    const name = [month, code, point].filter(Boolean).join('.');
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return seen.get(name) === 1 ? name : `${name}~${seen.get(name)}`;
  });
}

/** A month's findings, each with what the contract's amendments have made of it. */
export function findingsAsListed(
  contract: Contract,
  month: Month,
  findings: readonly Finding[],
): ListedFinding[] {
  const ids = findingIds(month, findings);
  return findings.map((finding, place) => {
    const id = ids[place]!;
    const amendments = (finding.amendments ?? []).map((proposal) => ({ ...proposal, finding: id }));
    return { id, month, ...finding, status: statusOf(contract, finding, amendments), amendments };
  });
}

function statusOf(
  contract: Contract,
  finding: Finding,
  amendments: readonly Document[],
): ListedFinding['status'] {
  if (amendments.length === 0) return 'informative';
  const ids = amendments.map((document) => idOf(parseAmendment(document)));
  if (ids.every((id) => contract.amendments.some((amendment) => amendment.id === id))) return 'accepted';
  return finding.code === 'low-demand' && isRedefined(contract, finding) ? 'superseded' : 'open';
}

/**
 * Whether the load has since left, or been given another capacity, or the contract ends first. Accepting the same
 * finding of a later month does not count: the months in between still pay for the old capacity.
 */
function isRedefined(contract: Contract, { point, amendments }: Finding): boolean {
  const { from } = amendments![0]!;
  if (from > (contract.lastMonth ?? from)) return true;
  return contract.amendments.some(({ terms: { loads }, ...amendment }) => {
    const counts = amendment.finding ? amendment.from === from : amendment.from >= from;
    const patch = counts && isDocument(loads) ? loads[point!] : undefined;
    return (patch === null && amendment.from === from) || (isDocument(patch) && 'capacityKw' in patch);
  });
}
