import type { EventPage, Position } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import type { Directory } from '@porteo/ledger';
import { type Checkpoint, checkpointAfter, earliestOf } from '../database/checkpoint';
import type { Checkpoints } from '../database/shard-writer';
import { type Shard, shardOf } from '../database/shards';
import { touchOf } from './touch';

/** All that has happened to a contract since it was last projected. */
export interface DueContract {
  contract: string;
  /** The months whose readings changed. */
  months: Set<Month>;
  /** Whether anything but readings did. */
  whole: boolean;
}

export interface BacklogEntry extends DueContract {
  shard: Shard;
  /** Its shard's checkpoint cannot pass this until the contract is projected. */
  since: Checkpoint;
  sinceMs: number;
  /** It has events of its own, and not only a shared price. */
  urgent: boolean;
}

type Test = (entry: BacklogEntry) => boolean;

/** The contracts of some shards that events have touched, oldest first. A burst of events for one contract is one entry. */
export class Backlog {
  /** How far the events have been read. */
  read: Checkpoint;
  /** When readings last came, for any of its contracts. */
  heardMs = -Infinity;
  private readonly entries = new Map<string, BacklogEntry>();
  /** Those with readings that `takeFresh` has not given yet. */
  private readonly fresh = new Set<BacklogEntry>();
  /** Those that are being projected. Such a contract may have a new entry too, which waits. */
  private readonly taken = new Map<string, BacklogEntry>();

  constructor(
    private readonly directory: Pick<Directory, 'all'>,
    /** Where each shard begins. */
    private readonly starts: Checkpoints,
  ) {
    this.read = earliestOf([...starts.values()]);
  }

  get size(): number {
    return this.entries.size;
  }

  /** Those that wait or are being projected. */
  get all(): BacklogEntry[] {
    return [...this.taken.values(), ...this.entries.values()];
  }

  /** For each shard, how far every event is projected. */
  get reached(): Checkpoints {
    const reached = new Map([...this.starts.keys()].map((shard) => [shard, this.read]));
    for (const { shard, since } of this.all)
      if (since.position < reached.get(shard)!.position) reached.set(shard, since);
    for (const [shard, start] of this.starts)
      if (start.position > reached.get(shard)!.position) reached.set(shard, start);
    return reached;
  }

  covers(contract: string): boolean {
    return this.starts.has(shardOf(contract));
  }

  async note(page: EventPage): Promise<void> {
    const touches = page.events.flatMap((event) => {
      const touch = touchOf(event);
      return touch ? [{ ...touch, position: event.position }] : [];
    });
    const shared = touches.findLast(({ contract }) => contract === null);
    const everyone = shared ? await this.directory.all() : [];
    for (const { contract, month, onlyAccounts, position } of touches) {
      if (contract === null || !this.lacks(contract, position)) continue;
      const entry = this.entry(contract);
      entry.urgent = true;
      if (month) this.heardMs = performance.now();
      if (month) entry.months.add(month);
      else if (!onlyAccounts) entry.whole = true;
      if (month) this.fresh.add(entry);
    }
    for (const { id } of everyone) if (this.lacks(id, shared!.position)) this.entry(id).whole = true;
    this.read = checkpointAfter(page, this.read);
  }

  /** Makes a contract due as a whole, without an event. */
  add(contract: string, months: readonly Month[]): void {
    const entry = this.entry(contract);
    entry.whole = true;
    for (const month of months) entry.months.add(month);
  }

  /** The oldest that passes. With `urgentFirst`, a new reading does not queue behind all the contracts that a shared price touched. */
  next(passes: Test, urgentFirst = false): BacklogEntry | undefined {
    const urgent = urgentFirst && this.first(this.entries.values(), (entry) => entry.urgent && passes(entry));
    return urgent || this.first(this.entries.values(), passes);
  }

  /** It holds its shard's checkpoint back until `finish`. */
  take(entry: BacklogEntry): void {
    this.entries.delete(entry.contract);
    this.fresh.delete(entry);
    this.taken.set(entry.contract, entry);
  }

  finish(contract: string): void {
    this.taken.delete(contract);
  }

  hasFresh(passes: Test): boolean {
    return this.first(this.fresh, passes) !== undefined;
  }

  /** The next contracts with new readings. They stay in the backlog. */
  takeFresh(most: number, passes: Test): BacklogEntry[] {
    const some: BacklogEntry[] = [];
    for (let entry; some.length < most && (entry = this.first(this.fresh, passes)); some.push(entry))
      this.fresh.delete(entry);
    return some;
  }

  private first(entries: Iterable<BacklogEntry>, passes: Test): BacklogEntry | undefined {
    for (const entry of entries) if (!this.taken.has(entry.contract) && passes(entry)) return entry;
    return undefined;
  }

  private lacks(contract: string, position: Position): boolean {
    const start = this.starts.get(shardOf(contract));
    return start !== undefined && start.position < position;
  }

  private entry(contract: string): BacklogEntry {
    let entry = this.entries.get(contract);
    if (!entry) {
      entry = {
        contract,
        shard: shardOf(contract),
        months: new Set(),
        whole: false,
        urgent: false,
        since: this.read,
        sinceMs: performance.now(),
      };
      this.entries.set(contract, entry);
    }
    return entry;
  }
}
