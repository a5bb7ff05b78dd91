import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { Kafka, type KafkaMessage, logLevel } from 'kafkajs';
import { ROOT } from '../../../../test/support/needs';
import { eventually, KAFKA_BROKERS, uniqueTopicPrefix } from '../../../../test/support/services';
import { type KafkaSettings, ReadingsConsumer, type ReadingsHandler, readingsProducer } from '..';

const cleanUps: (() => Promise<unknown>)[] = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

export const newSettings = (more: Partial<KafkaSettings> = {}): KafkaSettings => ({
  brokers: KAFKA_BROKERS,
  topicPrefix: uniqueTopicPrefix(),
  partitions: 1,
  ...more,
});

export const plainClient = ({ brokers }: KafkaSettings) => new Kafka({ brokers, logLevel: logLevel.NOTHING });

export async function send(settings: KafkaSettings, ...values: (string | Buffer)[]) {
  const producer = readingsProducer(settings);
  await producer.send(values.map((value) => ({ value }))).finally(() => producer.close());
}

/** Starts a consumer that stops with the test. `handled` holds what its handler resolved for. */
export function consume(settings: KafkaSettings, handler: ReadingsHandler = async () => []) {
  const handled: string[] = [];
  const consumer = new ReadingsConsumer(settings, async (messages) => {
    const rejections = await handler(messages);
    handled.push(...messages.map(String));
    return rejections;
  });
  consumer.start();
  cleanUps.push(() => consumer.stop());
  const reaches = (health: object) => eventually(() => expect(consumer.health()).toMatchObject(health));
  const handles = (values: string[]) => eventually(() => expect(handled).toEqual(values));
  return { consumer, handled, reaches, handles };
}

/** A topic's first `count` messages, as any kafkajs consumer sees them. */
export async function receive(settings: KafkaSettings, topic: string, count: number) {
  const messages: (KafkaMessage & { partition: number })[] = [];
  const consumer = plainClient(settings).consumer({ groupId: randomUUID(), maxWaitTimeInMs: 100 });
  cleanUps.push(() => consumer.disconnect());
  await consumer.connect();
  await eventually(() => consumer.subscribe({ topic, fromBeginning: true }));
  await consumer.run({
    eachMessage: async ({ message, partition }) => void messages.push({ ...message, partition }),
  });
  await eventually(() => expect(messages.length).toBe(count));
  return messages;
}

/** The lines go as one batch, unless they take over 5 MB. */
export async function sendFromJava(settings: KafkaSettings, topic: string, codec: string, lines: string[]) {
  const options = ['--bootstrap-server', settings.brokers[0], '--topic', topic, '--compression-codec', codec];
  const batching = ['--batch-size', '5000000', '--timeout', '60000'];
  const command = ['tool', 'org.apache.kafka.tools.ConsoleProducer', ...options, ...batching];
  const java = spawn(join(ROOT, 'infra/kafka.sh'), command, { stdio: ['pipe', 'ignore', 'inherit'] });
  java.stdin.end(`${lines.join('\n')}\n`);
  expect(await once(java, 'exit')).toEqual([0, null]);
}
