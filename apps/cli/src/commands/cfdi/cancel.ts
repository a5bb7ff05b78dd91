import { join } from 'node:path';
import { cancellationFileName, cancellationXml } from '@porteo/documents';
import type { Ledger } from '@porteo/ledger';
import type { CancellationMotive } from '@porteo/regulation';
import { say } from '../../terminal/language';
import { COMMAND_LINE } from '../case-ledger';
import { withStoredLedger } from '../existing-store';
import { save } from '../save';
import { type CsdFlags, csdOf } from './csd';

export interface CancelFlags extends CsdFlags {
  data?: string;
  out: string;
  motive: CancellationMotive;
  replacement?: string;
}

/** Records the cancellation and writes SAT's request. Run again, it only writes. */
export async function cancelCfdi(id: string, uuid: string, flags: CancelFlags): Promise<void> {
  const csd = await csdOf(flags);
  const outcome = await withStoredLedger(flags.data, async (ledger) => {
    // The request is made on a draft, so that a wrong certificate or folder records nothing.
    const draft = ledger.draft();
    await record(draft, id, uuid, flags);
    const { cancellation } = (await draft.fiscal.get(id, uuid)).cfdi;
    let text: string;
    if (cancellation!.replacement && !cancellation!.replacedBy)
      text = say('cancellation-awaits-replacement', { replacement: cancellation!.replacement });
    else {
      const request = await draft.fiscal.cancellationOf(id, uuid);
      const time = {
        clock: (await ledger.contracts.get(id)).contract.clock,
        nowMs: ledger.journal.now().getTime(),
      };
      const file = join(flags.out, cancellationFileName(request));
      await save(file, cancellationXml(request, time, csd));
      text = say(csd ? 'cancellation-signed' : 'cancellation-written', { file });
    }
    await record(ledger, id, uuid, flags);
    return text;
  });
  process.stdout.write(`${outcome}\n`);
}

async function record(
  { accounts, fiscal }: Ledger,
  id: string,
  uuid: string,
  { motive, replacement }: CancelFlags,
): Promise<void> {
  const { cancellation: onFile } = (await fiscal.get(id, uuid)).cfdi;
  if (onFile?.entry && onFile.motive === motive && onFile.replacement === (replacement ?? onFile.replacement))
    return;
  await accounts.record(
    id,
    { kind: 'cfdi-cancellation', uuid, motive, ...(replacement && { replacement }) },
    COMMAND_LINE,
  );
}
