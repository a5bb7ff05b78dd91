import { setTimeout as sleep } from 'node:timers/promises';
import type { EventPage } from '@porteo/event-store';

/** Some 15,000 readings, within about a second. One interval from each meter of a large fleet is less. */
const BULK_BYTES = 64_000;
const MEMORY_MS = 1000;
const REST_PER_WORK = 12;
const LONGEST_REST_MS = 5000;
/** Bulk load is over once nothing has come for this long. */
const QUIET_MS = 250;

/** While readings pour in, what is computed now is stale at once. The projector then leaves the thread to ingestion. */
export class Pace {
  private recentBytes = 0;
  private heardAtMs = 0;

  note({ events }: EventPage): void {
    const bytes = events.reduce((total, { attachment }) => total + (attachment?.length ?? 0), 0);
    if (bytes === 0) return;
    const nowMs = performance.now();
    this.recentBytes = bytes + this.recentBytes * Math.exp((this.heardAtMs - nowMs) / MEMORY_MS);
    this.heardAtMs = nowMs;
  }

  async restAfter(workMs: number, signal: AbortSignal): Promise<void> {
    const endMs = performance.now() + Math.min(workMs * REST_PER_WORK, LONGEST_REST_MS);
    while (this.isBulk && !signal.aborted && performance.now() < endMs) await sleep(QUIET_MS / 5);
  }

  private get isBulk(): boolean {
    return this.recentBytes > BULK_BYTES && performance.now() - this.heardAtMs < QUIET_MS;
  }
}
