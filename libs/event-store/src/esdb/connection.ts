import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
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
import { message } from '@porteo/messages';
import { deadline } from '../deadline';
import { InvalidPosition, StoreUnavailable, StoreUnusable } from '../errors';
import { toPosition } from './events';

/** The longest that the server may stay silent. The client sets no deadline on reads. */
const DEADLINE_MS = 15_000;
const CAUGHT_UP = Symbol('caught up');

/** A follower may not have the last acknowledged append yet. */
const AT_LEADER = { requiresLeader: true };

const MAX_REDIRECTS = 4;
const REDIRECT_WAIT_MS = 25;

/** gRPC's own numbers, for a state of a channel and for a status. */
const [READY, INVALID_ARGUMENT] = [2, 3];

interface Channel {
  watchConnectivityState(state: number, deadline: number, changed: () => void): void;
}

/** The few calls that the store makes, each with a deadline and with the store's own errors. */
export class Connection {
  private readonly client: EventStoreDBClient;
  private closed = false;
  private isWatched = false;
  private redirects = 0;
  private drops = 0;
  /** Rises whenever the next call may reach another server than the last did. */
  breaks = 0;

  constructor(readonly url: string) {
    try {
      this.client = EventStoreDBClient.connectionString(url);
    } catch {
      // The client's own message quotes the URL, with its password.
      throw new StoreUnusable(
        url,
        message('store-url-unreadable', { example: 'esdb://user:password@host:port?tls=true' }),
      );
    }
    // The client's batch append has no deadline, and one broken stream fails every append in the process.
    // This makes it use the plain call, which every server has.
    Object.assign(this.client, { supports: () => Promise.resolve(false) });
  }

  /**
   * A follower refuses a call, and names the leader. The client then connects there, but repeats neither that call
   * nor the others that it cuts off. It also drops a sound connection where a large settlement has held the thread
   * past the answer to a ping. So a call that loses its connection is tried once more.
   */
  async atLeader<T>(work: () => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const { redirects, drops } = this;
      try {
        const answer = await work();
        if (!this.isWatched) this.watch().catch(() => this.noteBreak());
        return answer;
      } catch (error) {
        const isRedirected = error instanceof StoreUnavailable && this.redirects !== redirects;
        const isDropped = error instanceof StoreUnavailable && this.drops !== drops && attempt === 1;
        if (!(isRedirected || isDropped) || attempt > MAX_REDIRECTS) throw error;
        await sleep(attempt * REDIRECT_WAIT_MS);
      }
    }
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

  /** The first is the record at the position. */
  readAllForwards(fromPosition: LogPosition, maxCount: number): AsyncIterable<LogEvent> {
    const call = this.open().readAll({ ...AT_LEADER, direction: 'forwards', fromPosition, maxCount });
    return this.events(call, () => call.cancel());
  }

  /** Hands over the events after a position whose streams match, also those to come. Answers with the way to stop. */
  subscribe(
    fromPosition: LogPosition,
    regex: string,
    onEnd: () => void,
    onEvent: (logged: LogEvent) => void,
  ): () => void {
    const filter = streamNameFilter({ regex, checkpointInterval: 32 });
    const call = this.open().subscribeToAll({ ...AT_LEADER, fromPosition, filter });
    call.on('data', ({ event }) => event && onEvent(event));
    call.on('error', onEnd).on('end', onEnd);
    return () => void call.unsubscribe().catch(() => undefined);
  }

  /** The events after a position whose streams match, to the end of the log. Only a subscription can filter. */
  catchUp(fromPosition: LogPosition | 'start', regex: string): AsyncIterable<LogEvent> {
    const checkpointReached = (): void => void call.emit('progress');
    const filter = streamNameFilter({ regex, checkpointInterval: 32, checkpointReached });
    const call = this.open().subscribeToAll({ ...AT_LEADER, fromPosition, filter });
    call.once('caughtUp', () => call.push(CAUGHT_UP));
    return this.events(call, () => call.unsubscribe(), fromPosition);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.client.dispose();
  }

  private async *events(
    source: unknown,
    cancel: () => Promise<void>,
    catchUpFrom?: LogPosition | 'start',
  ): AsyncIterable<LogEvent> {
    const call = source as Readable;
    const silence = deadline(DEADLINE_MS, () => call.destroy(new Error('it did not answer in time')));
    call.on('progress', () => silence.restart()).on('error', () => undefined);
    try {
      const items = call.iterator({ destroyOnReturn: false });
      for await (const item of items as AsyncIterable<ResolvedEvent | typeof CAUGHT_UP>) {
        if (item === CAUGHT_UP) return;
        silence.restart();
        if (item.event) yield item.event;
      }
      // A call that was cut short must not pass for one that found nothing more.
      if (catchUpFrom || this.closed) throw new Error('the call ended early');
    } catch (error) {
      // A position is a count of bytes, and one from another log may lie inside a record of this one.
      if (typeof catchUpFrom === 'object' && isInvalidArgument(error))
        throw new InvalidPosition(toPosition(catchUpFrom));
      if (errorType(error) !== ErrorType.STREAM_NOT_FOUND) throw this.explain(error);
    } finally {
      silence.clear();
      // The client forgets a call only once it has been read to its end.
      call.resume();
      cancel().catch(() => undefined);
    }
  }

  /** gRPC connects again without a word to its caller. */
  private async watch(): Promise<void> {
    this.isWatched = true;
    const channel = await (this.client as unknown as { getChannel(): Promise<Channel> }).getChannel();
    channel.watchConnectivityState(READY, Infinity, () => this.noteBreak());
  }

  private noteBreak(): void {
    this.isWatched = false;
    this.breaks++;
  }

  private open(): EventStoreDBClient {
    if (this.closed) throw new StoreUnavailable(this.url, message('store-closed'));
    return this.client;
  }

  private explain(error: unknown): Error {
    if (error instanceof StoreUnavailable) return error;
    this.breaks++;
    if (errorType(error) === ErrorType.NOT_LEADER) this.redirects++;
    if (errorType(error) === ErrorType.UNAVAILABLE) this.drops++;
    if (errorType(error) === ErrorType.MAXIMUM_APPEND_SIZE_EXCEEDED)
      return new StoreUnusable(this.url, message('store-append-limit'));
    const lasting = [ErrorType.ACCESS_DENIED, ErrorType.STREAM_DELETED];
    const Failure =
      lasting.includes(errorType(error)) || isInvalidArgument(error) ? StoreUnusable : StoreUnavailable;
    return new Failure(this.url, (error as Error).message);
  }
}

function isInvalidArgument(error: unknown): boolean {
  return (error as { code?: number }).code === INVALID_ARGUMENT;
}

function errorType(error: unknown): ErrorType {
  return (error as { type?: ErrorType }).type ?? ErrorType.UNKNOWN;
}
