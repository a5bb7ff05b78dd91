import { at, Refusal, type Where } from '@porteo/kernel';
import type { Message } from '@porteo/messages';

const MIB = 2 ** 20;

/**
 * Made for a contract of 20,000 loads. A month of their 15-minute readings is 60 million rows, and some 2 GiB as text.
 * A file for each load and month of two years is 480,000 files. A load with its tax data is some 170 words and marks of YAML.
 */
export const LIMITS = {
  fileBytes: 4096 * MIB,
  unpackedBytes: 4096 * MIB,
  rows: 100_000_000,
  columns: 2000,
  rowCharacters: 65_536,
  /** Rows of titles and notes above a table's header. */
  titleRows: 100,
  meters: 50_000,
  /** The memory that the readings of one file or folder may take. */
  readingBytes: 2048 * MIB,
  /** A folder's readings beyond the first of these sizes wait in a temporary file, of at most the second. */
  unshelvedBytes: 64 * MIB,
  shelvedBytes: 64 * 1024 * MIB,
  priceRows: 2_000_000,
  workbookBytes: 256 * MIB,
  workbookTextBytes: 256 * MIB,
  folderFiles: 500_000,
  folderDepth: 8,
  textBytes: 64 * MIB,
  yamlBytes: 32 * MIB,
  yamlTokens: 4_000_000,
  jsonValues: 4_000_000,
  nesting: 32,
  /** The values that a YAML document's aliases may stand for, in all. */
  aliasedValues: 2_000_000,
};

export type Limits = typeof LIMITS;

export function sizeText(bytes: number): string {
  if (bytes >= 1024 * MIB) return `${bytes / (1024 * MIB)} GiB`;
  return bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes} bytes`;
}

export function tooLarge(where: Where, limit: Message): Refusal {
  return new Refusal(at(where, limit), 'too-large');
}
