import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { stampedCfdiOf } from '@porteo/documents';
import { readXmlFile } from '@porteo/importers';
import { at, Faults, Refusal } from '@porteo/kernel';
import type { Ledger, TakenStamp } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { StampedCfdi } from '@porteo/regulation';
import { jsonText, say } from '../../terminal/language';
import { COMMAND_LINE } from '../case-ledger';
import { withStoredLedger } from '../existing-store';
import { cfdiTable } from './list';

export interface ImportFlags {
  data?: string;
  number?: string;
  dryRun?: boolean;
  json?: boolean;
}

const MAX_FILES = 5000;

/** All are tried on a draft first, so that one bad file stores none. */
export async function importStamped(id: string, paths: readonly string[], flags: ImportFlags): Promise<void> {
  const files = await readStamped(paths);
  if (flags.number !== undefined && files.length > 1)
    throw new Refusal(at('--number', message('number-for-one-file')));
  const taken = await withStoredLedger(flags.data, async (ledger) => {
    await ledger.contracts.get(id);
    const rehearsed = await takeAll(ledger.draft(), id, files, flags.number);
    return flags.dryRun
      ? rehearsed.map((each) => ({ ...each, stored: false }))
      : takeAll(ledger, id, files, flags.number);
  });
  if (flags.json) return void process.stdout.write(`${jsonText({ files: taken })}\n`);
  const repeats = taken.filter(({ isRepeat }) => isRepeat).length;
  const lines = [
    `${cfdiTable(taken.map(({ cfdi }) => cfdi))}\n`,
    ...taken.flatMap(({ cfdi, isSealVerified }) => (isSealVerified ? [] : [say('seal-not-checked', cfdi)])),
    say(flags.dryRun ? 'stamps-previewed' : 'stamps-recorded', { count: taken.length - repeats, repeats }),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** A folder stands for its XML files. */
async function readStamped(paths: readonly string[]): Promise<StampedCfdi[]> {
  const names: string[] = [];
  for (const path of paths) {
    const inside = (await readdir(path).catch(() => undefined))?.filter((name) =>
      /^[^.].*\.xml$/i.test(name),
    );
    if (inside?.length === 0) throw new Refusal(at(path, message('folder-has-no-xml')));
    for (const name of inside?.sort().map((each) => join(path, each)) ?? [path]) names.push(name);
  }
  if (names.length > MAX_FILES)
    throw new Refusal(message('too-many-stamped-files', { limit: MAX_FILES }), 'too-large');
  const faults = new Faults();
  const files: StampedCfdi[] = [];
  for (const name of names)
    await readXmlFile(name)
      .then((file) => files.push(stampedCfdiOf(file)))
      .catch((error: unknown) => faults.absorb(error));
  faults.throwIfAny();
  return files.sort((a, b) => a.rank - b.rank);
}

async function takeAll(
  { fiscal }: Ledger,
  id: string,
  files: readonly StampedCfdi[],
  number?: string,
): Promise<TakenStamp[]> {
  const faults = new Faults('conflict');
  const taken: TakenStamp[] = [];
  for (const file of files)
    await fiscal.takeStamped(id, file, { number, by: COMMAND_LINE }).then(
      (each) => taken.push(each),
      (error: unknown) => faults.absorb(error),
    );
  faults.throwIfAny();
  return taken;
}
