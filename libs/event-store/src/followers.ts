import type { AllQuery, EventPage, EventStore } from './event-store';

/** Follows a store by reading it: at once when woken, and otherwise every `pollMs`. */
export class Followers {
  private readonly sleepers = new Set<() => void>();
  private wakings = 0;
  private closed = false;

  constructor(
    private readonly store: Pick<EventStore, 'readAll'>,
    private readonly pollMs: number,
  ) {}

  async *follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    let { after } = query;
    while (!signal.aborted && !this.closed) {
      const wakings = this.wakings;
      const page = await this.store.readAll({ ...query, after }).catch((error: unknown) => {
        if (!this.closed) throw error;
      });
      if (!page) return;
      if (page.position !== after) yield page;
      after = page.position;
      if (page.events.length === 0 && wakings === this.wakings) await this.sleep(signal);
    }
  }

  wake(): void {
    this.wakings++;
    for (const wake of this.sleepers) wake();
  }

  close(): void {
    this.closed = true;
    this.wake();
  }

  private sleep(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      if (signal.aborted) return resolve();
      const wake = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', wake);
        this.sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, this.pollMs);
      signal.addEventListener('abort', wake);
      this.sleepers.add(wake);
    });
  }
}
