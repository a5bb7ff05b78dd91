import { at, Refusal, type Where } from '@porteo/kernel';
import type { Message } from '@porteo/messages';

const MIB = 2 ** 20;

/** Ten years of 5-minute readings for 20 meters are 21 million rows, and about 1 GiB as text. */
export const LIMITS = {
  fileBytes: 4096 * MIB,
  unpackedBytes: 4096 * MIB,
  rows: 50_000_000,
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
  folderFiles: 20_000,
  folderDepth: 8,
  textBytes: 64 * MIB,
  yamlBytes: 4 * MIB,
  yamlTokens: 1_000_000,
  jsonValues: 2_000_000,
  nesting: 32,
  /** The values that a YAML document's aliases may stand for, in all. */
  aliasedValues: 100_000,
};

export type Limits = typeof LIMITS;

export function sizeText(bytes: number): string {
  if (bytes >= 1024 * MIB) return `${bytes / (1024 * MIB)} GiB`;
  return bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes} bytes`;
}

export function tooLarge(where: Where, limit: Message): Refusal {
  return new Refusal(at(where, limit), 'too-large');
}
