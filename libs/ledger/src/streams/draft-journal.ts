import { DraftStore } from './draft-store';
import type { Fact, Loaded, StreamKind } from './facts';
import { Journal, type JournalOptions } from './journal';

/**
 * A journal over a draft of its parent's store. It reads a stream through the parent, and so from the parent's cache,
 * until it writes to that stream. From then on it has a state of its own: the parent never sees a drafted event.
 */
export class DraftJournal extends Journal {
  declare readonly store: DraftStore;
  private readonly forgotten = new Set<string>();

  constructor(
    private readonly parent: Journal,
    options?: JournalOptions,
  ) {
    // Sharing turns makes dry runs of one stream wait for each other, so the second finds the first one's results.
    super(new DraftStore(parent.store), { ...options, now: parent.now }, parent.writing);
  }

  /** @throws RevisionConflict where someone else has written to a drafted stream. */
  async commit(): Promise<void> {
    await this.parent.watchWrite(this.store.commit());
    for (const stream of this.forgotten) this.parent.forget(stream);
  }

  override load<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    head?: number,
  ): Promise<Loaded<S>> {
    return this.store.touched.has(stream)
      ? super.load(kind, stream, head)
      : this.parent.load(kind, stream, head);
  }

  override loadPast<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    revision: number,
  ): Promise<Loaded<S>> {
    return revision > this.store.baseOf(stream)
      ? super.loadPast(kind, stream, revision)
      : this.parent.loadPast(kind, stream, revision);
  }

  /** The parent keeps its state until the commit, because a dry run is often followed by the write itself. */
  override forget(stream: string): void {
    super.forget(stream);
    this.forgotten.add(stream);
  }

  override async copyOfCached<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
    atMost: number,
  ): Promise<Loaded<S> | undefined> {
    const own = await super.copyOfCached(kind, stream, atMost);
    return own ?? this.parent.copyOfCached(kind, stream, Math.min(atMost, this.store.baseOf(stream)));
  }

  /** A cached state or a snapshot from after the draft's base holds events that the draft does not have. */
  protected override async startOf<S, F extends Fact>(
    kind: StreamKind<S, F>,
    stream: string,
  ): Promise<Loaded<S> | undefined> {
    const base = this.store.baseOf(stream);
    const start = (await this.parent.copyOfCached(kind, stream, base)) ?? (await super.startOf(kind, stream));
    return start && start.revision <= base ? start : undefined;
  }
}
