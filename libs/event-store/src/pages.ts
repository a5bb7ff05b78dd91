import { InvalidPosition } from './errors';
import { type AllQuery, type EventPage, type Position, type RecordedEvent, START } from './event-store';

export const MAX_PAGE_EVENTS = 2000;

/** A page ends with the event that takes its data and attachments past this. */
export const MAX_PAGE_BYTES = 4_000_000;

const POSITION_DIGITS = 16;
const POSITION = /^\d{16}$/;

/** An event as the SQL stores select it. */
export type EventRow = [
  sequence: number,
  revision: number,
  id: string,
  type: string,
  version: number,
  at: string,
  by: string,
  json: string,
  attachment: Uint8Array | null,
  stream?: string,
];

export function pageLimit({ limit = MAX_PAGE_EVENTS }: AllQuery): number {
  if (!(limit >= 1)) throw new RangeError(`A page holds at least one event, not ${limit}.`);
  return Math.min(Math.floor(limit), MAX_PAGE_EVENTS);
}

/** The SQL stores number their events from 1, and pad the number so that it sorts as text. */
export function toPosition(sequence: number): Position {
  return sequence === 0 ? START : String(sequence).padStart(POSITION_DIGITS, '0');
}

export function toSequence(position: Position): number {
  if (position !== START && !POSITION.test(position)) throw new InvalidPosition(position);
  return Number(position);
}

export function toEvent(row: EventRow, stream = row[9] as string): RecordedEvent {
  const event: RecordedEvent = {
    stream,
    position: toPosition(row[0]),
    revision: row[1],
    id: row[2],
    type: row[3],
    version: row[4],
    at: row[5],
    by: row[6],
    data: JSON.parse(row[7]),
  };
  if (row[8]) event.attachment = row[8];
  return event;
}

export function rowBytes(row: EventRow): number {
  return Buffer.byteLength(row[7]) + (row[8]?.length ?? 0);
}

/** The page for `rows`, which were read up to `head`. One that was not cut short has reached the head. */
export function toPage(rows: EventRow[], query: AllQuery, head: number): EventPage {
  const bytes = rows.reduce((sum, row) => sum + rowBytes(row), 0);
  const last = rows.at(-1);
  const isCutShort = last && (rows.length >= pageLimit(query) || bytes >= MAX_PAGE_BYTES);
  const sequence = isCutShort ? last[0] : Math.max(head, toSequence(query.after));
  return { events: rows.map((row) => toEvent(row)), position: toPosition(sequence) };
}

/** Pages through a stream, as far as it went when the reading began. */
export async function* readStream(
  range: { after?: number; through?: number },
  revision: number,
  readPage: (after: number, through: number) => Promise<RecordedEvent[]>,
): AsyncIterable<RecordedEvent[]> {
  const through = Math.min(range.through ?? revision, revision);
  for (let after = range.after ?? 0; after < through;) {
    const page = await readPage(after, Math.min(through, after + MAX_PAGE_EVENTS));
    if (page[0]?.revision !== after + 1) throw new Error(`A stream has lost its event ${after + 1}.`);
    after += page.length;
    yield page;
  }
}
