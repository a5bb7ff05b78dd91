import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { message } from '@porteo/messages';
import { BackupRefused, type BackupSummary, damaged, decode, NOT_A_BACKUP, type SavedEvent } from './format';

const CHUNK_BYTES = 256 * 1024;
/** It holds every figure of every contract, and the hashes of the keys. */
const OWNER_ONLY = 0o600;

/** Writes beside `file`, and takes its name only once every byte is on the disk. */
export async function writeWhole(file: string, text: AsyncIterable<string>): Promise<void> {
  const partial = `${file}.${randomBytes(4).toString('hex')}.partial`;
  try {
    await mkdir(dirname(file), { recursive: true });
    const out = createWriteStream(partial, { flags: 'wx', mode: OWNER_ONLY, flush: true });
    await pipeline(text, createGzip({ chunkSize: CHUNK_BYTES }), out);
    await rename(partial, file);
    await flushFolder(dirname(file));
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new BackupRefused(file, message('backup-unwritable', { cause: code! })) : error;
  }
}

async function flushFolder(folder: string): Promise<void> {
  // Windows cannot open a folder.
  if (process.platform === 'win32') return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

/**
 * Reads a backup to its end. The events that it hands over can be trusted only once it has resolved.
 * @throws BackupRefused
 */
export async function readBackup(
  file: string,
  take: (event: SavedEvent) => void | Promise<void> = () => undefined,
): Promise<BackupSummary> {
  return decode(file, unzipped(file), take);
}

async function* unzipped(file: string): AsyncIterable<Buffer> {
  try {
    const found = await stat(file);
    // A restore reads it twice, which a pipe does not allow.
    if (!found.isFile() || found.size === 0) throw new BackupRefused(file, NOT_A_BACKUP);
    const text = createGunzip({ chunkSize: CHUNK_BYTES });
    // A failure of either stream shows in the reading of `text`.
    pipeline(createReadStream(file), text).catch(() => undefined);
    yield* text;
  } catch (error) {
    const { syscall, code, message: cause } = error as NodeJS.ErrnoException;
    if (cause === 'incorrect header check') throw new BackupRefused(file, NOT_A_BACKUP);
    if (code?.startsWith('Z_')) throw damaged(file, cause);
    if (code === 'ENOENT') throw new BackupRefused(file, message('backup-missing'));
    throw syscall ? new BackupRefused(file, message('backup-unreadable', { cause: code! })) : error;
  }
}
