import { type Document, isMonth, type Month, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type WhatIf, whatIf } from '../analysis/what-if';
import type { Ledger } from '../ledger';
import { type ListedFinding, listFindings } from './findings';
import { INHERITED_ORDER } from './inherited-order';

export interface PricedFinding extends ListedFinding {
  /** What accepting it changes in the months so far. Null where there is nothing to accept. */
  effect: WhatIf | null;
  /** A redefinition holds only for later months. This is what it would have changed in the finding's own. */
  monthlyEffect: WhatIf | null;
  /** Another order of compensation starts in an open month. This is what it would have changed from the first month on. */
  historyEffect: WhatIf | null;
}

export interface Accepted {
  finding: string;
  /** False where it had been accepted already. */
  stored: boolean;
  /** Their ids. Withdrawing them undoes it. */
  amendments: string[];
}

/** What a finding's amendments would cost or save each party, over the real history. It stores nothing. */
export async function priceFinding(ledger: Ledger, id: string, findingId: string): Promise<PricedFinding> {
  const finding = (await findingOf(ledger, id, findingId)) ?? (await refuseUnknown(ledger, id, findingId));
  const { status, code, month, amendments } = finding;
  if (status !== 'open') return { ...finding, effect: null, monthlyEffect: null, historyEffect: null };
  const startingIn = (from: Month): Document => ({
    amendments: amendments.map((each) => ({ ...each, from })),
  });
  const { firstMonth } = (await ledger.contracts.get(id)).contract;
  return {
    ...finding,
    effect: await whatIf(ledger, id, { amendments }),
    monthlyEffect: code === 'low-demand' ? await whatIf(ledger, id, startingIn(month), month) : null,
    historyEffect: code === INHERITED_ORDER ? await whatIf(ledger, id, startingIn(firstMonth)) : null,
  };
}

/** Files the amendments that a finding calls for. Their adjustments come with the next resettlement or close. */
export async function acceptFinding(
  ledger: Ledger,
  id: string,
  findingId: string,
  by: string,
): Promise<Accepted> {
  const finding = await findingOf(ledger, id, findingId);
  const stored = finding?.status === 'open' && (await ledger.contracts.amendAll(id, finding.amendments, by));
  // Once an undeclared capacity is accepted it is declared, and its finding is gone.
  const { contract } = await ledger.contracts.get(id);
  const amendments = contract.amendments.filter((each) => each.finding === findingId).map((each) => each.id!);
  if (amendments.length > 0) return { finding: findingId, stored, amendments };
  if (!finding) return refuseUnknown(ledger, id, findingId);
  const code = finding.status === 'superseded' ? 'finding-superseded' : 'finding-informative';
  throw new Refusal(message(code, { finding: findingId }), 'conflict');
}

async function findingOf(ledger: Ledger, id: string, findingId: string): Promise<ListedFinding | undefined> {
  const month = findingId.slice(0, 7);
  return isMonth(month)
    ? (await listFindings(ledger, id, month)).find((each) => each.id === findingId)
    : undefined;
}

async function refuseUnknown(ledger: Ledger, id: string, findingId: string): Promise<never> {
  const known = (await listFindings(ledger, id)).map((each) => each.id);
  throw new Refusal(
    message('unknown-finding', { finding: findingId, contract: id, hint: suggestion(findingId, known) }),
    'unknown',
  );
}
