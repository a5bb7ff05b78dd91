import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

/** By way of another name, so that a run that is cut short leaves no half of a document. */
export async function save(path: string, content: string | Buffer | Readable): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.part`, content);
    await rename(`${path}.part`, path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fault = message('out-file-unwritable', { cause: code! });
    throw new Refusal(at(path, fault));
  }
}
