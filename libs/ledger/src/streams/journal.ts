import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import {
  type EventStore,
  MAX_APPEND_BYTES,
  measured,
  type NewEvent,
  RevisionConflict,
  StoreUnavailable,
} from '@porteo/event-store';
import { Refusal } from '@porteo/kernel';
import { CodedError, errorMessage, type Message, message, verbatim } from '@porteo/messages';
import { evolved, type Fact, factOf, type Loaded, type Recorded, type StreamKind, versionOf } from './facts';
import { inOneGo } from './growing';
import { inParts } from './in-parts';
import { Turns } from './turns';

export interface JournalOptions {
  now?: () => Date;
  /** The most memory that remembered states may hold. */
  cacheBytes?: number;
  /** Entries share an append up to this size. */
  appendBytes?: number;
  /** Waits after a lost race. */
  backOff?: (attempt: number) => Promise<void>;
}

/** Facts that are stored together or not at all, and who caused them. */
export interface Entry<F extends Fact> {
  by: string;
  facts: readonly F[];
}

export interface Decision<F extends Fact, Result> {
  entries: readonly Entry<F>[];
  result: Result;
  /** The time that the events get, for a decision that rests on it. By default, that of the append. */
  at?: string;
  /** Only for released programs that call the journal. Our own dry runs decide on a `DraftJournal`. */
  dryRun?: boolean;
}

/** Try again later: more is being written than the store can take. */
export class Overloaded extends CodedError {
  override name = 'Overloaded';

  constructor(reason: Message | string) {
    super(typeof reason === 'string' ? verbatim(reason) : reason);
  }
}

const DEFAULT_CACHE_BYTES = 512 * 2 ** 20;
const MAX_ATTEMPTS = 50;
const ENTRY_BYTES = 500;
const WRITE_FAULT_MS = 5000;

/**
 * The event store, seen as states. A state is remembered between uses, and brought up to the
 * stream's end before each one: the memory saves reading, and never stands in for the store.
 */
export class Journal {
  readonly now: () => Date;
  private readonly appendBytes: number;
  private readonly backOff: (attempt: number) => Promise<void>;
  private readonly cache: LRUCache<string, Loaded<unknown>>;
  private readonly reading = new Turns();
  private failedWrite?: { reason: Message; atMs: number };

  constructor(
    readonly store: EventStore,
    options: JournalOptions = {},
    readonly writing = new Turns(),
  ) {
    this.now = options.now ?? ((): Date => new Date());
    this.appendBytes = options.appendBytes ?? MAX_APPEND_BYTES;
    this.backOff = options.backOff ?? ((attempt): Promise<void> => sleep(Math.random() * attempt * 4));
    this.cache = new LRUCache({ maxSize: options.cacheBytes ?? DEFAULT_CACHE_BYTES });
  }

  /**
   * Why the last append failed: a store with a full disk still answers every read. It lapses after a few
   * seconds, because a service that is held to be unwell is sent no write that could show it well again.
   */
  get codedWriteFault(): Message | undefined {
    const { failedWrite } = this;
    return failedWrite && performance.now() - failedWrite.atMs < WRITE_FAULT_MS
      ? failedWrite.reason
      : undefined;
  }

  get writeFault(): string | undefined {
    return this.codedWriteFault?.message;
  }

  /** The state with every event so far. A caller that has just asked the stream's revision saves a read by giving it. */
  load<S, F extends Fact>(kind: StreamKind<S, F>, stream: string, head?: number): Promise<Loaded<S>> {
    return this.reading.take(stream, async () => {
      const known = this.cache.get(stream) as Loaded<S> | undefined;
      if (known && head !== undefined && known.revision >= head) return known;
      if (!known && head === 0) return { state: kind.initial(), revision: 0 };
      try {
        const loaded = await this.fold(kind, stream, known ?? (await this.startOf(kind, stream)));
        if (loaded !== known)
          this.cache.set(stream, loaded, { size: ENTRY_BYTES + kind.bytes(loaded.state) });
        return loaded;
      } catch (error) {
        // It may have been changed in place, part of the way.
        this.cache.delete(stream);
        throw error;
      }
    });
  }

  /** For a draft: a state that it may evolve, if one is cached at no later a revision and its kind can be copied. */
  copyOfCached<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    atMost: number,
  ): Promise<Loaded<S> | undefined> {
    // In turn, because a state that is being brought up to date is ahead of its cached revision.
    return this.reading.take(stream, () => {
      const known = this.cache.get(stream) as Loaded<S> | undefined;
      const isUsable = known && known.revision <= atMost;
      return Promise.resolve(isUsable && kind.copy ? { ...known, state: kind.copy(known.state) } : undefined);
    });
  }

  /** Frees the memory of a state that will not be needed soon. */
  forget(stream: string): void {
    this.cache.delete(stream);
  }

  /** The state as it was at a revision, read afresh from the stream's own events. */
  loadAt<S, F extends Fact>(kind: StreamKind<S, F>, stream: string, revision: number): Promise<Loaded<S>> {
    return this.fold(kind, stream, undefined, revision);
  }

  /** `loadAt`, remembered. Only for a kind whose states never change in place, and a revision that exists. */
  async loadPast<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    revision: number,
  ): Promise<Loaded<S>> {
    // No stream's name begins with $.
    const key = `$${revision} ${stream}`;
    const known = [stream, key]
      .map((name) => this.cache.get(name))
      .find((each) => each?.revision === revision);
    if (known) return known as Loaded<S>;
    const loaded = await this.loadAt(kind, stream, revision);
    if (loaded.revision === revision)
      this.cache.set(key, loaded, { size: ENTRY_BYTES + kind.bytes(loaded.state) });
    return loaded;
  }

  async *events<F extends Fact>(
    kind: StreamKind<unknown, F>,
    stream: string,
    range?: { after?: number; through?: number },
  ): AsyncIterable<Recorded<F>> {
    for await (const page of inParts(this.store.read(stream, range)))
      for (const event of page) yield factOf(kind, event);
  }

  /**
   * Loads, decides and appends at the revision that it loaded. Where another process got there first, it
   * decides again on what that one stored. Entries too large for one append go in several, each entry whole.
   */
  transact<S, F extends Fact, Result>(
    kind: StreamKind<S, F>,
    stream: string,
    decide: (state: S, revision: number) => Decision<F, Result> | Promise<Decision<F, Result>>,
  ): Promise<Result> {
    return this.writing.take(stream, async () => {
      for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
        const { state, revision } = await this.load(kind, stream);
        const { entries, result, at, dryRun } = await decide(state, revision);
        if (dryRun) return result;
        try {
          await this.append(kind, stream, revision, entries, at);
          return result;
        } catch (error) {
          if (!(error instanceof RevisionConflict)) throw error;
          await this.backOff(attempt);
        }
      }
      throw new Overloaded(message('writers-racing', { stream }));
    });
  }

  /** `transact` for a plain decider. Answers with the facts that it stored. */
  execute<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    by: string,
    decide: (state: S) => F[],
    { dryRun }: Pick<Decision<F, F[]>, 'dryRun'> = {},
  ): Promise<F[]> {
    return this.transact(kind, stream, (state) => {
      const facts = decide(state);
      return { entries: [{ by, facts }], result: facts, dryRun };
    });
  }

  /** Notes the outcome of a write for `writeFault`. */
  async watchWrite(write: Promise<unknown>): Promise<void> {
    try {
      await write;
      this.failedWrite = undefined;
    } catch (error) {
      if (error instanceof StoreUnavailable)
        this.failedWrite = { reason: errorMessage(error), atMs: performance.now() };
      throw error;
    }
  }

  /** Where to start reading a stream that is not cached, if not at its beginning. */
  protected async startOf<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
  ): Promise<Loaded<S> | undefined> {
    return kind.snapshot?.(this.store, stream);
  }

  private async fold<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    from: Loaded<S> = { state: kind.initial(), revision: 0 },
    through?: number,
  ): Promise<Loaded<S>> {
    let { state, revision } = from;
    for await (const page of inParts(this.store.read(stream, { after: revision, through }))) {
      state = inOneGo(() => page.reduce((before, event) => evolved(kind, before, event), state));
      revision = page.at(-1)?.revision ?? revision;
    }
    return revision === from.revision ? from : { state, revision };
  }

  private async append<F extends Fact>(
    kind: StreamKind<unknown, F>,
    stream: string,
    revision: number,
    entries: readonly Entry<F>[],
    at = this.now().toISOString(),
  ): Promise<void> {
    const appends: NewEvent[][] = [];
    let room = 0;
    for (const { by, facts } of entries.filter((entry) => entry.facts.length > 0)) {
      const events = facts.map((fact) => ({
        ...fact,
        id: randomUUID(),
        version: kind.earlierVersionFor?.(fact) ?? versionOf(kind, fact.type),
        at,
        by,
      }));
      const bytes = events.reduce((total, event) => total + measured(event), 0);
      const limit = this.store.maxAppendBytes ?? MAX_APPEND_BYTES;
      if (bytes > limit) throw new Refusal(message('change-too-large', { bytes, limit }), 'too-large');
      if (bytes > room) {
        appends.push([]);
        room = this.appendBytes;
      }
      for (const event of events) appends.at(-1)!.push(event);
      room -= bytes;
    }
    for (const events of appends) {
      await this.watchWrite(this.store.append(stream, revision, events));
      revision += events.length;
    }
  }
}
