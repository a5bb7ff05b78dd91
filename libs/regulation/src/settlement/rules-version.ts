import { type Month, monthOf } from '@porteo/kernel';
import { rulesOf } from '../calendar/tariffs';
import { Contract } from '../contract/contract';
import type { Terms } from '../contract/terms';

/** Rises whenever a correction of these rules can change a figure. Every close records it. */
export const RULES_VERSION = 2;

/** For each version, the months whose figures it can have changed. Others are not settled again for it. */
const CORRECTIONS: Record<number, (terms: Terms, month: Month) => boolean> = {
  1: () => true,
  // GDMTO, GDBT, RAMT and APMT bill capacity and distribution, and the market charge shares a month by its days in service.
  2: ({ loads, convenio, normalOperationDate }, month) =>
    loads.map(({ tariff }) => rulesOf(tariff)).some((rules) => rules.family === 'flat' && rules.loadFactor) ||
    (convenio.marketChargeFrom !== undefined && monthOf(normalOperationDate) === month),
};

/** Whether today's rules can give other figures for a month than that version of them did. */
export function areRulesCorrectedSince(version: number, contract: Contract, month: Month): boolean {
  return Object.entries(CORRECTIONS).some(
    ([each, concerns]) => Number(each) > version && concerns(contract.termsIn(month), month),
  );
}
