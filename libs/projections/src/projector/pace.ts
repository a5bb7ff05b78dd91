import { setTimeout as sleep } from 'node:timers/promises';
import type { EventPage } from '@porteo/event-store';

/** Some 10,000 readings, within about two seconds. One interval from each of 4,000 meters is less. */
const BULK_BYTES = 48_000;
const MEMORY_MS = 2000;
const REST_PER_WORK = 12;
const LONGEST_REST_MS = 5000;
/** Bulk load is over once nothing has come for this long. */
const QUIET_MS = 400;

/** While readings pour in, what is computed now is stale at once. The projector then leaves the thread to ingestion. */
export class Pace {
  private recentBytes = 0;
  private heardAtMs = 0;

  note({ events }: EventPage): void {
    const bytes = events.reduce((total, { attachment }) => total + (attachment?.length ?? 0), 0);
    if (bytes === 0) return;
    const nowMs = performance.now();
    const remembered = this.recentBytes * Math.exp((this.heardAtMs - nowMs) / MEMORY_MS);
    // Capped, so that one large upload does not slow the live stream for long after it.
    this.recentBytes = Math.min(bytes + remembered, 2 * BULK_BYTES);
    this.heardAtMs = nowMs;
  }

  async restAfter(workMs: number, signal: AbortSignal): Promise<void> {
    const endMs = performance.now() + Math.min(workMs * REST_PER_WORK, LONGEST_REST_MS);
    while (this.isBulk && !signal.aborted && performance.now() < endMs) await sleep(QUIET_MS / 8);
  }

  private get isBulk(): boolean {
    return this.recentBytes > BULK_BYTES && performance.now() - this.heardAtMs < QUIET_MS;
  }
}
