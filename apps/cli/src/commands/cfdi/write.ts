import { join } from 'node:path';
import { cfdiFileOf, documentFileName, sealedCfdiOf } from '@porteo/documents';
import { MAX_FAULTS_SHOWN, Refusal } from '@porteo/kernel';
import type { CfdiFilter, CfdiOnFile, Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { say, wordsOf } from '../../terminal/language';
import { plain } from '../../terminal/progress';
import { withStoredLedger } from '../existing-store';
import { save } from '../save';
import { type CsdFlags, csdOf } from './csd';

export interface WriteFlags extends CsdFlags, CfdiFilter {
  data?: string;
  out: string;
}

/** With a CSD, a draft that was not asked for by name is left out: it usually waits for another CFDI's UUID. */
export async function writeCfdis(id: string, names: readonly string[], flags: WriteFlags): Promise<void> {
  const csd = await csdOf(flags);
  const files = new Map<string, string>();
  const remedies = new Set<string>();
  let drafts = 0;
  await withStoredLedger(flags.data, async (ledger) => {
    const time = {
      clock: (await ledger.contracts.get(id)).contract.clock,
      nowMs: ledger.journal.now().getTime(),
    };
    for await (const found of chosen(ledger, id, names, flags)) {
      const { xml, warnings } = cfdiFileOf(found);
      const isDraft = warnings.length > 0 && !found.source.isStamped;
      if (isDraft) drafts++;
      for (const warning of isDraft ? warnings : []) remedies.add(`  ${plain(wordsOf(warning))}`);
      if (csd && isDraft && names.length === 0) continue;
      files.set(fileNameOf(found), csd ? sealedCfdiOf(found.source, csd, time) : xml);
    }
  });
  for (const [name, xml] of files) await save(join(flags.out, name), xml);
  const omitted = remedies.size - MAX_FAULTS_SHOWN;
  const lines = [
    say(csd && files.size > 0 ? 'cfdis-sealed' : 'cfdis-written', { count: files.size, folder: flags.out }),
    ...(drafts > 0 ? [say(csd ? 'drafts-left-out' : 'drafts-among-them', { count: drafts })] : []),
    ...[...remedies].slice(0, MAX_FAULTS_SHOWN),
    ...(omitted > 0 ? [say('more-cfdi-remedies', { count: omitted })] : []),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

async function* chosen(
  { fiscal }: Ledger,
  id: string,
  names: readonly string[],
  flags: CfdiFilter,
): AsyncIterable<CfdiOnFile> {
  const { kind, status, month, payer, payee } = flags;
  if (names.length === 0)
    yield* fiscal.files(id, {
      kind,
      month,
      payer,
      status: status ?? 'to-stamp',
      payee: payee ?? 'permisionario',
    });
  else if (kind ?? status ?? month ?? payer ?? payee) throw new Refusal(message('cfdi-numbers-or-filters'));
  for (const name of names) yield fiscal.get(id, name);
}

/** A cancelled CFDI may share its number with others. */
function fileNameOf({ cfdi: { number, status, uuid } }: CfdiOnFile): string {
  return documentFileName({ number: status === 'cancelled' ? `${number}-${uuid}` : number });
}
