import { createHash, randomUUID } from 'node:crypto';
import { RevisionConflict } from '../errors';
import type { EventStore, NewEvent } from '../event-store';

export const PIECES_CATEGORY = 'pieces';

/** With its envelope and its author, a piece fits the smallest append. */
const PIECE_BYTES = 900_000;

/** Bytes that are kept in a stream of their own, which is named for their SHA-256. */
export interface Content {
  sha256: string;
  pieces: number;
}

/** Storing the same bytes again stores only the pieces that are missing. */
export async function storeContent(
  store: EventStore,
  bytes: Uint8Array,
  { at, by }: Pick<NewEvent, 'at' | 'by'>,
): Promise<Content> {
  const content = { sha256: sha256Of(bytes), pieces: Math.ceil(bytes.length / PIECE_BYTES) };
  const pieces = Array.from({ length: content.pieces }, (_, place) => ({
    id: randomUUID(),
    type: 'PieceStored',
    version: 1,
    at,
    by,
    data: null,
    attachment: bytes.subarray(place * PIECE_BYTES, (place + 1) * PIECE_BYTES),
  }));
  await fillStream(store, streamOf(content), 0, pieces, (from) => from + 1);
  return content;
}

/** Nothing where the pieces are not what was stored. */
export async function readContent(store: EventStore, content: Content): Promise<Buffer | undefined> {
  const pieces: Uint8Array[] = [];
  for await (const page of store.read(streamOf(content)))
    for (const { attachment } of page) if (attachment) pieces.push(attachment);
  const bytes = Buffer.concat(pieces);
  return sha256Of(bytes) === content.sha256 ? bytes : undefined;
}

/**
 * Appends those of `events`, which follow revision `base`, that the stream does not have yet. Others may be doing the
 * same at the same time. `endOf` says where the append that begins at a place among them ends.
 */
export async function fillStream(
  store: EventStore,
  stream: string,
  base: number,
  events: readonly NewEvent[],
  endOf: (from: number) => number,
): Promise<void> {
  const stored = async (): Promise<number> => (await store.revisions([stream]))[0]! - base;
  for (let from = await stored(); from < events.length;) {
    const to = endOf(from);
    try {
      await store.append(stream, base + from, events.slice(from, to));
      from = to;
    } catch (error) {
      const now = error instanceof RevisionConflict ? await stored() : from;
      if (now <= from) throw error;
      from = now;
    }
  }
}

function streamOf({ sha256 }: Content): string {
  return `${PIECES_CATEGORY}-${sha256}`;
}

function sha256Of(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
