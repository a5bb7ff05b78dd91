import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Append } from './append';
import { RevisionConflict } from './errors';
import { MAX_SQL_APPEND_BYTES, type Position } from './event-store';

const MAX_GROUP_BYTES = MAX_SQL_APPEND_BYTES;
const MAX_GATHER_MS = 5;

/** Stores a group in one transaction. Gives each append's position, or null where its revision conflicts. */
export type Commit = (group: Append[]) => Promise<(Position | null)[]>;

interface Waiting {
  append: Append;
  resolve: (position: Position) => void;
  reject: (error: unknown) => void;
}

/** Lets the appends that arrive together, or during a commit, share the next flush to disk. */
export class GroupCommit {
  private readonly waiting: Waiting[] = [];
  private draining?: Promise<void>;

  constructor(private readonly commit: Commit) {}

  add(append: Append): Promise<Position> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ append, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  async idle(): Promise<void> {
    await this.draining;
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      await this.gather();
      const group = this.takeGroup();
      try {
        const positions = await this.commit(group.map(({ append }) => append));
        group.forEach(({ append, resolve, reject }, index) => {
          const position = positions[index];
          if (position) resolve(position);
          else reject(new RevisionConflict(append.stream, append.expectedRevision));
        });
      } catch (error) {
        // Those behind it fail too, so that nobody waits out one deadline for each group ahead.
        for (const { reject } of [...group, ...this.waiting.splice(0)]) reject(error);
      }
    }
    this.draining = undefined;
  }

  /** Node accepts one connection in each turn of its loop, so requests that came together append one by one. */
  private async gather(): Promise<void> {
    const endMs = performance.now() + MAX_GATHER_MS;
    for (let count = 0; count < this.waiting.length && performance.now() < endMs;) {
      count = this.waiting.length;
      await nextTurn();
    }
  }

  private takeGroup(): Waiting[] {
    let bytes = 0;
    const end = this.waiting.findIndex(({ append }) => (bytes += append.bytes) > MAX_GROUP_BYTES);
    return this.waiting.splice(0, end < 0 ? this.waiting.length : end);
  }
}
