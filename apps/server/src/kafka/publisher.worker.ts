import { Injectable } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import type { RecordedEvent } from '@porteo/event-store';
import { categoriesOf, feedEventOf, type FeedType, Ledger } from '@porteo/ledger';
import { errorMessage, type Message } from '@porteo/messages';
import { billingProducer, type OutgoingMessage } from '@porteo/messaging';
import { Database, Subscription } from '@porteo/projections';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Readiness, stallIn } from '../runtime/readiness';
import { Settings } from '../runtime/settings';
import { Workers } from '../runtime/workers';

/** Sends the billing events to Kafka. Its checkpoint moves only once the brokers have them. */
@Injectable()
export class PublisherWorker {
  /** Why the last attempt failed, until one succeeds. */
  private failure?: Message;

  constructor(
    { kafka, kafkaEventTypes, roles }: Settings,
    ledger: Ledger,
    database: Database,
    workers: Workers,
    readiness: Readiness,
    registry: Registry,
    log: Log,
  ) {
    if (!kafka || !roles.includes('publisher')) return;
    const producer = billingProducer(kafka, log.child({ worker: 'publisher' }));
    const subscription = new Subscription(
      ledger.store,
      database,
      `publisher-${producer.topic}`,
      categoriesOf(kafkaEventTypes),
    );
    const published = new Counter({
      name: 'porteo_published_events_total',
      help: 'Billing events sent to Kafka.',
      registers: [registry],
    });
    const publish = async (events: readonly RecordedEvent[]): Promise<void> => {
      const messages = events.flatMap((event) => messagesOf(event, kafkaEventTypes));
      await producer.send(messages);
      published.inc(messages.length);
      this.failure = undefined;
    };
    const run = async (stopping: AbortSignal): Promise<void> => {
      try {
        await database.check();
        // This creates the topic, so that consumers can subscribe before the first invoice.
        await publish([]);
        await subscription.run(publish, stopping);
      } catch (error) {
        this.failure = errorMessage(error);
        throw error;
      } finally {
        await producer.close();
      }
    };

    const lagMs = (): Promise<number> => subscription.lagMs(ledger.journal.now());

    workers.add({ name: 'publisher', role: 'publisher', run });
    readiness.add('publisher', async () => this.failure ?? stallIn(await lagMs()));
    const lag = 'The age of the oldest billing event that waits to be sent.';
    addGauge(registry, 'porteo_publisher_lag_seconds', lag, async () => (await lagMs()) / 1000);
  }
}

function messagesOf(stored: RecordedEvent, types: readonly FeedType[]): OutgoingMessage[] {
  const event = feedEventOf(stored, types);
  return event ? [{ key: event.data.contract, value: JSON.stringify(event) }] : [];
}
