import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { cfeStatementsOfCase, readCfeStatement } from '@porteo/importers';
import { type Month, Refusal } from '@porteo/kernel';
import { checkMonthOf, type RecordedCfeStatement } from '@porteo/ledger';
import { type Contract, matchStatement, timelineOf } from '@porteo/regulation';
import { say } from '../../terminal/language';
import { note } from '../../terminal/progress';
import type { ServiceClient } from '../import/client';
import { noteAbout } from './match';

interface Workbook {
  file: string;
  month: Month;
}

/** The workbooks of a case's `cfe-statements/`, judged here so that a refusal comes before anything is sent. */
export async function checkedWorkbooks(contract: Contract, path: string): Promise<Workbook[]> {
  const workbooks: Workbook[] = [];
  for (const file of await cfeStatementsOfCase(path)) {
    const { statement } = await readCfeStatement(file);
    try {
      checkMonthOf(contract, statement.month, 'conflict');
      matchStatement(timelineOf(contract, statement.month), statement);
    } catch (error) {
      throw error instanceof Refusal ? error.within(file) : error;
    }
    workbooks.push({ file, month: statement.month });
  }
  return workbooks;
}

export async function sendWorkbooks(
  client: ServiceClient,
  id: string,
  workbooks: readonly Workbook[],
): Promise<void> {
  for (const { file, month } of workbooks) {
    const query = new URLSearchParams({ origin: 'folder', file: basename(file) });
    const address = `/v1/contracts/${encodeURIComponent(id)}/months/${month}/cfe-statement?${query.toString()}`;
    const { stored, version, codedNotes } = await client.send<RecordedCfeStatement>(
      'PUT',
      address,
      await readFile(file),
    );
    if (!stored) continue;
    noteAbout(file, codedNotes);
    note(say('cfe-statement-recorded', { file, version, month }));
  }
}
