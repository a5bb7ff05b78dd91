import { type EventStore, openEventStore, type Position } from '@porteo/event-store';
import { PiecedStore } from '../../libs/event-store/src/pieces/pieced-store';

/** One SQLite database in memory. Each process has a store of its own on it, which remembers what that process has seen. */
export class SharedStore {
  private constructor(private readonly first: any) {}

  static async open() {
    return new SharedStore(((await openEventStore(':memory:')) as PiecedStore).backEnd);
  }

  connect(): EventStore {
    const { constructor: Store, path, db, sql } = this.first;
    return new PiecedStore(new Store(path, db, sql));
  }

  /** As a switch to a copy that had got no further. */
  loseAfter(position: Position) {
    this.first.db.prepare('DELETE FROM events WHERE position > ?').run(Number(position));
    this.first.db.exec('DELETE FROM streams WHERE id NOT IN (SELECT stream FROM events)');
  }

  close() {
    return this.first.close();
  }
}
