import type { Readable } from 'node:stream';
import {
  ErrorType,
  type EventData,
  EventStoreDBClient,
  type Position as LogPosition,
  type ReadStreamOptions,
  type RecordedEvent as LogEvent,
  type ResolvedEvent,
  streamNameFilter,
} from '@eventstore/db-client';
import { StoreUnavailable, StoreUnusable } from '../errors';

/** The longest that the server may stay silent. The client sets no deadline on reads. */
const DEADLINE_MS = 15_000;
const CAUGHT_UP = Symbol('caught up');

/** A follower may not have the last acknowledged append yet. */
const AT_LEADER = { requiresLeader: true };

/** The few calls that the store makes, each with a deadline and with the store's own errors. */
export class Connection {
  private readonly client: EventStoreDBClient;
  private closed = false;

  constructor(readonly url: string) {
    try {
      this.client = EventStoreDBClient.connectionString(url);
    } catch {
      // The client's own message quotes the URL, with its password.
      const remedy = 'Write esdb://user:password@host:port?tls=true.';
      throw new StoreUnusable(url, `the URL, or a file that it names, cannot be read. ${remedy}`);
    }
    // The client's batch append has no deadline, and one broken stream fails every append in the process.
    // This makes it use the plain call, which every server has.
    Object.assign(this.client, { supports: () => Promise.resolve(false) });
  }

  /** `count` is how many events the stream must hold. A repeat may be answered without a position. */
  async append(
    stream: string,
    count: number,
    events: EventData[],
  ): Promise<{ success: boolean; position?: LogPosition }> {
    const expectedRevision = count === 0 ? 'no_stream' : BigInt(count - 1);
    try {
      return await this.open().appendToStream(stream, events, {
        ...AT_LEADER,
        expectedRevision,
        deadline: DEADLINE_MS,
      });
    } catch (error) {
      if (errorType(error) === ErrorType.WRONG_EXPECTED_VERSION) return { success: false };
      throw this.explain(error);
    }
  }

  readStream(stream: string, options: ReadStreamOptions): AsyncIterable<LogEvent> {
    const call = this.open().readStream(stream, { ...AT_LEADER, ...options });
    return this.events(call, () => call.cancel());
  }

  async lastOf(stream: string): Promise<LogEvent | undefined> {
    let last: LogEvent | undefined;
    for await (last of this.readStream(stream, { direction: 'backwards', fromRevision: 'end', maxCount: 1 }));
    return last;
  }

  readAllBackwards(fromPosition: LogPosition | 'end', maxCount: number): AsyncIterable<LogEvent> {
    const call = this.open().readAll({ ...AT_LEADER, direction: 'backwards', fromPosition, maxCount });
    return this.events(call, () => call.cancel());
  }

  /** The events after a position whose streams match, to the end of the log. Only a subscription can filter. */
  catchUp(fromPosition: LogPosition | 'start', regex: string): AsyncIterable<LogEvent> {
    const checkpointReached = (): void => void call.emit('progress');
    const filter = streamNameFilter({ regex, checkpointInterval: 32, checkpointReached });
    const call = this.open().subscribeToAll({ ...AT_LEADER, fromPosition, filter });
    call.once('caughtUp', () => call.push(CAUGHT_UP));
    return this.events(call, () => call.unsubscribe(), true);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.client.dispose();
  }

  private async *events(
    source: unknown,
    cancel: () => Promise<void>,
    mustCatchUp = false,
  ): AsyncIterable<LogEvent> {
    const call = source as Readable;
    const silence = setTimeout(() => call.destroy(new Error('it did not answer in time')), DEADLINE_MS);
    call.on('progress', () => silence.refresh()).on('error', () => undefined);
    try {
      const items = call.iterator({ destroyOnReturn: false });
      for await (const item of items as AsyncIterable<ResolvedEvent | typeof CAUGHT_UP>) {
        if (item === CAUGHT_UP) return;
        silence.refresh();
        if (item.event) yield item.event;
      }
      // A call that was cut short must not pass for one that found nothing more.
      if (mustCatchUp || this.closed) throw new Error('the call ended early');
    } catch (error) {
      if (errorType(error) !== ErrorType.STREAM_NOT_FOUND) throw this.explain(error);
    } finally {
      clearTimeout(silence);
      // The client forgets a call only once it has been read to its end.
      call.resume();
      cancel().catch(() => undefined);
    }
  }

  private open(): EventStoreDBClient {
    if (this.closed) throw new StoreUnavailable(this.url, 'it has been closed');
    return this.client;
  }

  private explain(error: unknown): Error {
    if (error instanceof StoreUnavailable) return error;
    const lasting = [
      ErrorType.ACCESS_DENIED,
      ErrorType.STREAM_DELETED,
      ErrorType.MAXIMUM_APPEND_SIZE_EXCEEDED,
    ];
    const Failure = lasting.includes(errorType(error)) ? StoreUnusable : StoreUnavailable;
    return new Failure(this.url, (error as Error).message);
  }
}

function errorType(error: unknown): ErrorType {
  return (error as { type?: ErrorType }).type ?? ErrorType.UNKNOWN;
}
