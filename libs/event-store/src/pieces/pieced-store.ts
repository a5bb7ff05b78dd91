import { setTimeout as sleep } from 'node:timers/promises';
import { eventBytes, measured, prepareAppend } from '../append';
import {
  type AllQuery,
  type EventPage,
  type EventStore,
  MAX_APPEND_BYTES,
  type NewEvent,
  type Position,
  type RecordedEvent,
} from '../event-store';
import { fillStream } from './content';
import { isReference, readRest, type ReferenceEvent, referTo, resolved, storeRest } from './references';

/** On any back end, in one event or many. */
const MAX_PIECED_APPEND_BYTES = 256_000_000;
const CATCH_UP_MS = 50;

/**
 * Takes large appends on a back end that does not, and reads them back as they were given.
 *
 * An event that is too large is first stored in pieces, and a reference takes its place. Where the append is still too
 * large, its events after the first are stored in pieces too, and the first refers to them. That one small append
 * decides: before it the stream has nothing, and after it the rest is certain to follow. The writer appends the rest,
 * and so does whoever reads the first event while any is missing. Nobody is therefore given a stream that ends within an
 * append, or can learn a revision at which to write into one.
 */
export class PiecedStore implements EventStore, Record<keyof EventStore, unknown> {
  readonly maxAppendBytes = MAX_PIECED_APPEND_BYTES;
  readonly newest: EventStore['newest'];
  readonly identity: EventStore['identity'];
  readonly checkRoom: EventStore['checkRoom'];
  readonly asOf: EventStore['asOf'];
  /** By the id of an append's first event, so that this process's readers wait for its writer. */
  private readonly finishing = new Map<string, Promise<boolean>>();

  constructor(readonly backEnd: EventStore) {
    this.newest = backEnd.newest?.bind(backEnd);
    this.identity = backEnd.identity?.bind(backEnd);
    this.checkRoom = backEnd.checkRoom?.bind(backEnd);
    this.asOf = backEnd.asOf?.bind(backEnd);
  }

  async append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position> {
    const { backEnd } = this;
    if (bytesOf(events) <= MAX_APPEND_BYTES) return backEnd.append(stream, expectedRevision, events);
    // Nothing may be refused once the first event is stored.
    prepareAppend(stream, expectedRevision, events, this.maxAppendBytes, this.maxAppendBytes);
    const fitting: NewEvent[] = [];
    for (const event of events)
      fitting.push(eventBytes(event) > MAX_APPEND_BYTES ? await referTo(backEnd, event) : event);
    if (bytesOf(fitting) <= (backEnd.maxAppendBytes ?? MAX_APPEND_BYTES))
      return backEnd.append(stream, expectedRevision, fitting);

    const [first, ...others] = fitting as [NewEvent, ...NewEvent[]];
    const reference = isReference(first) ? first : await referTo(backEnd, first);
    const head = { ...reference, data: { ...reference.data, rest: await storeRest(backEnd, others) } };
    await backEnd.append(stream, expectedRevision, [head]);
    await this.finish({ ...head, stream, revision: expectedRevision + 1 }, others);
    const last = expectedRevision + events.length;
    for await (const [event] of backEnd.read(stream, { after: last - 1, through: last }))
      return event!.position;
    throw new Error(`Stream ${stream} has lost its event ${last}.`);
  }

  async *read(
    stream: string,
    { after = 0, through }: { after?: number; through?: number } = {},
  ): AsyncIterable<RecordedEvent[]> {
    for (let due = 0, pass = 0; pass === 0 || after < Math.min(due, through ?? due); pass++) {
      // Within `asOf`, what others have appended may take a moment to show.
      if (pass > 1) await sleep(CATCH_UP_MS);
      for await (const page of this.backEnd.read(stream, { after, through })) {
        after = page.at(-1)?.revision ?? after;
        if (!page.some(isReference)) yield page;
        else
          for (const part of partsOf(page)) {
            const last = part.at(-1)!;
            const whole = await this.whole(part);
            if (isReference(last) && !isReference(whole.at(-1)!))
              due = Math.max(due, last.revision + (last.data.rest?.events ?? 0));
            yield whole;
          }
      }
    }
  }

  async readAll(query: AllQuery): Promise<EventPage> {
    const page = await this.backEnd.readAll(query);
    if (!page.events.some(isReference)) return page;
    const events = await this.whole(partsOf(page.events)[0]!);
    return { events, position: events.length < page.events.length ? events.at(-1)!.position : page.position };
  }

  async *follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    for await (const page of this.backEnd.follow(query, signal)) {
      if (!page.events.some(isReference)) yield page;
      else
        for (const part of partsOf(page.events)) {
          const last = part.at(-1)!;
          const position = last === page.events.at(-1) ? page.position : last.position;
          yield { events: await this.whole(part), position };
        }
    }
  }

  revisions(streams: readonly string[]): Promise<number[]> {
    return this.backEnd.revisions(streams);
  }

  head(): Promise<Position> {
    return this.backEnd.head();
  }

  close(): Promise<void> {
    return this.backEnd.close();
  }

  /** Events of which only the last may be a reference. */
  private async whole(part: RecordedEvent[]): Promise<RecordedEvent[]> {
    const last = part.at(-1)!;
    if (!isReference(last) || !(await this.finish(last))) return part;
    return part.with(-1, await resolved(this.backEnd, last));
  }

  /** Appends what is missing of the append that `head` begins. False where its pieces are damaged. */
  private finish(
    { id, stream, revision, data: { rest } }: ReferenceEvent & Pick<RecordedEvent, 'stream' | 'revision'>,
    known?: NewEvent[],
  ): Promise<boolean> {
    if (!rest) return Promise.resolve(true);
    const { backEnd, finishing } = this;
    const work = async (): Promise<boolean> => {
      if ((await backEnd.revisions([stream]))[0]! >= revision + rest.events) return true;
      const events = known ?? (await readRest(backEnd, rest));
      if (events) await fillStream(backEnd, stream, revision, events, (from) => endOfAppend(events, from));
      return events !== undefined;
    };
    if (!finishing.has(id))
      finishing.set(
        id,
        work().finally(() => finishing.delete(id)),
      );
    return finishing.get(id)!;
  }
}

function bytesOf(events: readonly NewEvent[]): number {
  return events.reduce((total, event) => total + measured(event), 0);
}

/** Short appends let other writers in between. */
function endOfAppend(events: readonly NewEvent[], from: number): number {
  let [to, bytes] = [from + 1, measured(events[from]!)];
  while (to < events.length && (bytes += measured(events[to]!)) <= MAX_APPEND_BYTES) to++;
  return to;
}

/** A page is cut after each reference, so that it holds no more than one large event. */
function partsOf(events: readonly RecordedEvent[]): RecordedEvent[][] {
  const parts: RecordedEvent[][] = [[]];
  for (const event of events) {
    parts.at(-1)!.push(event);
    if (isReference(event)) parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}
