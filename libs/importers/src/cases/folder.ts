import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { closestName, quote, Refusal } from '@porteo/regulation';
import { explainFileError } from '../files/source';
import { LIMITS, tooLarge } from '../limits';

export const DOCUMENTS = ['contract', 'notices', 'accounts', 'files'] as const;
export const TABLES = ['readings', 'tariffs', 'indices', 'ctcp'] as const;
export type DocumentName = (typeof DOCUMENTS)[number];
export type TableName = (typeof TABLES)[number];

/** A case's files by what they hold, as paths within the folder, with `/`. */
export interface Listing {
  documents: Partial<Record<DocumentName, string>>;
  tables: Record<TableName, string[]>;
  /** Files that look like an input and are not read, each with the input that it resembles. */
  strays: [string, string][];
}

/** Hidden files, Excel's and LibreOffice's locks, editors' backups, and what Windows and macOS leave behind. */
const LITTER = /^\.|^~\$|~$|^(thumbs\.db|desktop\.ini|__macosx)$/i;
const DOCUMENT = /\.(ya?ml|json)$/i;
/** Formats that cannot be read are listed too, so that they are refused and not overlooked. */
const TABLE = /\.(csv|tsv|txt|dat|prn|xlsx|xlsm|xls|xlsb|ods|zip|json|gz)$/i;

export async function listCase(dir: string): Promise<Listing> {
  const listing: Listing = {
    documents: {},
    tables: { readings: [], tariffs: [], indices: [], ctcp: [] },
    strays: [],
  };
  if (!(await stat(dir).catch(() => undefined))?.isDirectory()) {
    throw new Refusal({
      where: dir,
      message: 'there is no such folder. A case is a folder with a contract.yaml.',
    });
  }
  for (const name of await namesIn(dir)) {
    const stem = name.toLowerCase().replace(/(\.[a-z]+)?(\.gz)?$/, '');
    const [document, table] = [DOCUMENTS.find((each) => each === stem), TABLES.find((each) => each === stem)];
    if (document && DOCUMENT.test(name)) {
      const other = listing.documents[document];
      if (other)
        throw new Refusal({
          where: dir,
          message: `it has both ${quote(other)} and ${quote(name)}. Keep one.`,
        });
      listing.documents[document] = name;
    } else if (table) await gather(dir, name, listing.tables[table], listing, table);
    else {
      const inputs = [...DOCUMENTS, ...TABLES];
      const near = closestName(stem, inputs) ?? inputs.find((input) => stem.startsWith(input));
      if (near) listing.strays.push([name, near]);
    }
  }
  return listing;
}

async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw explainFileError(error, folder);
  });
  return names.filter((name) => !LITTER.test(name)).sort();
}

async function gather(
  dir: string,
  path: string,
  found: string[],
  listing: Listing,
  input: string,
): Promise<void> {
  if (!(await stat(join(dir, path)).catch(() => undefined))?.isDirectory()) {
    const isTable = TABLE.test(path) && !/(^|\/)(readme|l[eé]eme|notas|notes)\.txt$/i.test(path);
    if (isTable) found.push(path);
    else listing.strays.push([path, input]);
    if (found.length > LIMITS.folderFiles)
      throw tooLarge(dir, `it is over the limit of ${LIMITS.folderFiles} files.`);
    return;
  }
  if (path.split('/').length > LIMITS.folderDepth)
    throw tooLarge(path, `it is deeper than the limit of ${LIMITS.folderDepth} folders.`);
  for (const name of await namesIn(join(dir, path)))
    await gather(dir, `${path}/${name}`, found, listing, input);
}
