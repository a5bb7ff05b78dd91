import { LRUCache } from 'lru-cache';
import { asOf, type EventStore } from '@porteo/event-store';
import { type Checkpoint, locate } from './checkpoint';
import { SHARD_COUNT } from './shards';

/** Where a set of views comes from. `lost-events`: from this store or a copy of it, with events that it now lacks. */
export type Origin = 'this-store' | 'lost-events' | 'another-store';

/** Tells whether views were made from one store. Only those may be shown or continued. */
export class OriginCheck {
  /** The store refuses to answer once it lacks an event that it has shown, so one look at each is enough. */
  private readonly found = new LRUCache<string, true>({ max: 2 * SHARD_COUNT });

  constructor(private readonly store: EventStore) {}

  /** Each is checked: after a loss, one shard may have gone on in the new history while another stands in the old. */
  async of(checkpoints: readonly Checkpoint[]): Promise<Origin> {
    for (const checkpoint of checkpoints) {
      if (await this.holds(checkpoint)) continue;
      const { store } = checkpoint;
      return store && store === (await this.store.identity?.()) ? 'lost-events' : 'another-store';
    }
    return 'this-store';
  }

  async trusts(checkpoints: readonly Checkpoint[]): Promise<boolean> {
    return (await this.of(checkpoints)) === 'this-store';
  }

  private async holds(checkpoint: Checkpoint): Promise<boolean> {
    const last = checkpoint.newest ?? checkpoint.last;
    if (!last) return true;
    const key = `${last.position} ${last.id}`;
    if (this.found.get(key)) return true;
    const position = await asOf(this.store, last.position, () => locate(this.store, { ...checkpoint, last }));
    if (position === last.position) this.found.set(key, true);
    return position === last.position;
  }
}
