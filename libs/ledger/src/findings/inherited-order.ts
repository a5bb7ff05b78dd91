import { isDocument, type Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Contract, Finding } from '@porteo/regulation';
import { firstOpenMonth, type LedgerState } from '../billing/state';

export const INHERITED_ORDER = 'inherited-compensation-order';

/**
 * A contract that an earlier release registered still compensates one load at a time, until its terms state an order.
 * The amendment starts in the first open month, so that accepting it restates nothing. A contract that has ended has
 * only its history left to amend.
 */
export function inheritedOrderFinding(
  contract: Contract,
  ledger: LedgerState,
): (Finding & { month: Month }) | undefined {
  const { firstMonth, lastMonth, inherited, amendments } = contract;
  const documents = [firstMonth, ...amendments.map(({ from }) => from)].map((from) =>
    contract.documentIn(from),
  );
  const isStated = documents.some(
    ({ interpretations }) => isDocument(interpretations) && 'compensationOrder' in interpretations,
  );
  if (inherited.compensationOrder !== 'by-load' || isStated) return undefined;
  const firstOpen = firstOpenMonth(ledger, contract);
  const from = lastMonth && firstOpen > lastMonth ? firstMonth : firstOpen;
  return {
    month: from,
    ...message(INHERITED_ORDER),
    point: null,
    clause: 'XV.3 ii.a',
    amendments: [{ from, terms: { interpretations: { compensationOrder: 'by-period' } } }],
  };
}
