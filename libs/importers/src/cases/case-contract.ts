import { join } from 'node:path';
import { asDocument, at, Faults, Refusal } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import {
  type ContractFile,
  notesOnTerms,
  parseContractFile,
  sociosByLoad,
  withLoadTable,
} from '@porteo/regulation';
import { readDocument } from '../documents/document';
import { readLoadFile } from '../loads/load-file';
import type { TableOptions } from '../options';
import type { CaseReport } from './case-report';

/** A folder's contract, with the loads of its table if it has one. Its faults and notes go to the report. */
export function readContractFile(
  dir: string,
  path: string,
  tables: Iterable<[string, TableOptions]>,
  report: CaseReport,
): Promise<ContractFile | undefined> {
  return report.attempt(path, async () => {
    const note = (_sentence: string, coded: Message): void => report.note(path, coded);
    const value = await readDocument(join(dir, path), note);
    const [table, second] = tables;
    if (second)
      throw new Refusal(at(join(dir, second[0]), message('case-loads-in-two-files', { other: table![0] })));
    const file = table ? await withLoads(value, dir, table, report) : parseContractFile(value);
    for (const each of notesOnTerms(file.contract))
      report.note(each.code === 'shares-rounded' ? (table?.[0] ?? path) : path, each);
    return file;
  });
}

async function withLoads(
  value: unknown,
  dir: string,
  [path, options]: [string, TableOptions],
  report: CaseReport,
): Promise<ContractFile> {
  const terms = asDocument(value, message('a-contract'));
  if (terms.loads !== undefined && terms.loads !== null)
    throw new Refusal(at('loads', message('case-loads-given-twice', { file: path })));
  const { table, places, codedAssumed } = await readLoadFile(join(dir, path), terms, {
    ...options,
    optionsIn: 'files.yaml',
  });
  report.note(path, ...codedAssumed);

  const faults = new Faults();
  const listed = sociosByLoad(terms);
  for (const { id, socio } of table.rows) {
    const owner = listed.get(id);
    if (owner !== undefined && socio !== undefined && socio !== owner)
      faults.add(places.ofCell(id, 'socio'), message('load-has-a-socio', { load: id, socio: owner }));
  }
  faults.throwIfAny();
  try {
    return parseContractFile(withLoadTable(terms, table));
  } catch (error) {
    throw error instanceof Refusal ? places.inTable(error) : error;
  }
}
