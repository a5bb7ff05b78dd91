import { Ledger, type Verification, verify } from '@porteo/ledger';
import { Refusal } from '@porteo/regulation';
import { endProgress, plain, progress } from '../terminal/progress';
import { storeLocation, withExistingStore } from './existing-store';

export interface VerifyOptions {
  data?: string;
  contract?: string;
  json?: boolean;
}

export async function verifyStore(options: VerifyOptions): Promise<void> {
  const results = await withExistingStore(storeLocation(options.data), async (store, where) => {
    process.stderr.write(`Verifying ${where}\n`);
    const ledger = new Ledger(store);
    const ids =
      options.contract === undefined
        ? (await ledger.directory.all()).map(({ id }) => id)
        : [options.contract];
    const found: Verification[] = [];
    for (const id of ids)
      found.push(await verify(ledger, id, (month) => progress(`Replaying ${id} ${month}`)));
    return found;
  }).finally(endProgress);

  const report = results.flatMap(reportOf).join('\n') || 'The store holds no contract.';
  process.stdout.write(`${options.json ? JSON.stringify(results, null, 2) : report}\n`);
  const failed = results.filter(({ doubts }) => doubts.some(({ kind }) => kind === 'mismatch'));
  if (failed.length > 0) {
    throw new Refusal(
      `The documents of ${failed.map(({ contract }) => contract).join(', ')} do not follow from the events.`,
    );
  }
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
