import { writeFile } from 'node:fs/promises';
import { loadsCsv, loadsWorkbook } from '@porteo/documents';
import { readCaseContract } from '@porteo/importers';
import { at, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { loadTableOf } from '@porteo/regulation';
import { language, say, wordsOf } from '../../terminal/language';
import { note } from '../../terminal/progress';

export interface ExportOptions {
  month?: Month;
  out?: string;
}

/** It overwrites nothing: the folder's own table has the loads before any amendment, and an export those after. */
export async function exportLoads(path: string, { month: asked, out }: ExportOptions): Promise<void> {
  const { file, codedNotes } = await readCaseContract(path);
  codedNotes.map(wordsOf).forEach(note);
  const month = asked ?? file.contract.clock.monthAt(Date.now());
  const table = loadTableOf(file.contract, month);
  if (out === undefined) return void process.stdout.write(loadsCsv(table, language()));

  const content = await (/\.xlsx$/i.test(out) ? loadsWorkbook : loadsCsv)(table, language());
  await writeFile(out, content, { flag: 'wx' }).catch((error: unknown) => {
    const { code = '' } = error as NodeJS.ErrnoException;
    const fault =
      code === 'EEXIST'
        ? message('loads-export-exists')
        : message('loads-export-not-written', { cause: code });
    throw new Refusal(at(out, fault));
  });
  process.stdout.write(`${say('loads-exported', { count: table.rows.length, month, file: out })}\n`);
}
