import { isAscii } from 'node:buffer';
import { readText } from '@porteo/importers';
import { isDocument, Refusal } from '@porteo/kernel';
import { MAX_BATCH_READINGS } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Upload } from '../http/uploads';

const SNIFFED_BYTES = 256;
/** A body of this size cannot hold enough values to matter. */
const SMALL_BYTES = 2 ** 20;
const MOST_IN_A_READING = { '{': 1, '[': 1, ',': 10 };

/** By how it begins, in any encoding. A table's first header may begin with a bracket too, and then holds a word. */
export function isJson({ bytes }: Upload, contentType = ''): boolean {
  const start = bytes.toString('latin1', 0, SNIFFED_BYTES).replace(/[^!-~]/g, '');
  return /^(\{["}]|\[[{\]])/.test(start) || (contentType.includes('json') && !/^PK|^[\w" ]+[,;]/.test(start));
}

/** A list of readings, or one. Plain `JSON.parse` will do: a double keeps more digits than a reading has. */
export async function jsonReadingsIn(upload: Upload): Promise<unknown[]> {
  const { bytes } = upload;
  if (seemsToHoldOver(MAX_BATCH_READINGS, bytes)) throw tooMany();
  const isPlain = bytes[0] !== 0 && bytes[1] !== 0 && isAscii(bytes);
  const value = parsedJson(isPlain ? bytes.toString('latin1') : await readText(upload));
  if (Array.isArray(value) && value.length > MAX_BATCH_READINGS) throw tooMany();
  if (Array.isArray(value)) return value as unknown[];
  if (isDocument(value) && 'meter' in value) return [value];
  throw new Refusal(message('readings-not-an-array'));
}

export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(message('body-not-json', { cause: (error as Error).message }));
  }
}

/** Millions of tiny values would fill the memory before their count could be refused. */
export function seemsToHoldOver(readings: number, bytes: Buffer): boolean {
  if (bytes.length <= SMALL_BYTES) return false;
  for (const [mark, each] of Object.entries(MOST_IN_A_READING)) {
    const [code, most] = [mark.charCodeAt(0), each * readings];
    for (let count = 0, at = bytes.indexOf(code); at >= 0; at = bytes.indexOf(code, at + 1))
      if (++count > most) return true;
  }
  return false;
}

function tooMany(): Refusal {
  return new Refusal(message('too-many-json-readings', { limit: MAX_BATCH_READINGS }), 'too-large');
}
