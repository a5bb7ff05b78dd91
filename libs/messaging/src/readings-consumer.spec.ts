import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { CompressionCodecs, CompressionTypes, Partitioners } from 'kafkajs';
import { describeWithKafka, eventually } from '../../../test/support/services';
import { MAX_UNPACKED_BYTES, ReadingsConsumer, replayDeadLetters, topicsOf } from '.';
import { SESSION_TIMEOUT_MS } from './group';
import { consume, newSettings, plainClient, receive, send, sendFromJava } from './testing/broker';

const rejectBad = async (messages: Buffer[]) =>
  messages.flatMap((value, message) => (value.includes('bad') ? [{ message, reason: 'It is bad.' }] : []));

async function lettersOf(settings, count: number) {
  const letters = await receive(settings, topicsOf(settings).deadLetters, count);
  return letters.map(({ value }) => JSON.parse(String(value)));
}

describeWithKafka('the readings consumer', () => {
  it('starts from the beginning, finishes its batch when stopped, and resumes after it', async () => {
    const settings = newSettings();
    await send(settings, 'a', 'b');
    const first = consume(settings, async () => {
      void first.consumer.stop();
      return sleep(200, []);
    });
    await first.handles(['a', 'b']);
    await first.consumer.stop();
    expect(first.consumer.health().state).toBe('stopped');
    await send(settings, 'c');
    await consume(settings).handles(['c']);
  });

  it('pauses while its handler throws, commits nothing, and loses nothing', async () => {
    const settings = newSettings();
    await send(settings, 'a', 'b');
    const failing = consume(settings, () => Promise.reject(new Error('The store is down.')));
    await failing.reaches({ state: 'paused', error: 'The store is down.', lag: 2 });
    await failing.consumer.stop();

    let failures = 3;
    const recovering = consume(settings, async () =>
      failures-- > 0 ? Promise.reject(new Error('Busy.')) : [],
    );
    await recovering.handles(['a', 'b']);
    await recovering.reaches({ state: 'consuming', lag: 0 });
  });

  it('takes partitions side by side, and stays paused for one although another is done', async () => {
    const settings = newSettings({ partitions: 2 });
    await send(settings, 'stuck', 'free');
    const { handles, reaches } = consume(settings, async ([first]) =>
      `${first}` === 'stuck' ? Promise.reject(new Error('Busy.')) : sleep(200, []),
    );
    await handles(['free']);
    await reaches({ state: 'paused', error: 'Busy.', lag: 1 });
  });

  it('keeps its partition through a batch that outlasts the session', async () => {
    const settings = newSettings();
    await send(settings, 'slow');
    const { handles, handled } = consume(settings, async ([first]) =>
      sleep(`${first}` === 'slow' ? SESSION_TIMEOUT_MS + 2000 : 0, []),
    );
    await handles(['slow']);
    await send(settings, 'next');
    await eventually(() => expect(handled).toContain('next'));
    expect(handled).toEqual(['slow', 'next']);
  });

  it('stops although its handler hangs', async () => {
    const settings = newSettings();
    await send(settings, 'a');
    let finish: (rejections: []) => void;
    const { consumer, handled } = consume(settings, () => new Promise((resolve) => (finish = resolve)));
    await eventually(() => expect(finish).toBeDefined());
    await consumer.stop();
    expect(handled).toEqual([]);
    finish([]);
  });

  it('shares the topic with a consumer that joins in the middle of a failing batch', async () => {
    const settings = newSettings({ partitions: 2 });
    await send(settings, 'a', 'b', 'c', 'd');
    const stuck = consume(settings, () => Promise.reject(new Error('Busy.')));
    await stuck.reaches({ state: 'paused' });
    const { handled } = consume(settings);
    await eventually(() => expect(handled).toHaveLength(2));
    await stuck.consumer.stop();
    await eventually(() => expect(handled.toSorted()).toEqual(['a', 'b', 'c', 'd']));
  });

  it('writes what is refused to the dead letters, with its reason and origin', async () => {
    const settings = newSettings();
    const { readings: topic, deadLetters } = topicsOf(settings);
    await send(settings, '[1,-2]', Buffer.from([0xff, 0]));
    await consume(settings, async () => [
      { message: 0, part: { index: 1, value: '-2' }, reason: 'Energía negativa.' },
      { message: 1, reason: 'Not JSON.' },
    ]).reaches({ deadLetters: 2 });

    const [part, binary] = await receive(settings, deadLetters, 2);
    expect(JSON.parse(`${part.value}`)).toEqual({
      reason: 'Energía negativa.',
      origin: { topic, partition: 0, offset: '0', index: 1 },
      message: '-2',
    });
    expect(`${part.headers.reason} ${part.headers['origin-topic']}`).toBe(`Energía negativa. ${topic}`);
    expect(JSON.parse(`${binary.value}`)).toMatchObject({ message: '/wA=', encoding: 'base64' });
  });

  it('is not blocked by a letter too large for its topic', async () => {
    const settings = newSettings();
    const admin = plainClient(settings).admin();
    await admin.connect();
    const configEntries = [{ name: 'max.message.bytes', value: '10000' }];
    await admin.createTopics({
      topics: [{ topic: topicsOf(settings).deadLetters, configEntries }],
      waitForLeaders: false,
    });
    await admin.disconnect();
    await send(settings, `bad ${randomBytes(20_000).toString('hex')}`, 'bad too');
    await consume(settings, rejectBad).reaches({ deadLetters: 2 });
    const [large, small] = await lettersOf(settings, 2);
    expect(large).toEqual({
      code: 'letter-too-large',
      params: expect.anything(),
      reason: expect.stringContaining('too large'),
      origin: expect.anything(),
    });
    expect(small.message).toBe('bad too');
  });

  it.each(['gzip', 'snappy', 'lz4', 'zstd'])("reads the Java producer's %s", async (codec) => {
    const settings = newSettings();
    const lines = Array.from({ length: 3000 }, (_, n) =>
      JSON.stringify({ meter: `acería-${n % 7}`, kwh: n * 1.37 }),
    );
    await send(settings);
    await sendFromJava(settings, topicsOf(settings).readings, codec, lines);
    await consume(settings).handles(lines);
  });

  it('passes over a batch that unpacks past the limit, and takes large ones a few at a time', async () => {
    const settings = newSettings();
    const { readings: topic } = topicsOf(settings);
    await send(settings, 'before');
    const producer = plainClient(settings).producer({ createPartitioner: Partitioners.DefaultPartitioner });
    await producer.connect();
    const third = { value: Buffer.alloc(Math.ceil(MAX_UNPACKED_BYTES / 3)) };
    for (const messages of [[third, third, third], ...Array(5).fill([third])])
      await producer.send({ topic, compression: CompressionTypes.GZIP, messages });
    await producer.disconnect();
    await send(settings, 'after');

    const { handled } = consume(settings);
    await eventually(() =>
      expect(handled.map(({ length }) => length)).toEqual([6, ...Array(5).fill(third.value.length), 5]),
    );
    expect(await lettersOf(settings, 1)).toEqual([
      {
        code: 'kafka-batch-unreadable',
        params: { count: 3, reason: expect.objectContaining({ code: 'kafka-batch-too-large' }) },
        reason: expect.stringMatching(/3 compressed messages.*unpacks to more/),
        origin: { topic, partition: 0, offset: '3' },
      },
    ]);
  });

  it('takes batches of the most messages, a few at a time', async () => {
    const settings = newSettings();
    const lines = Array(100_000).fill('1');
    await send(settings);
    for (let batch = 0; batch < 3; batch++)
      await sendFromJava(settings, topicsOf(settings).readings, 'zstd', lines);
    const counts: number[] = [];
    const consumer = new ReadingsConsumer(settings, async ({ length }) => (counts.push(length), []));
    consumer.start();
    await eventually(() => expect(counts).toEqual([200_000, 100_000])).finally(() => consumer.stop());
  });

  it('is not consuming while every fetch fails, although it joins its group each time', async () => {
    const settings = newSettings();
    await send(settings);
    const producer = plainClient(settings).producer({ createPartitioner: Partitioners.DefaultPartitioner });
    await producer.connect();
    const { readings: topic } = topicsOf(settings);
    await producer.send({ topic, compression: CompressionTypes.GZIP, messages: [{ value: 'a' }] });
    await producer.disconnect();

    const codec = (CompressionCodecs[CompressionTypes.GZIP] as () => any)();
    const states: string[] = [];
    const broken = jest.spyOn(codec, 'decompress').mockImplementation(async () => {
      states.push(consumer.health().state);
      throw new RangeError('Planted.');
    });
    const { consumer, reaches, handles } = consume(settings);
    try {
      await reaches({ state: 'connecting', error: 'Planted.' });
      states.length = 0;
      await eventually(() => expect(states).not.toEqual([]));
    } finally {
      broken.mockRestore();
    }
    expect(states).not.toContain('consuming');
    await handles(['a']);
    await reaches({ state: 'consuming' });
  });

  it('replays each dead letter once, and ends although they are refused again', async () => {
    const settings = newSettings();
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 0, skipped: 0 });
    await send(settings, 'bad 1', 'good', 'bad 2');
    const refusing = consume(settings, rejectBad);
    await refusing.reaches({ deadLetters: 2 });
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 2, skipped: 0 });
    await refusing.reaches({ deadLetters: 4 });
    await refusing.consumer.stop();

    expect(await replayDeadLetters(settings)).toEqual({ replayed: 2, skipped: 0 });
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 0, skipped: 0 });
    await consume(settings).handles(['bad 1', 'bad 2']);
  });
});
