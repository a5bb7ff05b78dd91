import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { isSystemFile } from '../files/names';
import { explainFileError } from '../files/source';
import { LIMITS } from '../limits';

const FOLDER = 'cfe-statements';

/** The paths of the workbooks that a case folder keeps, by name: of two for one month, the later is the later version. */
export async function cfeStatementsOfCase(path: string): Promise<string[]> {
  const folder = join(path, FOLDER);
  const names = await readdir(folder).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw explainFileError(error, folder);
  });
  if (names.length > LIMITS.folderFiles)
    throw new Refusal(at(folder, message('case-too-many-files', { limit: LIMITS.folderFiles })), 'too-large');
  // Without its ending, `2025-06` comes before `2025-06 corregido`.
  const stem = (name: string): string => name.replace(/\.\w+$/, '');
  return names
    .filter((name) => !isSystemFile(name))
    .sort((a, b) => stem(a).localeCompare(stem(b), 'es', { numeric: true }))
    .map((name) => join(folder, name));
}
