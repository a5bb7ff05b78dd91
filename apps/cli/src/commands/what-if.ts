import { readDocument } from '@porteo/importers';
import { Decimal, Faults, type Month, pesosText, Refusal } from '@porteo/kernel';
import { type WhatIf, whatIf } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { columns } from '../terminal/columns';
import { note } from '../terminal/progress';
import { withCaseLedger } from './case-ledger';
import { closeWithDisputes } from './settle/close-case';
import { lastMonthToSettle } from './settle/last-month';

export interface WhatIfOptions {
  patch: string;
  through?: Month;
  json?: boolean;
}

export async function whatIfCase(path: string, options: WhatIfOptions): Promise<void> {
  const patch = await readDocument(options.patch, (sentence) => note(`${options.patch}: ${sentence}`));
  const result = await withCaseLedger(path, undefined, async (opened) => {
    const { folder, ledger } = opened;
    const { contract } = await ledger.contracts.get(folder.file.contract.id);
    const through = lastMonthToSettle(contract, folder.readings, options.through);
    // An amount that a dispute ended in holds whatever the patch says.
    if (folder.accounts.some(({ kind }) => kind === 'dispute-upheld'))
      await closeWithDisputes(opened, through);
    return whatIf(ledger, contract.id, patch, through).catch((error: unknown) => {
      // The folder has been checked already, so what is wrong in itself is in the patch.
      if (!(error instanceof Refusal) || error.kind !== 'invalid') throw error;
      const faults = new Faults();
      faults.absorb(error, options.patch);
      throw faults.refusal();
    });
  });
  process.stdout.write(`${options.json ? JSON.stringify(result.lines, null, 2) : reportOf(result)}\n`);
}

function reportOf({ months, lines, parties, bankKwh }: WhatIf): string {
  if (months.length === 0)
    return 'The change begins after the last settled month, so there is nothing to compare.';
  const lineRows = lines.map(({ month, code, point, payer, before, after }) => [
    month,
    code,
    point ?? '',
    payer,
    ...[before, after, pesosText(new Decimal(after).minus(before))].map(grouped),
  ]);
  const partyRows = parties.map(({ party, before, after, difference }) => [
    party,
    ...[before, after, difference].map(grouped),
  ]);
  const header = ['Before', 'After', 'Difference'];
  return [
    `Lines that change from ${months[0]} to ${months.at(-1)}, pesos\n${lines.length > 0 ? columns(['Month', 'Line', 'Point', 'Payer', ...header], lineRows) : '  None.'}`,
    `What each party pays less what it is paid, pesos before IVA\n${columns(['Party', ...header], partyRows)}`,
    `The bank ends with ${grouped(bankKwh.after)} kWh, against ${grouped(bankKwh.before)} before. Nothing was stored.`,
  ].join('\n\n');
}
