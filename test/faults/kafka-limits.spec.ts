import { CompressionTypes, Partitioners } from 'kafkajs';
import { MAX_UNPACKED_BYTES, topicsOf } from '@porteo/messaging';
import { newSettings, plainClient, receive, sendFromJava } from '../../libs/messaging/src/testing/broker';
import { spawnService } from '../support/service';
import { describeWithKafka, eventually } from '../support/services';
import { BASE, listOf, many, READING, scattered, TERMS } from './sound';

describeWithKafka('Kafka, with a heap of 512 MB', () => {
  test('what is past each limit becomes one dead letter, and the next reading is stored', async () => {
    const settings = newSettings();
    const { readings: topic, deadLetters } = topicsOf(settings);
    const { api } = await spawnService({
      NODE_OPTIONS: '--max-old-space-size=512',
      PORTEO_KAFKA_BROKERS: settings.brokers.join(),
      PORTEO_KAFKA_TOPIC_PREFIX: settings.topicPrefix,
      PORTEO_KAFKA_PARTITIONS: '1',
    });
    await api.put(BASE, TERMS);
    await eventually(async () => expect((await api.get('/health/ready')).status).toBe(200));

    const producer = plainClient(settings).producer({ createPartitioner: Partitioners.DefaultPartitioner });
    await producer.connect();
    const send = (value: string | Buffer) =>
      producer.send({ topic, compression: CompressionTypes.GZIP, messages: [{ value }] });
    await send(Buffer.alloc(MAX_UNPACKED_BYTES + 1));
    await send(listOf(10_000_000, '{}'));
    await send(JSON.stringify(scattered(50_001)));
    await send(listOf(250_000, '{}'));
    // JSON takes six bytes for each of these.
    await send(Buffer.alloc(MAX_UNPACKED_BYTES - 100));
    // kafkajs takes minutes to make so long a batch.
    await sendFromJava(
      settings,
      topic,
      'gzip',
      many(150_000, () => '1'),
    );
    await send(JSON.stringify(READING));
    await producer.disconnect();

    const letters = (await receive(settings, deadLetters, 6)).map(({ value }) => JSON.parse(`${value}`));
    expect(letters.map(({ reason, origin, message }) => [reason, origin.offset, !!message])).toEqual([
      [expect.stringContaining('unpacks to more than'), '0', false],
      [expect.stringContaining('at most 250000 readings'), '1', true],
      [expect.stringContaining('50000 days'), '2', true],
      [expect.stringContaining('250000 of its 250000 readings were refused'), '3', true],
      [expect.stringContaining('too large to keep here'), '4', false],
      [expect.stringMatching(/batch of 150000 messages.*at most 100000/), '150004', false],
    ]);
    await eventually(async () => {
      const { body } = await api.get(`${BASE}/months/2025-02/readings?meter=MY-PLANT`);
      expect(body.readings).toMatchObject([{ kwh: '100', by: 'kafka' }]);
    });
    expect((await api.get('/health/ready')).status).toBe(200);
  });
});
