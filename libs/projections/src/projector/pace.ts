import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { categoryOf, type EventPage } from '@porteo/event-store';
import { READINGS_CATEGORY } from '@porteo/ledger';

/** Some 10,000 readings, within about two seconds. One interval from each of 4,000 meters is less. */
const BULK_BYTES = 48_000;
const MEMORY_MS = 2000;
/** Bulk load is over once nothing has come for this long. */
const QUIET_MS = 400;
const [LULL_MS, LULL_UTILIZATION] = [2, 0.2];
/** How long the projector rests for each millisecond of work. */
const REST_PER_WORK = { busy: { keepingUp: 9, behind: 1 }, bulk: { keepingUp: 40, behind: 12 } };
const LONGEST_REST_MS = 5000;
const BEHIND_MS = 10_000;

/**
 * The projector shares its thread with requests, and works in the lulls between them. Without any it takes a small
 * share all the same, and a smaller one while readings pour in, since what is computed then is stale at once.
 */
export class Pace {
  private recentBytes = 0;
  private heardAtMs = 0;
  private last = { endMs: 0, workMs: 0 };

  note({ events }: EventPage): void {
    const bytes = events
      .filter(({ stream }) => categoryOf(stream) === READINGS_CATEGORY)
      .reduce((total, { attachment }) => total + (attachment?.length ?? 0), 0);
    if (bytes === 0) return;
    const nowMs = performance.now();
    const remembered = this.recentBytes * Math.exp((this.heardAtMs - nowMs) / MEMORY_MS);
    // Capped, so that one large upload does not slow the live stream for long after it.
    this.recentBytes = Math.min(bytes + remembered, 2 * BULK_BYTES);
    this.heardAtMs = nowMs;
  }

  workedSince(startMs: number): void {
    const endMs = performance.now();
    this.last = { endMs, workMs: endMs - startMs };
  }

  /** Whether the projector's share is due, lull or not. Banks that wait in a queue go before it, unless it is behind. */
  isRested(lagMs: number, hasQueue: boolean): boolean {
    const isBehind = lagMs >= BEHIND_MS;
    if (hasQueue && !isBehind) return false;
    const { endMs, workMs } = this.last;
    const perWork = REST_PER_WORK[this.isBulk ? 'bulk' : 'busy'][isBehind ? 'behind' : 'keepingUp'];
    return performance.now() >= endMs + Math.min(workMs * perWork, LONGEST_REST_MS);
  }

  /** Waits a moment, and says whether the projector may work ahead of its share. */
  async findsLull(): Promise<boolean> {
    if (!this.isBulk) return isIdleMoment();
    await sleep(QUIET_MS / 8);
    return false;
  }

  /** Between steps of banks: requests get a stretch of their own, in which their appends share a commit. */
  async giveWay(workMs: number): Promise<void> {
    const endMs = performance.now() + workMs;
    while (!(await isIdleMoment()) && performance.now() < endMs);
  }

  private get isBulk(): boolean {
    return this.recentBytes > BULK_BYTES && performance.now() - this.heardAtMs < QUIET_MS;
  }
}

async function isIdleMoment(): Promise<boolean> {
  const before = performance.eventLoopUtilization();
  await sleep(LULL_MS);
  return performance.eventLoopUtilization(before).utilization < LULL_UTILIZATION;
}
