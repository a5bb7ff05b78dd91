import { Refusal } from '@porteo/kernel';
import {
  checkChain,
  Ledger,
  orUnreadable,
  readDigest,
  Unreadable,
  type Verification,
  verify,
} from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { cell, inLanguage, jsonText, say } from '../terminal/language';
import { endProgress, plain, progress } from '../terminal/progress';
import { storeLocation, withExistingStore } from './existing-store';

export interface VerifyOptions {
  data?: string;
  contract?: string;
  digest?: string[];
  json?: boolean;
}

export async function verifyStore(options: VerifyOptions): Promise<void> {
  const unread: Message[] = [];
  const kept = (options.digest ?? []).map(readDigest);
  const results = await withExistingStore(storeLocation(options.data), async (store, where) => {
    process.stderr.write(`${say('progress-verifying', { store: where })}\n`);
    const ledger = new Ledger(store);
    const ids =
      options.contract === undefined
        ? [...(await ledger.directory.ids()), ...(await ledger.directory.archived())]
        : [options.contract];
    const found: Verification[] = [];
    for (const id of ids) {
      // A digest does not say whose it is, so each contract is given those that it has.
      const own =
        kept.length > 0 ? (await checkChain(store, id, kept)).confirmed.map(({ digest }) => digest) : [];
      const result = await orUnreadable(
        verify(ledger, id, (month) => progress(say('progress-replaying', { contract: id, month })), own),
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
  const confirmed = results.flatMap((result) => result.confirmed.map(({ digest }) => digest));
  for (const digest of kept.filter((each) => !confirmed.includes(each)))
    faults.push(message('kept-digest-not-found', { digest }));
  if (faults.length > 0) throw new Refusal(faults);
}

function reportOf({
  contract,
  months,
  versions,
  documents,
  doubts,
  changedMonths,
  confirmed,
}: Verification): string[] {
  const verdict =
    doubts.length === 0 ? say('verified-all') : say('verified-with-doubts', { count: doubts.length });
  return [
    say('verified-contract', { contract, months, versions, documents, verdict }),
    ...doubts.map(
      ({ month, version, kind, message }) =>
        `  ${month} ${say('verified-version', { version })}, ${cell(kind)}: ${plain(message)}`,
    ),
    ...confirmed.map((each) => `  ${say('kept-digest-confirmed', each)}`),
    ...(changedMonths.length > 0 ? [say('months-await-resettlement', { months: changedMonths })] : []),
  ];
}
