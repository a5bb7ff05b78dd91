import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import { asOf, START } from '@porteo/event-store';
import { Ledger, type Webhook, Webhooks } from '@porteo/ledger';
import { Database, Deliveries, type Delivery, type DeliveryStatus, Subscription } from '@porteo/projections';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Workers } from '../runtime/workers';
import { DISPATCHED_CATEGORIES, Dispatcher } from './dispatcher';
import { isPaused } from './paused';
import { Receivers } from './receivers';
import { Sender } from './sender';

const FIRST_WEBHOOK_POLL_MS = 500;
const OUTCOMES: Record<DeliveryStatus, string> = {
  delivered: 'delivered',
  pending: 'retried',
  failed: 'given-up',
};

/** Delivers webhooks, in one process at a time. Retries and signatures go by the machine's clock, as receivers do. */
@Injectable()
export class WebhooksWorker {
  private readonly attempts: Counter<'outcome'>;

  constructor(
    private readonly ledger: Ledger,
    private readonly webhooks: Webhooks,
    private readonly deliveries: Deliveries,
    private readonly receivers: Receivers,
    private readonly database: Database,
    private readonly log: Log,
    workers: Workers,
    registry: Registry,
  ) {
    this.attempts = new Counter({
      name: 'porteo_webhook_attempts_total',
      help: 'Attempts to deliver an event to a webhook.',
      labelNames: ['outcome'],
      registers: [registry],
    });
    const lag = 'How long the oldest delivery to any webhook has waited.';
    addGauge(registry, 'porteo_webhook_lag_seconds', lag, async () => (await this.lagMs()) / 1000);
    workers.add({ name: 'webhooks', role: 'publisher', run: (stopping) => this.run(stopping) });
  }

  private async run(stopping: AbortSignal): Promise<void> {
    // A service without webhooks takes no lock and follows nothing. A store that fails has its own check.
    const look = (): ReturnType<Webhooks['all']> => asOf(this.ledger.store, START, () => this.webhooks.all());
    while (!(await look().catch(() => undefined))?.size)
      await sleep(FIRST_WEBHOOK_POLL_MS, undefined, { signal: stopping });
    await this.database.exclusively('webhook-sender', stopping, (held) => this.deliver(held));
  }

  private async deliver(held: AbortSignal): Promise<void> {
    const { deliveries, receivers } = this;
    const ended = new AbortController();
    const signal = AbortSignal.any([held, ended.signal]);
    setMaxListeners(0, signal);
    const dispatcher = new Dispatcher(this.webhooks, deliveries, Date.now);
    const sender = new Sender({
      deliveries,
      receivers,
      nowMs: Date.now,
      activeWebhook: (id) => this.activeWebhook(id),
      onAttempt: (delivery, status) => this.report(delivery, status),
    });
    const subscription = new Subscription(
      this.ledger.store,
      this.database,
      'webhooks',
      DISPATCHED_CATEGORIES,
    );
    const halves = [
      subscription.run((page) => dispatcher.dispatch(page).then(() => sender.wake()), signal),
      sender.run(signal),
    ];
    try {
      await Promise.race(halves);
    } finally {
      // The lock is given up only once nothing more is being sent.
      ended.abort();
      await Promise.allSettled(halves);
      await sender.settled();
    }
  }

  private async activeWebhook(id: string): Promise<Webhook | undefined> {
    const webhook = (await this.webhooks.all()).get(id);
    return webhook && !(await isPaused(webhook, this.ledger.keys)) ? webhook : undefined;
  }

  private report({ webhook, contract, event }: Delivery, status: DeliveryStatus): void {
    this.attempts.inc({ outcome: OUTCOMES[status] });
    if (status === 'failed')
      this.log.warn({ webhook, contract, event }, 'A delivery was given up after three days');
  }

  private async lagMs(): Promise<number> {
    const webhooks = await this.webhooks.all();
    const lanes = webhooks.size > 0 ? await this.deliveries.waitingLanes() : [];
    return lanes
      .filter(({ webhook }) => webhooks.has(webhook))
      .reduce((most, { queuedMs }) => Math.max(most, Date.now() - queuedMs), 0);
  }
}
