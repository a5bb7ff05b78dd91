import { setImmediate as nextTurn } from 'node:timers/promises';

/** Attachments are dense: this much can take some 20 ms to decode. */
const PART_BYTES = 256 * 1024;
/** As much work as reading an event at all. */
const EVENT_BYTES = 200;

/** Cuts pages short, and lets other work run in between. SQLite never waits, so a long stream would else hold the thread. */
export async function* inParts<Event extends { attachment?: Uint8Array }>(
  pages: AsyncIterable<Event[]> | Iterable<Event[]>,
): AsyncIterable<Event[]> {
  let bytes = 0;
  for await (const page of pages) {
    let from = 0;
    for (let at = 0; at < page.length; at++) {
      bytes += EVENT_BYTES + (page[at]!.attachment?.length ?? 0);
      if (bytes < PART_BYTES) continue;
      yield page.slice(from, at + 1);
      await nextTurn();
      [from, bytes] = [at + 1, 0];
    }
    if (from < page.length) yield from === 0 ? page : page.slice(from);
  }
}
