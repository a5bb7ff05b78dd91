import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { at, closestName, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { Archive } from '../files/archive';
import { isSystemFile, namesTable } from '../files/names';
import { explainFileError, type Source, statsOf } from '../files/source';
import { LIMITS, tooLarge } from '../limits';

export const DOCUMENTS = ['contract', 'notices', 'accounts', 'files'] as const;
export const TABLES = ['readings', 'tariffs', 'indices', 'ctcp', 'loads'] as const;
export type DocumentName = (typeof DOCUMENTS)[number];
export type TableName = (typeof TABLES)[number];

/** A case's files by what they hold, as paths within the folder, with `/`. */
export interface Listing {
  documents: Partial<Record<DocumentName, string>>;
  tables: Record<TableName, string[]>;
  /** The ZIP files among them, each of which is listed as a folder. */
  archives: string[];
  /** Files that look like an input and are not read, each with the input that it resembles. */
  unread: [string, string][];
}

const ARCHIVE = /\.zip$/i;
const LOADS_FILE = /\.(csv|tsv|xls[xm]?|ods)(\.gz)?$/i;
const DOCUMENT = /\.(ya?ml|json)$/i;

export async function listCase(dir: string): Promise<Listing> {
  const listing: Listing = {
    documents: {},
    tables: { readings: [], tariffs: [], indices: [], ctcp: [], loads: [] },
    archives: [],
    unread: [],
  };
  if (!statsOf(dir)?.isDirectory()) {
    throw new Refusal(at(dir, message('case-folder-not-found')));
  }
  for (const name of await namesIn(dir)) {
    const stem = name.toLowerCase().replace(/(\.[a-z]+)?(\.gz)?$/, '');
    const [document, table] = [DOCUMENTS.find((each) => each === stem), TABLES.find((each) => each === stem)];
    if (document && DOCUMENT.test(name)) {
      const other = listing.documents[document];
      if (other) throw new Refusal(at(dir, message('case-document-twice', { first: other, second: name })));
      listing.documents[document] = name;
    } else if (table === 'loads' && !LOADS_FILE.test(name)) listing.unread.push([name, table]);
    else if (table) await gather(dir, name, listing.tables[table], listing, table);
    else {
      const inputs = [...DOCUMENTS, ...TABLES];
      const near = closestName(stem, inputs) ?? inputs.find((input) => stem.startsWith(input));
      if (near) listing.unread.push([name, near]);
    }
  }
  return listing;
}

export type OpenFile = (path: string) => Promise<Source>;

/** Gives the files of a listing. They are read in order, so only the last archive is kept open. */
export function fileOpener(dir: string, { archives }: Listing): OpenFile {
  let last: { path: string; archive: Archive } | undefined;
  const isArchive = new Set(archives);
  return async (file) => {
    const path = foldersOf(file).find((each) => isArchive.has(each));
    if (path === undefined) return join(dir, file);
    if (last?.path !== path) last = { path, archive: (await Archive.open(join(dir, path), LIMITS))! };
    return last.archive.read(file.slice(path.length + 1));
  };
}

/** `a/b/c` is in `a` and in `a/b`. */
function foldersOf(path: string): string[] {
  return Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index));
}

async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw explainFileError(error, folder);
  });
  return names.filter((name) => !isSystemFile(name)).sort();
}

async function gather(
  dir: string,
  path: string,
  found: string[],
  listing: Listing,
  input: string,
): Promise<void> {
  if (!statsOf(join(dir, path))?.isDirectory()) {
    // An archive that cannot be opened stays a file, and is refused when it is read.
    const archive = ARCHIVE.test(path)
      ? await Archive.open(join(dir, path), LIMITS).catch(() => undefined)
      : undefined;
    if (archive) {
      listing.archives.push(path);
      for (const file of archive.tables) found.push(`${path}/${file}`);
      for (const file of archive.others) listing.unread.push([`${path}/${file}`, input]);
    } else if (namesTable(path)) found.push(path);
    else listing.unread.push([path, input]);
    if (found.length > LIMITS.folderFiles)
      throw tooLarge(dir, message('case-too-many-files', { limit: LIMITS.folderFiles }));
    return;
  }
  if (path.split('/').length > LIMITS.folderDepth)
    throw tooLarge(path, message('case-folders-too-deep', { limit: LIMITS.folderDepth }));
  for (const name of await namesIn(join(dir, path)))
    await gather(dir, `${path}/${name}`, found, listing, input);
}
