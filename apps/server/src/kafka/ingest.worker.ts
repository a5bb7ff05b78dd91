import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { type ConsumerHealth, ReadingsConsumer, type Rejection } from '@porteo/messaging';
import { UnnamedMeters } from '../readings/unnamed-meters';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Readiness } from '../runtime/readiness';
import { Settings } from '../runtime/settings';
import { Workers } from '../runtime/workers';
import { ingestMessages } from './ingest-messages';

/** Takes readings from Kafka. Any number of processes may, and their consumer group shares out the partitions. */
@Injectable()
export class IngestWorker {
  constructor(
    { kafka, roles }: Settings,
    ledger: Ledger,
    unnamed: UnnamedMeters,
    workers: Workers,
    readiness: Readiness,
    registry: Registry,
    log: Log,
  ) {
    if (!kafka || !roles.includes('ingest')) return;
    const registers = [registry];
    const readings = new Counter({
      name: 'porteo_kafka_readings_total',
      help: 'Readings taken from Kafka, by outcome.',
      labelNames: ['outcome'],
      registers,
    });
    const letters = new Counter({
      name: 'porteo_kafka_dead_letters_total',
      help: 'Messages and readings refused.',
      registers,
    });
    const lost = new Counter({
      name: 'porteo_kafka_lost_messages_total',
      help: 'Messages that the broker deleted, with no record that the consumer group read them.',
      registers,
    });
    const handle = async (messages: Buffer[]): Promise<Rejection[]> => {
      const { rejections, ...counts } = await ingestMessages(ledger, messages, (batch) =>
        unnamed.report(batch),
      );
      for (const [outcome, count] of Object.entries(counts)) readings.inc({ outcome }, count);
      letters.inc(rejections.length);
      return rejections;
    };
    const consumer = new ReadingsConsumer(kafka, handle, log.child({ worker: 'kafka-ingest' }), {
      storeIdentity: ledger.store.identity?.bind(ledger.store),
      onLoss: (messages) => lost.inc(messages),
    });

    readiness.add('kafka-ingest', () => faultIn(consumer.health()));
    addGauge(
      registry,
      'porteo_kafka_lag_messages',
      'Messages that the consumer group has not committed.',
      () => consumer.health().lag,
    );
    workers.add({
      name: 'kafka-ingest',
      role: 'ingest',
      async run(stopping) {
        consumer.start();
        await once(stopping, 'abort');
        await consumer.stop();
      },
    });
  }
}

function faultIn({ state, codedError: cause }: ConsumerHealth): Message | undefined {
  if (state === 'consuming') return undefined;
  return cause ? message('consumer-failing', { state, cause }) : message('consumer-not-consuming', { state });
}
