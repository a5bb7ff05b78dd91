import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import type { Entry } from 'yauzl';
import { at, Refusal, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { Zip } from '../files/zip';
import { type Limits, sizeText, tooLarge } from '../limits';

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. `close` gets the element's text, and may return `false` to stop. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string, text: string): boolean | void;
}

/** Far above the 32,767 characters that a cell can hold. */
const MAX_UNTAGGED_BYTES = 2 ** 21;

/** A ZIP file of XML parts, as XLSX is. */
export class XmlArchive {
  private constructor(
    private readonly name: string,
    private readonly zip: Zip,
    private readonly entries: Map<string, Entry>,
    private readonly limits: Limits,
  ) {}

  static async open(name: string, bytes: Buffer, limits: Limits): Promise<XmlArchive> {
    const zip = await Zip.open(name, bytes, limits, () => damaged(name));
    const entries = new Map(zip.entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
    return new XmlArchive(name, zip, entries, limits);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  async read(part: string, visitor: XmlVisitor, maxBytes = Infinity): Promise<void> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw damaged(this.name);
    if (entry.uncompressedSize > maxBytes) {
      throw tooLarge(this.name, message('workbook-part-too-large', { part, limit: sizeText(maxBytes) }));
    }
    const state = { stopped: false, untaggedBytes: 0 };
    const parser = this.parserFor(visitor, state);
    const decoder = new StringDecoder('utf8');
    for await (const chunk of this.zip.unpack(entry)) {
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
}

export function damaged(where: Where): Refusal {
  return new Refusal(at(where, message('workbook-damaged')));
}
