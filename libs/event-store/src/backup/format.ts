/**
 * A backup is lines of JSON in gzip: a header, one line for each event in the store's order, and a trailer
 * with their count and the SHA-256 of every byte before it. Attachments are in base 64.
 */
import { createHash } from 'node:crypto';
import { CodedError, message, type Message } from '@porteo/messages';
import { prepareAppend } from '../append';
import type { RecordedEvent } from '../event-store';

const BACKUP_FORMAT = 1;

/** The largest event, even with every character of its names escaped, stays below this. */
const MAX_LINE_BYTES = 8_000_000;
const MAGIC = '{"porteo":"backup",';
const NEWLINE = 0x0a;
export const NOT_A_BACKUP = message('not-a-backup');

/** A position belongs to one store, so a backup keeps only the order. */
export type SavedEvent = Omit<RecordedEvent, 'position'>;

export interface BackupSummary {
  takenAt: string;
  events: number;
  sha256: string;
}

/** The file cannot be written or restored. Waiting will not help. */
export class BackupRefused extends CodedError {
  override name = 'BackupRefused';

  constructor(file: string, reason: Message | string) {
    super(message('backup-refused', { file, reason }));
  }
}

export function damaged(file: string, how: Message | string): BackupRefused {
  return new BackupRefused(file, message('backup-damaged', { how }));
}

/** The text of a backup, a page at a time. It completes `summary` as it goes. */
export async function* encode(
  pages: AsyncIterable<readonly SavedEvent[]>,
  summary: BackupSummary,
): AsyncIterable<string> {
  const hash = createHash('sha256');
  const hashed = (text: string): string => (hash.update(text), text);
  yield hashed(`${JSON.stringify({ porteo: 'backup', format: BACKUP_FORMAT, takenAt: summary.takenAt })}\n`);
  for await (const page of pages) {
    summary.events += page.length;
    yield hashed(page.map(lineOf).join(''));
  }
  summary.sha256 = hash.digest('hex');
  yield `${JSON.stringify({ events: summary.events, sha256: summary.sha256 })}\n`;
}

function lineOf({ stream, revision, id, type, version, at, by, data, attachment }: SavedEvent): string {
  const base64 = attachment && Buffer.from(attachment).toString('base64');
  return `${JSON.stringify({ stream, revision, id, type, version, at, by, data, attachment: base64 })}\n`;
}

/**
 * Hands over each event of a backup's text. They can be trusted only once it has resolved.
 * @throws BackupRefused
 */
export async function decode(
  file: string,
  text: AsyncIterable<Buffer>,
  take: (event: SavedEvent) => void | Promise<void>,
): Promise<BackupSummary> {
  const hash = createHash('sha256');
  const revisions = new Map<string, number>();
  let takenAt: string | undefined;
  let summary: BackupSummary | undefined;
  let events = 0;
  for await (const line of linesOf(file, text)) {
    if (summary) throw damaged(file, message('backup-goes-on'));
    if (takenAt === undefined) takenAt = readHeader(file, line);
    else {
      const record = parse(file, line, events + 2);
      if ('stream' in record) await take(readEvent(file, record, revisions, ++events));
      else {
        summary = { takenAt, events, sha256: hash.copy().digest('hex') };
        if (record.events !== events) throw damaged(file, message('backup-miscounted', { events }));
        if (record.sha256 !== summary.sha256) throw damaged(file, message('backup-checksum-differs'));
      }
    }
    hash.update(line);
  }
  if (!summary) throw damaged(file, message('backup-stops', { events }));
  return summary;
}

async function* linesOf(file: string, text: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of text) {
    rest = Buffer.concat([rest, chunk]);
    for (let end; (end = rest.indexOf(NEWLINE) + 1) > 0; rest = rest.subarray(end))
      yield rest.subarray(0, end);
    if (rest.length > MAX_LINE_BYTES)
      throw damaged(file, message('backup-line-too-long', { limit: MAX_LINE_BYTES }));
  }
  if (rest.length > 0) yield rest;
}

function parse(file: string, line: Buffer, number: number): Record<string, unknown> {
  try {
    return { ...(JSON.parse(line.toString()) as object) };
  } catch {
    throw damaged(file, message('backup-line-unreadable', { line: number }));
  }
}

function readHeader(file: string, line: Buffer): string {
  if (line.toString('utf8', 0, MAGIC.length) !== MAGIC) throw new BackupRefused(file, NOT_A_BACKUP);
  const { format, takenAt } = parse(file, line, 1);
  if (typeof format === 'number' && format > BACKUP_FORMAT) {
    throw new BackupRefused(file, message('backup-format-newer', { found: format, known: BACKUP_FORMAT }));
  }
  const takenAtMs = Date.parse(String(takenAt));
  if (format !== BACKUP_FORMAT || Number.isNaN(takenAtMs))
    throw damaged(file, message('backup-header-unreadable'));
  return new Date(takenAtMs).toISOString();
}

/** Holds an event to the rules of an append now, so that no store refuses it half way through a restore. */
function readEvent(
  file: string,
  { attachment, ...fields }: Record<string, unknown>,
  revisions: Map<string, number>,
  number: number,
): SavedEvent {
  const event = fields as unknown as SavedEvent;
  try {
    const texts = [event.stream, event.id, event.type, event.at, event.by, attachment ?? ''];
    if (texts.some((text) => typeof text !== 'string')) throw new TypeError('A text was expected.');
    if (attachment !== undefined) event.attachment = Buffer.from(attachment as string, 'base64');
    prepareAppend(event.stream, event.revision - 1, [event]);
  } catch {
    throw damaged(file, message('backup-event-not-valid', { number }));
  }
  if (event.revision !== (revisions.get(event.stream) ?? 0) + 1)
    throw damaged(file, message('backup-event-out-of-order', { number }));
  revisions.set(event.stream, event.revision);
  return event;
}
