import { Refusal } from '@porteo/kernel';
import { Ledger, orUnreadable, Unreadable, type Verification, verify } from '@porteo/ledger';
import { endProgress, plain, progress } from '../terminal/progress';
import { storeLocation, withExistingStore } from './existing-store';

export interface VerifyOptions {
  data?: string;
  contract?: string;
  json?: boolean;
}

export async function verifyStore(options: VerifyOptions): Promise<void> {
  const unread: string[] = [];
  const results = await withExistingStore(storeLocation(options.data), async (store, where) => {
    process.stderr.write(`Verifying ${where}\n`);
    const ledger = new Ledger(store);
    const ids = options.contract === undefined ? await ledger.directory.ids() : [options.contract];
    const found: Verification[] = [];
    for (const id of ids) {
      const result = await orUnreadable(verify(ledger, id, (month) => progress(`Replaying ${id} ${month}`)));
      if (result instanceof Unreadable) unread.push(`${id} could not be verified. ${result.message}`);
      else found.push(result);
    }
    return found;
  }).finally(endProgress);

  const report =
    results.flatMap(reportOf).join('\n') || (unread.length > 0 ? '' : 'The store holds no contract.');
  process.stdout.write(`${options.json ? JSON.stringify(results, null, 2) : report}\n`);
  const failed = results.filter(({ doubts }) => doubts.some(({ kind }) => kind === 'mismatch'));
  const faults =
    failed.length > 0
      ? [
          `The documents of ${failed.map(({ contract }) => contract).join(', ')} do not follow from the events.`,
          ...unread,
        ]
      : unread;
  if (faults.length > 0) throw new Refusal(faults);
}

function reportOf({ contract, months, versions, documents, doubts, changedMonths }: Verification): string[] {
  const verdict = doubts.length === 0 ? 'all follow from the events' : `doubts: ${doubts.length}`;
  return [
    `${contract}: closed months: ${months}, statement versions: ${versions}, documents: ${documents}; ${verdict}.`,
    ...doubts.map(
      ({ month, version, kind, message }) => `  ${month} version ${version}, ${kind}: ${plain(message)}`,
    ),
    ...(changedMonths.length > 0
      ? [`  Inputs have changed since, and await a resettlement: ${changedMonths.join(', ')}.`]
      : []),
  ];
}
