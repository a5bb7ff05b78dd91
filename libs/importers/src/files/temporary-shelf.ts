import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '@porteo/kernel';
import { CodedError, message } from '@porteo/messages';
import type { Shelf, Shelved, StoredValues } from '@porteo/metering';
import { LIMITS, sizeText } from '../limits';

const unreachable = new FinalizationRegistry<number>((file) => closeSync(file));

/**
 * Keeps the first values in memory and the rest in a temporary file. The file has no name once it is open, so nothing
 * is left of it however the process ends.
 */
export class TemporaryShelf implements Shelf {
  /** What it has put on disk. */
  diskBytes = 0;
  private file: number | undefined;

  constructor(
    private memoryLeft = LIMITS.unshelvedBytes,
    private readonly maxDiskBytes = LIMITS.shelvedBytes,
  ) {}

  keep(values: StoredValues): Shelved {
    if (values.byteLength <= this.memoryLeft) {
      this.memoryLeft -= values.byteLength;
      return values;
    }
    const position = this.diskBytes;
    if (position + values.byteLength > this.maxDiskBytes)
      throw new Refusal(message('readings-exceed-disk', { limit: sizeText(this.maxDiskBytes) }), 'too-large');
    try {
      this.file ??= this.open();
      for (let done = 0; done < values.byteLength;)
        done += writeSync(this.file, values, done, values.byteLength - done, position + done);
    } catch (error) {
      throw new TemporaryFileFailed(error);
    }
    this.diskBytes += values.byteLength;
    return new OnDisk(this, position, values instanceof Uint32Array ? Uint32Array : Float64Array);
  }

  read(values: StoredValues, position: number): void {
    if (
      this.file === undefined ||
      readSync(this.file, values, 0, values.byteLength, position) < values.byteLength
    )
      throw new Error('A temporary file of readings was closed or cut short.');
  }

  /** Frees the disk at once. Without it, that happens when nothing refers to the shelf any more. */
  close(): void {
    unreachable.unregister(this);
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    this.diskBytes = 0;
  }

  private open(): number {
    const path = join(tmpdir(), `porteo-${randomUUID()}`);
    const file = openSync(path, 'wx+', 0o600);
    unreachable.register(this, file, this);
    rmSync(path);
    return file;
  }
}

/** It is no fault of the file that was being read, so it is no refusal and stops the reading. */
class TemporaryFileFailed extends CodedError {
  override name = 'TemporaryFileFailed';

  constructor(cause: unknown) {
    const { code = String(cause) } = cause as NodeJS.ErrnoException;
    super(message('temporary-file-failed', { folder: tmpdir(), cause: code }));
  }
}

class OnDisk implements Shelved {
  readonly byteLength = 0;

  constructor(
    private readonly shelf: TemporaryShelf,
    private readonly position: number,
    private readonly Values: typeof Uint32Array | typeof Float64Array,
  ) {}

  subarray(from: number, to: number): StoredValues {
    const values = new this.Values(to - from);
    this.shelf.read(values, this.position + from * values.BYTES_PER_ELEMENT);
    return values;
  }
}
