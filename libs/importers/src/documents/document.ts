import type { Message } from '@porteo/messages';
import { nameOf, type Source } from '../files/source';
import { doubtedCodePage, readText, TextReader, unknownCodePage } from '../files/text';
import { parseJson } from './json';

/**
 * A YAML or JSON document as plain values. Every number is the text that was typed, so that `007` and
 * `1.10` survive, and dates stay text. An empty document is `null`. `onNote` is told what was assumed.
 */
export async function readDocument(
  source: Source,
  onNote?: (sentence: string, note: Message) => void,
  maxYamlTokens?: number,
): Promise<unknown> {
  const name = nameOf(source);
  const reader = new TextReader(name);
  const text = await readText(source, reader);
  if (reader.garbled?.isSure) throw unknownCodePage(name, reader.garbled.word);
  if (reader.garbled) {
    const note = doubtedCodePage(reader.garbled.word);
    onNote?.(note.message, note);
  }
  return parseJson(text, name) ?? (await import('./yaml')).parseYaml(text, name, maxYamlTokens);
}

export function parseDocument(bytes: Uint8Array, name: string, maxYamlTokens?: number): Promise<unknown> {
  return readDocument({ name, bytes }, undefined, maxYamlTokens);
}
