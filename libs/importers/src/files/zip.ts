import { crc32 } from 'node:zlib';
import { type Entry, fromBuffer, type ZipFile } from 'yauzl';
import type { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Limits, sizeText, tooLarge } from '../limits';

const MAX_ENTRIES = 100_000;

/** A ZIP file in memory. An entry is streamed, and checked against its size and checksum. */
export class Zip {
  /** What its entries unpack to. */
  readonly size: number;

  private constructor(
    private readonly file: ZipFile,
    readonly entries: Entry[],
    private readonly damaged: () => Refusal,
  ) {
    this.size = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
  }

  static async open(name: string, bytes: Buffer, limits: Limits, damaged: () => Refusal): Promise<Zip> {
    const entries: Entry[] = [];
    const file = await new Promise<ZipFile>((resolve, reject) => {
      fromBuffer(bytes, { lazyEntries: true }, (error, opened) => {
        if (error) return reject(damaged());
        if (opened.entryCount > MAX_ENTRIES) {
          return reject(tooLarge(name, message('archive-too-many-parts', { limit: MAX_ENTRIES })));
        }
        opened.on('entry', (entry: Entry) => {
          entries.push(entry);
          opened.readEntry();
        });
        opened.on('error', () => reject(damaged())).on('end', () => resolve(opened));
        opened.readEntry();
      });
    });
    const zip = new Zip(file, entries, damaged);
    if (zip.size > limits.unpackedBytes) {
      throw tooLarge(name, message('archive-unpacks-too-large', { limit: sizeText(limits.unpackedBytes) }));
    }
    return zip;
  }

  async *unpack(entry: Entry): AsyncGenerator<Buffer> {
    let checksum = 0;
    try {
      const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) => {
        this.file.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)));
      });
      for await (const chunk of stream) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw this.damaged();
    }
    if (checksum !== entry.crc32) throw this.damaged();
  }
}
