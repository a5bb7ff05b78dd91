import { StringDecoder } from 'node:string_decoder';
import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { type Entry, fromBuffer, type ZipFile } from 'yauzl';
import { Refusal } from '@porteo/regulation';
import { type Limits, sizeText, tooLarge } from '../limits';

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. `close` gets the element's text, and may return `false` to stop. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string, text: string): boolean | void;
}

const MAX_ENTRIES = 10_000;
/** Far above the 32,767 characters that a cell can hold. */
const MAX_UNTAGGED_BYTES = 2 ** 21;

/** A ZIP file of XML parts, as XLSX is. A part is streamed, and checked against its size and checksum. */
export class XmlArchive {
  private constructor(
    private readonly name: string,
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
    private readonly limits: Limits,
  ) {}

  static async open(name: string, bytes: Buffer, limits: Limits): Promise<XmlArchive> {
    const entries = new Map<string, Entry>();
    const zip = await new Promise<ZipFile>((resolve, reject) => {
      fromBuffer(bytes, { lazyEntries: true }, (error, opened) => {
        if (error) return reject(damaged(name));
        if (opened.entryCount > MAX_ENTRIES) {
          return reject(tooLarge(name, `it is over the limit of ${MAX_ENTRIES} parts.`));
        }
        opened.on('entry', (entry: Entry) => {
          entries.set(entry.fileName.toLowerCase(), entry);
          opened.readEntry();
        });
        opened.on('error', () => reject(damaged(name))).on('end', () => resolve(opened));
        opened.readEntry();
      });
    });
    const unpacked = [...entries.values()].reduce((total, entry) => total + entry.uncompressedSize, 0);
    if (unpacked > limits.unpackedBytes) {
      throw tooLarge(name, `it unpacks to over the limit of ${sizeText(limits.unpackedBytes)}.`);
    }
    return new XmlArchive(name, zip, entries, limits);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  async read(part: string, visitor: XmlVisitor, maxBytes = Infinity): Promise<void> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw damaged(this.name);
    if (entry.uncompressedSize > maxBytes) {
      throw tooLarge(this.name, `its part ${part} unpacks to over the limit of ${sizeText(maxBytes)}.`);
    }
    const state = { stopped: false, untaggedBytes: 0 };
    const parser = this.parserFor(visitor, state);
    const decoder = new StringDecoder('utf8');
    for await (const chunk of this.unpack(entry)) {
      parser.write(decoder.write(chunk));
      if (state.stopped) return;
      if ((state.untaggedBytes += chunk.length) > MAX_UNTAGGED_BYTES) throw damaged(this.name);
    }
    parser.close();
  }

  private parserFor(visitor: XmlVisitor, state: { stopped: boolean; untaggedBytes: number }): SaxesParser {
    const parser = new SaxesParser({ position: false });
    const local = (name: string): string => name.slice(name.indexOf(':') + 1);
    let [text, depth] = ['', 0];
    parser.on('error', () => {
      throw damaged(this.name);
    });
    parser.on('text', (piece) => (text += piece));
    parser.on('cdata', (piece) => (text += piece));
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > this.limits.nesting) throw damaged(this.name);
      text = '';
      state.untaggedBytes = 0;
      if (!state.stopped) visitor.open?.(local(name), attributes as Attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      state.stopped ||= visitor.close?.(local(name), text) === false;
    });
    return parser;
  }

  private async *unpack(entry: Entry): AsyncGenerator<Buffer> {
    let checksum = 0;
    try {
      const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) => {
        this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)));
      });
      for await (const chunk of stream) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw damaged(this.name);
    }
    if (checksum !== entry.crc32) throw damaged(this.name);
  }
}

export function damaged(where: string): Refusal {
  return new Refusal({ where, message: 'the workbook is damaged or cut off. Save or download it again.' });
}
