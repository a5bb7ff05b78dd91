import { Refusal } from '@porteo/kernel';
import { Ledger, orUnreadable, Unreadable, type Verification, verify } from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { cell, inLanguage, jsonText, say } from '../terminal/language';
import { endProgress, plain, progress } from '../terminal/progress';
import { storeLocation, withExistingStore } from './existing-store';

export interface VerifyOptions {
  data?: string;
  contract?: string;
  json?: boolean;
}

export async function verifyStore(options: VerifyOptions): Promise<void> {
  const unread: Message[] = [];
  const results = await withExistingStore(storeLocation(options.data), async (store, where) => {
    process.stderr.write(`${say('progress-verifying', { store: where })}\n`);
    const ledger = new Ledger(store);
    const ids = options.contract === undefined ? await ledger.directory.ids() : [options.contract];
    const found: Verification[] = [];
    for (const id of ids) {
      const result = await orUnreadable(
        verify(ledger, id, (month) => progress(say('progress-replaying', { contract: id, month }))),
      );
      if (result instanceof Unreadable)
        unread.push(message('contract-not-verified', { contract: id, cause: result }));
      else found.push(result);
    }
    return found;
  }).finally(endProgress);

  const report =
    inLanguage(results).flatMap(reportOf).join('\n') ||
    (unread.length > 0 ? '' : say('store-has-no-contract'));
  process.stdout.write(`${options.json ? jsonText(results) : report}\n`);
  const failed = results.filter(({ doubts }) => doubts.some(({ kind }) => kind === 'mismatch'));
  const faults =
    failed.length > 0
      ? [message('documents-do-not-follow', { contracts: failed.map(({ contract }) => contract) }), ...unread]
      : unread;
  if (faults.length > 0) throw new Refusal(faults);
}

function reportOf({ contract, months, versions, documents, doubts, changedMonths }: Verification): string[] {
  const verdict =
    doubts.length === 0 ? say('verified-all') : say('verified-with-doubts', { count: doubts.length });
  return [
    say('verified-contract', { contract, months, versions, documents, verdict }),
    ...doubts.map(
      ({ month, version, kind, message }) =>
        `  ${month} ${say('verified-version', { version })}, ${cell(kind)}: ${plain(message)}`,
    ),
    ...(changedMonths.length > 0 ? [say('months-await-resettlement', { months: changedMonths })] : []),
  ];
}
