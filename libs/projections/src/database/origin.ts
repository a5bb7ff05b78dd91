import type { EventStore } from '@porteo/event-store';
import { type Checkpoint, locate } from './checkpoint';

/** Where a set of views comes from. `lost-events`: from this store or a copy of it, with events that it now lacks. */
export type Origin = 'this-store' | 'lost-events' | 'another-store';

/** Tells whether views were made from one store. Only those may be shown or continued. */
export class OriginCheck {
  /** The store refuses to answer once it lacks an event that it has shown, so one look is enough. */
  private found?: string;

  constructor(private readonly store: EventStore) {}

  async of(checkpoint: Checkpoint): Promise<Origin> {
    const last = checkpoint.newest ?? checkpoint.last;
    if (!last) return 'this-store';
    const key = `${last.position} ${last.id}`;
    if (key === this.found || (await locate(this.store, { ...checkpoint, last })) === last.position) {
      this.found = key;
      return 'this-store';
    }
    const { store } = checkpoint;
    return store && store === (await this.store.identity?.()) ? 'lost-events' : 'another-store';
  }

  async trusts(checkpoint: Checkpoint): Promise<boolean> {
    return (await this.of(checkpoint)) === 'this-store';
  }
}
