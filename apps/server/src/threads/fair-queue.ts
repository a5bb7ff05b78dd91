import { message } from '@porteo/messages';
import { Problem } from '../http/problems';

export interface QueueLimits {
  running: number;
  /** Fewer than `running`, so that one key never takes every place. */
  runningPerKey: number;
  waiting: number;
  waitingPerKey: number;
}

interface KeyState {
  running: number;
  waiting: Set<() => void>;
  /** The count of starts, by any key, at this key's last one. */
  lastStart: number;
}

/** Shares a few places among keys. A free place goes to the key that holds fewest, and then to the one served longest ago. */
export class FairQueue {
  private readonly keys = new Map<string, KeyState>();
  private starts = 0;
  running = 0;
  waiting = 0;

  constructor(private readonly limits: QueueLimits) {}

  /**
   * Runs `work` in its turn. If `gone` aborts first, it is never begun.
   * @throws Problem at once where the queue is full.
   */
  async run<T>(key: string, gone: AbortSignal, work: () => Promise<T>): Promise<T> {
    gone.throwIfAborted();
    const state = this.keys.get(key) ?? { running: 0, waiting: new Set(), lastStart: 0 };
    this.checkRoom(state);
    this.keys.set(key, state);
    try {
      await this.turnOf(state, gone);
      return await work().finally(() => {
        state.running--;
        this.running--;
        this.admit();
      });
    } finally {
      if (state.running + state.waiting.size === 0) this.keys.delete(key);
    }
  }

  private checkRoom(state: KeyState): void {
    const { waiting, waitingPerKey } = this.limits;
    if (state.waiting.size >= waitingPerKey)
      throw new Problem(429, message('key-has-too-much-work', { limit: waitingPerKey }));
    if (this.waiting >= waiting) throw new Problem(503, message('too-much-work', { limit: waiting }));
  }

  private turnOf(state: KeyState, gone: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leaveQueue = (): void => {
        gone.removeEventListener('abort', giveUp);
        state.waiting.delete(start);
        this.waiting--;
      };
      const giveUp = (): void => {
        leaveQueue();
        reject(gone.reason as Error);
      };
      const start = (): void => {
        leaveQueue();
        state.running++;
        state.lastStart = ++this.starts;
        this.running++;
        resolve();
      };
      gone.addEventListener('abort', giveUp);
      state.waiting.add(start);
      this.waiting++;
      this.admit();
    });
  }

  /** Each call follows one new request or one freed place, so at most one can start. */
  private admit(): void {
    if (this.running >= this.limits.running) return;
    const [next] = [...this.keys.values()]
      .filter(({ running, waiting }) => waiting.size > 0 && running < this.limits.runningPerKey)
      .sort((a, b) => a.running - b.running || a.lastStart - b.lastStart);
    const [start] = next?.waiting ?? [];
    start?.();
  }
}
