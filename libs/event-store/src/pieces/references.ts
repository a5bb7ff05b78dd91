import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { encode } from '../append';
import type { EventStore, NewEvent, RecordedEvent } from '../event-store';
import { type Content, readContent, storeContent } from './content';

// These shapes are part of the stored format.

/** The type of the event that stands for another. A release that does not know it refuses its stream. */
export const STORED_IN_PIECES = 'StoredInPieces';

export interface Reference {
  type: string;
  version: number;
  /** The event's data as gzipped JSON, and then its attachment. */
  content: Content;
  /** Null where it has no attachment. */
  attachmentAt: number | null;
  /** The other events of its append, where they did not fit beside it: a gzipped JSON array. */
  rest?: Content & { events: number };
}

export type ReferenceEvent = NewEvent & { data: Reference };

const deflate = (text: string): Promise<Buffer> => promisify(gzip)(text, { level: 1 });
const inflate = async (bytes: Uint8Array): Promise<unknown> =>
  JSON.parse((await promisify(gunzip)(bytes)).toString());

export function isReference<Event extends NewEvent>(event: Event): event is Event & ReferenceEvent {
  return event.type === STORED_IN_PIECES && event.version === 1;
}

/** Stores an event's content, and gives a small event to append in its place. */
export async function referTo(store: EventStore, event: NewEvent): Promise<ReferenceEvent> {
  const { id, type, version, at, by, json, attachment } = encode(event);
  const packed = await deflate(json);
  const content = await storeContent(store, attachment ? Buffer.concat([packed, attachment]) : packed, event);
  const data = { type, version, content, attachmentAt: attachment ? packed.length : null };
  return { id, type: STORED_IN_PIECES, version: 1, at, by, data };
}

/** The event that a reference stands for. Where its pieces are damaged, it stays a reference, which nobody can read. */
export async function resolved(
  store: EventStore,
  event: RecordedEvent & ReferenceEvent,
): Promise<RecordedEvent> {
  const { type, version, content, attachmentAt } = event.data;
  const bytes = await readContent(store, content);
  if (!bytes) return event;
  const data = await inflate(bytes.subarray(0, attachmentAt ?? undefined));
  return {
    ...event,
    type,
    version,
    data,
    ...(attachmentAt !== null && { attachment: bytes.subarray(attachmentAt) }),
  };
}

export async function storeRest(
  store: EventStore,
  events: readonly NewEvent[],
): Promise<NonNullable<Reference['rest']>> {
  const texts = events.map((event) => {
    const { json, attachment, bytes, ...fields } = encode(event);
    const head = JSON.stringify({
      ...fields,
      attachment: attachment && Buffer.from(attachment).toString('base64'),
    });
    return `${head.slice(0, -1)},"data":${json}}`;
  });
  const content = await storeContent(store, await deflate(`[${texts.join()}]`), events[0]!);
  return { ...content, events: events.length };
}

export async function readRest(store: EventStore, rest: Content): Promise<NewEvent[] | undefined> {
  const bytes = await readContent(store, rest);
  if (!bytes) return undefined;
  const events = (await inflate(bytes)) as (Omit<NewEvent, 'attachment'> & { attachment?: string })[];
  return events.map(({ attachment, ...event }) =>
    attachment === undefined ? event : { ...event, attachment: Buffer.from(attachment, 'base64') },
  );
}
