import type { History } from '@porteo/advice';
import type { Month } from '@porteo/kernel';
import { loadHistory } from '@porteo/ledger';
import { type CaseLedger, withCaseLedger } from '../case-ledger';
import { closeWithDisputes } from '../settle/close-case';
import { lastMonthToSettle } from '../settle/last-month';

/** Works on a case folder's months, through the one asked for or else as far as `settle` would go. */
export function withCaseHistory<T>(
  path: string,
  asked: Month | undefined,
  work: (history: History) => Promise<T>,
): Promise<T> {
  return withCaseLedger(path, undefined, async (opened) => work(await historyOfCase(opened, asked)));
}

export async function historyOfCase(opened: CaseLedger, asked?: Month): Promise<History> {
  const through = await prepareHistory(opened, asked);
  return loadHistory(opened.ledger, opened.folder.file.contract.id, { through });
}

/** Gives the history's last month, and enters the amounts that disputes ended in, which hold under any terms. */
export async function prepareHistory(opened: CaseLedger, asked?: Month): Promise<Month> {
  const { folder, ledger } = opened;
  const { contract } = await ledger.contracts.get(folder.file.contract.id);
  const through = lastMonthToSettle(contract, folder.readings, asked);
  if (folder.accounts.some(({ kind }) => kind === 'dispute-upheld')) await closeWithDisputes(opened, through);
  return through;
}
