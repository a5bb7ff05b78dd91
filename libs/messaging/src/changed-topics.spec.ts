import { describeWithKafka, eventually } from '../../../test/support/services';
import { type KafkaSettings, replayDeadLetters, topicsOf } from '.';
import {
  administer,
  connectProducer,
  consume,
  deleteBefore,
  listLetters,
  moveOffsets,
  newSettings,
  send,
} from './testing/broker';

async function consumeAll(settings: KafkaSettings, values: string[]) {
  const { consumer, handles, reaches } = consume(settings);
  await handles(values);
  await reaches({ state: 'consuming' });
  await consumer.stop();
  return consumer.health();
}

describeWithKafka('a topic that changes', () => {
  it('gets one letter for what retention deleted unread, and none for what was read', async () => {
    const settings = newSettings();
    const { readings: topic } = topicsOf(settings);
    await send(settings, 'read');
    await consumeAll(settings, ['read']);
    await send(settings, 'lost', 'lost too', 'kept');
    await deleteBefore(settings, topic, 3);
    expect(await consumeAll(settings, ['kept'])).toMatchObject({ deadLetters: 1 });

    await send(settings, 'next');
    await deleteBefore(settings, topic, 4);
    await consumeAll(settings, ['next']);
    expect(await listLetters(settings)).toEqual([
      {
        code: 'reading-offsets-deleted',
        params: expect.objectContaining({ from: 1, to: 2 }),
        reason: expect.stringContaining('Offsets 1 to 2 '),
        origin: { topic, partition: 0, offset: '2' },
      },
    ]);
  });

  it('tells of deleted messages where the group has no offset, as when its offsets expired too', async () => {
    const settings = newSettings();
    await send(settings, 'lost', 'lost too');
    await deleteBefore(settings, topicsOf(settings).readings, 2);
    const losses: number[] = [];
    const { reaches } = consume(settings, undefined, { onLoss: (count) => losses.push(count) });
    await reaches({ state: 'consuming', deadLetters: 1, lag: 0 });
    expect(losses).toEqual([2]);
  });

  it('tells of messages that are deleted while it waits for the store', async () => {
    const settings = newSettings();
    await send(settings, 'fetched');
    let isDown = true;
    const { reaches, handles } = consume(settings, async () => (isDown ? Promise.reject(new Error()) : []));
    await reaches({ state: 'paused' });
    await send(settings, 'lost', 'kept');
    await deleteBefore(settings, topicsOf(settings).readings, 2);
    isDown = false;
    await handles(['fetched', 'kept']);
    expect(await listLetters(settings)).toMatchObject([
      { reason: expect.stringContaining('Offsets 1 to 1 ') },
    ]);
  });

  it('reads a partition again that ends before the offset of the group, and says so', async () => {
    const settings = newSettings();
    await send(settings, 'a');
    await moveOffsets(settings, 9);
    await consumeAll(settings, ['a']);
    expect(await listLetters(settings)).toMatchObject([
      { reason: expect.stringContaining('had reached offset 9') },
    ]);
  });

  it('lists and counts the letters that retention deleted before a replay, once', async () => {
    const settings = newSettings();
    await replayDeadLetters(settings);
    const { deadLetters: topic } = topicsOf(settings);
    const producer = await connectProducer(settings);
    const post = (...all: string[]) =>
      producer.send({ topic, messages: all.map((message) => ({ value: JSON.stringify({ message }) })) });
    await post('lost', 'lost too', 'kept');
    await deleteBefore(settings, topic, 2);
    expect(await listLetters(settings)).toMatchObject([
      { reason: expect.stringContaining('Offsets 0 to 1 ') },
      { message: 'kept' },
    ]);
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 1, skipped: 0, deleted: 2 });

    await post('lost as well');
    await deleteBefore(settings, topic, 4);
    expect(await listLetters(settings)).toMatchObject([
      { reason: expect.stringContaining('Offsets 3 to 3 ') },
    ]);
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 0, skipped: 0, deleted: 1 });
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 0, skipped: 0 });
  });

  it('reads an added partition from its beginning, without a restart', async () => {
    const settings = newSettings();
    const { readings: topic } = topicsOf(settings);
    const { reaches, handles } = consume(settings);
    await reaches({ state: 'consuming' });
    await administer(settings, (admin) => admin.createPartitions({ topicPartitions: [{ topic, count: 2 }] }));
    await eventually(async () => {
      const producer = await connectProducer(settings);
      expect(await producer.send({ topic, messages: [{ partition: 1, value: 'new' }] })).toHaveLength(1);
    });
    await handles(['new']);
  });
});
