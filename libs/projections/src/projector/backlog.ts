import type { EventPage } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import type { Directory } from '@porteo/ledger';
import { type Checkpoint, checkpointAfter } from '../database/checkpoint';
import { touchOf } from './touch';

/** All that has happened to a contract since it was last projected. */
export interface DueContract {
  contract: string;
  /** The months whose readings changed. */
  months: Set<Month>;
  /** Whether anything but readings did. */
  whole: boolean;
}

interface Entry extends DueContract {
  /** The checkpoint cannot pass this until the contract is projected. */
  since: Checkpoint;
  sinceMs: number;
  /** It has events of its own, and not only a shared price. */
  urgent: boolean;
}

/** The contracts that events have touched, oldest first. A burst of events for one contract is one entry. */
export class Backlog {
  private readonly entries = new Map<string, Entry>();
  /** Those with readings that `takeFresh` has not given yet. */
  private readonly fresh = new Set<Entry>();

  constructor(
    private readonly directory: Pick<Directory, 'all'>,
    /** How far the events have been read. */
    public read: Checkpoint,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  get hasFresh(): boolean {
    return this.fresh.size > 0;
  }

  /** How far every event is projected, once the entries that were taken are. */
  get reached(): Checkpoint {
    return this.oldest?.since ?? this.read;
  }

  get waitedMs(): number {
    return this.oldest ? performance.now() - this.oldest.sinceMs : 0;
  }

  private get oldest(): Entry | undefined {
    return this.entries.values().next().value;
  }

  async note(page: EventPage): Promise<void> {
    const touches = page.events.flatMap((event) => touchOf(event) ?? []);
    const everyone = touches.some(({ contract }) => contract === null) ? await this.directory.all() : [];
    for (const { contract, month, onlyAccounts } of touches) {
      if (contract === null) continue;
      const entry = this.entry(contract);
      entry.urgent = true;
      if (month) entry.months.add(month);
      else if (!onlyAccounts) entry.whole = true;
      if (month) this.fresh.add(entry);
    }
    for (const { id } of everyone) this.entry(id).whole = true;
    this.read = checkpointAfter(page, this.read);
  }

  /** Makes a contract due as a whole, without an event. */
  add(contract: string, months: readonly Month[]): void {
    const entry = this.entry(contract);
    entry.whole = true;
    for (const month of months) entry.months.add(month);
  }

  /** With `urgentFirst`, a new reading does not queue behind all the contracts that a shared price touched. */
  take(urgentFirst: boolean, except: { has(contract: string): boolean }): DueContract | undefined {
    const entries = [...this.entries.values()].filter(({ contract }) => !except.has(contract));
    const entry = (urgentFirst && entries.find(({ urgent }) => urgent)) || entries[0];
    if (!entry) return undefined;
    this.entries.delete(entry.contract);
    this.fresh.delete(entry);
    return entry;
  }

  /** The next contracts with new readings. They stay in the backlog. */
  takeFresh(most: number): DueContract[] {
    const taken: DueContract[] = [];
    for (const entry of this.fresh) {
      this.fresh.delete(entry);
      if (taken.push(entry) === most) break;
    }
    return taken;
  }

  private entry(contract: string): Entry {
    let entry = this.entries.get(contract);
    if (!entry) {
      entry = {
        contract,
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
