import { AsyncLocalStorage } from 'node:async_hooks';
import type { RecordedEvent as LogEvent } from '@eventstore/db-client';
import { StoreUnusable } from '../errors';
import type { Position } from '../event-store';
import { MAX_PAGE_BYTES } from '../pages';
import type { Connection } from './connection';
import type { Continuity } from './continuity';
import { streamPattern } from './events';
import { LogEnd } from './log-end';
import { bytesOf, Tail } from './tail';

/** A tail that is further behind than this is begun again at the log's end. */
const MAX_CATCH_UP_RECORDS = 2000;
/** Within `asOf`, the server is still asked once it has been silent for this long. */
const TRUST_MS = 2000;

/** Keeps a `Tail` at the log's end: by one read for all who ask at once, and by a subscription while anyone follows. */
export class TailKeeper {
  private readonly logEnd: LogEnd;
  private readonly needed = new AsyncLocalStorage<Position>();
  private tail?: Tail;
  /** The connection and the count of appends with which the tail was last right, and when the server last spoke. */
  private checked = { breaks: NaN, appends: 0, atMs: 0 };
  private appends = 0;
  private reading?: Promise<Tail>;
  private nextReading?: Promise<Tail>;
  private unsubscribe?: () => void;

  constructor(
    private readonly server: Connection,
    private readonly continuity: Continuity,
    /** Told when the subscription has brought an event. */
    private readonly onEvent: () => void,
  ) {
    this.logEnd = new LogEnd(server);
  }

  get isSubscribed(): boolean {
    return this.unsubscribe !== undefined;
  }

  asOf<T>(position: Position, work: () => T): T {
    return this.needed.run(position, work);
  }

  /** After an append of our own, stored or refused, even a read within `asOf` asks the server. */
  noteAppend(): void {
    this.appends++;
  }

  /** A tail with every append that was acknowledged before the call; within `asOf`, with those up to its position. */
  async current(): Promise<Tail> {
    const [needed, { tail, checked }] = [this.needed.getStore(), this];
    const isTrusted =
      checked.breaks === this.server.breaks &&
      checked.appends === this.appends &&
      performance.now() - checked.atMs < TRUST_MS;
    if (tail && needed !== undefined && needed <= tail.head && isTrusted) return tail;
    if (!this.reading) return this.read();
    // The read that is under way may have been answered before the call.
    return (this.nextReading ??= this.reading
      .catch(() => undefined)
      .then(() => {
        this.nextReading = undefined;
        return this.reading ?? this.read();
      }));
  }

  /** Has the server send each new event. It ends by itself at any fault, and may then be called again. */
  subscribe(): void {
    const { tail, server } = this;
    const { breaks } = server;
    if (this.isSubscribed || !tail || this.checked.breaks !== breaks) return;
    const end = (): void => {
      if (this.unsubscribe === unsubscribe) this.stop();
    };
    const unsubscribe = server.subscribe(tail.end.position, streamPattern(), end, (logged) => {
      if (this.unsubscribe !== unsubscribe || this.tail !== tail || server.breaks !== breaks) return end();
      this.add(tail, [logged]);
      this.checked.atMs = performance.now();
      this.onEvent();
    });
    this.unsubscribe = unsubscribe;
  }

  stop(): void {
    const { unsubscribe } = this;
    this.unsubscribe = undefined;
    unsubscribe?.();
  }

  private read(): Promise<Tail> {
    const reading = this.server.atLeader(async () => {
      const checked = { breaks: this.server.breaks, appends: this.appends, atMs: performance.now() };
      const tail = (await this.extended()) ?? (await this.begun());
      if (tail !== this.tail || checked.breaks !== this.checked.breaks) this.stop();
      [this.tail, this.checked] = [tail, checked];
      return tail;
    });
    return (this.reading = reading.finally(() => (this.reading = undefined)));
  }

  /**
   * A read from the tail's last record gives that record first. So one call brings what is new, and shows that the
   * server has not gone back. Undefined where it shows less.
   */
  private async extended(): Promise<Tail | undefined> {
    const { tail } = this;
    if (!tail) return undefined;
    const [{ end, newest }, { seen }, { breaks }] = [tail, this.continuity, this.server];
    const records: LogEvent[] = [];
    let bytes = 0;
    try {
      for await (const logged of this.server.readAllForwards(end.position, MAX_CATCH_UP_RECORDS)) {
        bytes += bytesOf(logged);
        if (records.push(logged) === MAX_CATCH_UP_RECORDS || bytes > MAX_PAGE_BYTES) return undefined;
      }
    } catch (error) {
      // In another log, the position may lie inside a record.
      this.tail = undefined;
      if (error instanceof StoreUnusable) return undefined;
      throw error;
    }
    const holdsSeen = seen?.id === newest?.id || records.some(({ id }) => id === seen?.id);
    if (records[0]?.id !== end.id || !holdsSeen) return undefined;
    this.continuity.confirm(breaks);
    this.add(tail, records);
    return tail;
  }

  private async begun(): Promise<Tail> {
    const { end, ours } = await this.continuity.atEnd(() => this.logEnd.find());
    return new Tail(end, ours);
  }

  private add(tail: Tail, records: readonly LogEvent[]): void {
    for (const logged of records) tail.add(logged);
    this.continuity.note(tail.newest);
  }
}
