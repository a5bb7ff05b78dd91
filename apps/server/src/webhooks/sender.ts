import { HOUR_MS } from '@porteo/kernel';
import type { Webhook } from '@porteo/ledger';
import { codeOnly } from '@porteo/messages';
import type { Deliveries, Delivery, DeliveryStatus, Lane } from '@porteo/projections';
import type { Receivers } from './receivers';
import { signedHeaders } from './signature';

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = HOUR_MS;
const RETRY_FOR_MS = 72 * HOUR_MS;
const KEEP_LOG_MS = 30 * 24 * HOUR_MS;
/** There is no limit over all webhooks, which one that hangs could use up. */
const MAX_LANES_PER_WEBHOOK = 8;
/** A lane then gives way to those of other contracts. */
const MAX_RUN = 100;
const IDLE_MS = 5000;

const HEADERS = { 'content-type': 'application/json', 'user-agent': 'Porteo' };

export interface SenderParts {
  deliveries: Deliveries;
  receivers: Receivers;
  /** A webhook as it is now, unless it is deleted or paused. */
  activeWebhook(id: string): Promise<Webhook | undefined>;
  nowMs(): number;
  onAttempt(delivery: Delivery, status: DeliveryStatus): void;
}

/** Sends what is queued. A lane sends one event at a time, and none before the one ahead of it has ended. */
export class Sender {
  private readonly busy = new Map<string, Map<string, Promise<void>>>();
  private failure?: Error;
  private prunedMs = -Infinity;
  private woken?: () => void;

  constructor(private readonly parts: SenderParts) {}

  /** Says that something may have become due. */
  wake(): void {
    this.woken?.();
  }

  /** Until `signal` aborts or the queue fails. The caller then aborts, and awaits `settled`. */
  async run(signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.wake());
    while (!signal.aborted) {
      const woken = new Promise<void>((resolve) => (this.woken = resolve));
      await this.prune();
      const timer = setTimeout(() => this.wake(), await this.startDue(signal));
      await woken;
      clearTimeout(timer);
      if (this.failure) throw this.failure;
    }
  }

  /** Resolves once the lanes that are at work have stopped. */
  async settled(): Promise<void> {
    await Promise.all([...this.busy.values()].flatMap((lanes) => [...lanes.values()]));
  }

  /** Starts the lanes that are due, and answers how long it is until the next. */
  async startDue(signal: AbortSignal): Promise<number> {
    let waitMs = IDLE_MS;
    const isActive = new Map<string, boolean>();
    for (const lane of await this.parts.deliveries.waitingLanes()) {
      const { webhook, contract, dueMs } = lane;
      if (!isActive.has(webhook))
        isActive.set(webhook, (await this.parts.activeWebhook(webhook)) !== undefined);
      const lanes = this.busy.get(webhook) ?? new Map<string, Promise<void>>();
      if (!isActive.get(webhook) || lanes.has(contract) || lanes.size >= MAX_LANES_PER_WEBHOOK) continue;
      const untilDueMs = dueMs - this.parts.nowMs();
      if (untilDueMs > 0) {
        waitMs = Math.min(waitMs, untilDueMs);
        continue;
      }
      const work = this.drain(lane, signal)
        .catch((error: Error) => void (this.failure = error))
        .finally(() => {
          lanes.delete(contract);
          this.wake();
        });
      this.busy.set(webhook, lanes.set(contract, work));
    }
    return waitMs;
  }

  private async drain(lane: Lane, signal: AbortSignal): Promise<void> {
    for (let count = 0; count < MAX_RUN; count++) {
      const delivery = await this.parts.deliveries.firstOf(lane);
      if (!delivery || delivery.dueMs > this.parts.nowMs()) return;
      const webhook = await this.parts.activeWebhook(lane.webhook);
      if (!webhook || signal.aborted) return;
      await this.attempt(webhook, delivery, signal);
    }
  }

  private async attempt(webhook: Webhook, delivery: Delivery, signal: AbortSignal): Promise<void> {
    const { parts } = this;
    const { event, body, firstAttemptMs, attemptCount } = delivery;
    const atMs = parts.nowMs();
    const headers = { ...HEADERS, ...signedHeaders(webhook, event, body, atMs) };
    const outcome = await parts.receivers.send(webhook.url, headers, body, signal);
    // That we are stopping is not the receiver's failure.
    if (signal.aborted && !outcome.isDelivered) return;
    const endMs = parts.nowMs();
    const isLast = atMs - (firstAttemptMs ?? atMs) >= RETRY_FOR_MS;
    const status = outcome.isDelivered ? 'delivered' : isLast ? 'failed' : 'pending';
    const retryMs = status === 'pending' ? Math.min(FIRST_RETRY_MS * 2 ** attemptCount, LONGEST_RETRY_MS) : 0;
    const attempt = { atMs, durationMs: endMs - atMs, status: outcome.status, ...codeOnly(outcome.said) };
    await parts.deliveries.record(delivery, attempt, status, endMs + retryMs);
    parts.onAttempt(delivery, status);
  }

  private async prune(): Promise<void> {
    const nowMs = this.parts.nowMs();
    if (nowMs - this.prunedMs < HOUR_MS) return;
    this.prunedMs = nowMs;
    await this.parts.deliveries.removeEndedBefore(nowMs - KEEP_LOG_MS);
  }
}
