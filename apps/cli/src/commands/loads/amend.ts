import { join, resolve } from 'node:path';
import {
  addAmendment,
  type LoadFile,
  parseLoadFileOptions,
  readCaseContract,
  readLoadFile,
} from '@porteo/importers';
import { at, type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { message, sentenceList } from '@porteo/messages';
import {
  Contract,
  laterAmendmentNotes,
  type LoadsRevision,
  notesOnMonth,
  parseAmendment,
  reviseLoads,
} from '@porteo/regulation';
import { jsonText, say, wordsOf } from '../../terminal/language';
import { note } from '../../terminal/progress';
import { changeTables } from './change-tables';
import { countsOf } from './correction';

export interface AmendOptions {
  from: Month;
  note?: string;
  notified?: IsoDate;
  dryRun?: boolean;
  json?: boolean;
  sheet?: string;
  decimal?: string;
  dateOrder?: string;
}

/** Adds to a folder's contract file what a new version of the table changes, as one amendment. */
export async function amendLoads(path: string, newFile: string, options: AmendOptions): Promise<void> {
  const { from, dryRun, json, sheet, decimal, dateOrder } = options;
  const { file, notices, contractFile, loadsFile } = await readCaseContract(path);
  if (loadsFile !== undefined && resolve(path, loadsFile) === resolve(newFile))
    throw new Refusal(at(newFile, message('loads-new-version-is-own-file')));
  const before = file.contract.withNotices(notices);
  const read = await readLoadFile(
    newFile,
    before.documentIn(from),
    parseLoadFileOptions({ sheet, decimal, dateOrder }),
  );
  const revision = reviseLoads(before, read.table, { ...options, idPrefix: 'loads-file' });
  const after = amended(before, revision, read);

  const { amendment } = revision;
  const target = join(path, contractFile);
  const stored = amendment !== null && !dryRun;
  if (stored) await addAmendment(target, amendment);
  const notes = [...read.codedAssumed, ...notesOnMonth(after, from), ...laterAmendmentNotes(after, from)];
  if (json)
    return void process.stdout.write(
      `${jsonText({ ...revision, stored, ...sentenceList('notes', notes) })}\n`,
    );

  notes.map(wordsOf).forEach(note);
  const counts = countsOf(revision);
  const outcome = stored
    ? say('loads-amended', { from, counts, id: amendment.id as string, file: target })
    : amendment
      ? say('loads-would-change', { from, counts })
      : say('loads-unchanged', { from });
  process.stdout.write(`${[...changeTables(revision), outcome].join('\n\n')}\n`);
}

function amended(contract: Contract, { amendment, from }: LoadsRevision, { places }: LoadFile): Contract {
  if (!amendment) return contract;
  try {
    return Contract.of(
      contract.document,
      [...contract.amendments, parseAmendment(amendment)],
      contract.notices,
    );
  } catch (error) {
    throw error instanceof Refusal ? places.inTable(error, from) : error;
  }
}
