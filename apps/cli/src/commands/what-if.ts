import { readDocument } from '@porteo/importers';
import { Decimal, type Month, pesosText, Refusal } from '@porteo/kernel';
import { type WhatIf, whatIf } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { table, titled } from '../terminal/columns';
import { cell, type Heading, jsonText, say, wordsOf } from '../terminal/language';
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
  const patch = await readDocument(options.patch, (_, assumed) =>
    note(`${options.patch}: ${wordsOf(assumed)}`),
  );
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
      throw error.within(options.patch);
    });
  });
  process.stdout.write(`${options.json ? jsonText(result.lines) : reportOf(result)}\n`);
}

function reportOf({ months, lines, parties, bankKwh }: WhatIf): string {
  if (months.length === 0) return say('what-if-too-late');
  const lineRows = lines.map(({ month, code, point, payer, socio, before, after }) => [
    month,
    code,
    point ?? '',
    payer === 'load' ? cell(payer) : (socio ?? payer),
    ...[before, after, pesosText(new Decimal(after).minus(before))].map(grouped),
  ]);
  const partyRows = parties.map(({ party, before, after, difference }) => [
    party,
    ...[before, after, difference].map(grouped),
  ]);
  const header: Heading[] = ['before', 'after', 'difference'];
  return [
    `${say('lines-that-change', { from: months[0]!, through: months.at(-1)! })}\n${table(['month', 'line', 'point', 'payer', ...header], lineRows)}`,
    titled('net-by-party', table(['party', ...header], partyRows)),
    say('what-if-bank', { after: grouped(bankKwh.after), before: grouped(bankKwh.before) }),
  ].join('\n\n');
}
