import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { type Admin, Kafka, type KafkaMessage, logLevel, Partitioners } from 'kafkajs';
import { ROOT } from '../../../../test/support/needs';
import { eventually, KAFKA_BROKERS, uniqueTopicPrefix } from '../../../../test/support/services';
import {
  type ConsumerOptions,
  type DeadLetter,
  type KafkaSettings,
  readDeadLetters,
  ReadingsConsumer,
  type ReadingsHandler,
  readingsProducer,
  topicsOf,
} from '..';
import { createClient, NO_LOG } from '../client';
import { groupOf } from '../settings';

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
  // While one partition of a new topic has no leader, kafkajs would repeat the messages for the others.
  await producer.send([]);
  await eventually(() => administer(settings, (admin) => admin.fetchTopicOffsets(producer.topic)));
  await producer.send(values.map((value) => ({ value }))).finally(() => producer.close());
}

export async function administer<T>(settings: KafkaSettings, work: (admin: Admin) => Promise<T>) {
  const admin = createClient(settings, NO_LOG).admin();
  await admin.connect();
  return work(admin).finally(() => admin.disconnect());
}

/** As retention does. */
export const deleteBefore = (settings: KafkaSettings, topic: string, offset: number) =>
  administer(settings, async (admin) => {
    // kafkajs needs the topic's metadata first.
    await admin.fetchTopicOffsets(topic);
    await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: `${offset}` }] });
  });

/** Sets the group's offset in partition 0 of the readings, as an operator's tool would. */
export async function moveOffsets(settings: KafkaSettings, offset: number) {
  const { readings: topic } = topicsOf(settings);
  const consumer = plainClient(settings).consumer({ groupId: groupOf(settings), maxWaitTimeInMs: 100 });
  await consumer.connect();
  await consumer.subscribe({ topic });
  await consumer.run({ autoCommit: false });
  consumer.pause([{ topic }]);
  await consumer.commitOffsets([{ topic, partition: 0, offset: `${offset}` }]);
  await consumer.disconnect();
}

/** A plain kafkajs producer that ends with the test. */
export async function connectProducer(settings: KafkaSettings, transactionalId?: string) {
  const producer = plainClient(settings).producer({
    createPartitioner: Partitioners.DefaultPartitioner,
    retry: { initialRetryTime: 20, retries: 12 },
    transactionalId,
  });
  cleanUps.push(() => producer.disconnect());
  await producer.connect();
  return producer;
}

export async function listLetters(settings: KafkaSettings) {
  const letters: DeadLetter[] = [];
  await readDeadLetters(settings, async (letter) => void letters.push(letter));
  return letters;
}

/** Starts a consumer that stops with the test. `handled` holds what its handler resolved for. */
export function consume(
  settings: KafkaSettings,
  handler: ReadingsHandler = async () => [],
  options: ConsumerOptions = {},
) {
  const handled: string[] = [];
  const consumer = new ReadingsConsumer(
    settings,
    async (messages) => {
      const rejections = await handler(messages);
      handled.push(...messages.map(String));
      return rejections;
    },
    undefined,
    options,
  );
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
