import { isAscii, isUtf8 } from 'node:buffer';
import { at, Refusal, type Where } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { LIMITS } from '../limits';
import { contentOf, nameOf, type Source } from './source';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE' | 'Windows-1252';

/** A word that Windows-1252 may have garbled. `isSure`: no language of that code page has such a word. */
export interface Garbled {
  word: string;
  isSure: boolean;
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const BYTE_ORDER_MARKS: [string, Encoding][] = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
];

const SPANISH_LETTERS = /^[áéíóúüñ]+$/i;
const MARKS = /[¿¡°ºª«»“”‘’–—…•€®©±²³\u00a0]/g;

/** The encoding that a file's first bytes show: a byte-order mark, or the zeros of UTF-16. */
function markedEncoding(head: Buffer): Encoding | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (head[0] && head[1] === 0 && head[2] && head[3] === 0) return 'UTF-16LE';
  if (head[0] === 0 && head[1] && head[2] === 0 && head[3]) return 'UTF-16BE';
  return undefined;
}

/** The bytes without a UTF-8 character that the end of the chunk may have cut in two. */
function wholeCharacters(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (end > bytes.length - 3 && end > 0 && (bytes[end - 1]! & 0xc0) === 0x80) end--;
  return end > 0 && bytes[end - 1]! >= 0xc0 ? bytes.subarray(0, end - 1) : bytes;
}

/**
 * Turns a file's chunks into text with `\n` line ends. The encoding is the one that the file marks, else
 * strict UTF-8, else Windows-1252: statistical detectors guess wrong on short Spanish files.
 */
export class TextReader {
  /** Undecided while the file has been plain ASCII. */
  encoding: Encoding | undefined;
  garbled: Garbled | undefined;
  private wide: Decoder | undefined;
  private held: Buffer = Buffer.alloc(0);
  private started = false;
  private afterReturn = false;

  constructor(private readonly name: string) {}

  async read(chunk: Buffer, isLast = false): Promise<string> {
    if (!this.started) {
      this.started = true;
      this.encoding = markedEncoding(chunk);
      if (this.encoding && this.encoding !== 'UTF-8') this.wide = await decoderOf(this.encoding);
    }
    const text = this.wide
      ? this.wide.write(chunk) + ((isLast && this.wide.end()) || '')
      : await this.decodeNarrow(chunk, isLast);
    if (text.includes('\0')) {
      throw new Refusal(at(this.name, message('file-not-text')));
    }
    return this.withPlainLineEnds(this.encoding ? text.replaceAll('\uFEFF', '') : text);
  }

  private async decodeNarrow(chunk: Buffer, isLast: boolean): Promise<string> {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    const whole = isLast ? bytes : wholeCharacters(bytes);
    this.held = bytes.subarray(whole.length);
    if (isAscii(whole)) return whole.toString('latin1');
    if (isUtf8(whole)) {
      this.encoding ??= 'UTF-8';
      return whole.toString('utf8');
    }
    // A file that was edited on two systems holds both encodings, so each accented stretch is taken alone.
    this.encoding = 'Windows-1252';
    const legacy = await decoderOf(this.encoding);
    return whole.toString('latin1').replace(/[\x80-\xff]+/g, (stretch, at: number, text: string) => {
      const accented = Buffer.from(stretch, 'latin1');
      if (isUtf8(accented)) return accented.toString('utf8');
      const decoded = legacy.write(accented);
      const end = at + stretch.length;
      this.weigh(text.slice(Math.max(at - 12, 0), at), decoded, text.slice(end, end + 12));
      return decoded;
    });
  }

  /**
   * Any bytes are Windows-1252, so only the result can show another code page. Spanish has its accents beside plain
   * letters, and no mark within a word. Cyrillic, Greek and East Asian words come out as nothing but accents.
   */
  private weigh(before: string, stretch: string, after: string): void {
    if (this.garbled?.isSure) return;
    const letters = stretch.replace(MARKS, '');
    const isSpanish = SPANISH_LETTERS.test(letters);
    const [head, tail] = [/[a-z]*$/i.exec(before)![0], /^[a-z]*/i.exec(after)![0]];
    const word = head + stretch + tail;
    const isPlausible = letters ? isSpanish && word !== stretch : !head || !(tail || stretch === '¡');
    if (!isSpanish && new Set(letters).size > 2) this.garbled = { word, isSure: true };
    else if (!isPlausible) this.garbled ??= { word, isSure: false };
  }

  private withPlainLineEnds(text: string): string {
    if (text === '') return text;
    const rest = this.afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    this.afterReturn = text.endsWith('\r');
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
  }
}

async function decoderOf(encoding: Encoding): Promise<Decoder> {
  const { default: iconv } = await import('iconv-lite');
  return iconv.getDecoder(encoding);
}

export function unknownCodePage(where: Where, word: string): Refusal {
  return new Refusal(at(where, message('code-page-unknown', { word })));
}

export function doubtedCodePage(word: string): Message {
  return message('code-page-assumed', { word });
}

/** A whole text file, whatever its encoding, with `\n` line ends. */
export async function readText(source: Source, reader = new TextReader(nameOf(source))): Promise<string> {
  return reader.read(await contentOf(source, LIMITS.textBytes), true);
}
