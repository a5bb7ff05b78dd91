import { basename } from 'node:path';
import { cfeStatementsOfCase, readCfeStatement } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { type Ledger, recordCfeStatement } from '@porteo/ledger';
import { say } from '../../terminal/language';
import { COMMAND_LINE } from '../case-ledger';
import { noteAbout } from './match';

/** Records the workbooks of a case's `cfe-statements/`. Gives what to tell once they are stored. */
export async function recordFolderStatements(ledger: Ledger, id: string, path: string): Promise<string[]> {
  const told: string[] = [];
  for (const file of await cfeStatementsOfCase(path)) {
    const { statement, account } = await readCfeStatement(file);
    const options = { file: basename(file), by: COMMAND_LINE, isFromFolder: true };
    const { month, version, stored, codedNotes } = await recordCfeStatement(
      ledger,
      id,
      statement,
      options,
    ).catch((error: unknown) => {
      throw error instanceof Refusal ? error.within(file) : error;
    });
    if (!stored) continue;
    noteAbout(file, [...account.codedAssumed, ...codedNotes]);
    told.push(say('cfe-statement-recorded', { file, version, month }));
  }
  return told;
}
