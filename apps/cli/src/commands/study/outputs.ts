import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

interface Output {
  flag: string;
  path: string;
  content: string | Buffer;
}

/** Before the work, which may be long. */
export function refuseExisting(paths: Record<string, string | undefined>): void {
  for (const [flag, path] of Object.entries(paths)) {
    if (path !== undefined && existsSync(path))
      throw new Refusal(at(path, message('study-output-exists', { flag })));
  }
}

/**
 * Writes all of them or none, and never replaces a file: the blocks are only part of a contract, and a table may have
 * been filled in.
 */
export async function writeNew(outputs: readonly (Output | false)[]): Promise<void> {
  const written: string[] = [];
  for (const { flag, path, content } of outputs.flatMap((output) => output || [])) {
    await writeFile(path, content, { flag: 'wx' }).catch(
      async ({ code: reason = '' }: NodeJS.ErrnoException) => {
        await Promise.all(written.map((each) => rm(each)));
        throw new Refusal(
          at(
            path,
            reason === 'EEXIST'
              ? message('study-output-exists', { flag })
              : message('study-output-unwritable', { flag, reason }),
          ),
        );
      },
    );
    written.push(path);
  }
}
