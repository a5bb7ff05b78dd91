import { randomUUID } from 'node:crypto';
import { CompressionTypes, type Message, type Transaction } from 'kafkajs';
import { describeWithKafka, eventually } from '../../../test/support/services';
import { type KafkaSettings, replayDeadLetters, topicsOf } from '.';
import { connectProducer, consume, listLetters, newSettings, send } from './testing/broker';

/** What Java's IntegerSerializer makes of 0, and also the key of an abort marker. */
const ZERO = Buffer.alloc(4);

/** A producer that begins a transaction when it sends outside one. */
async function transactor(settings: KafkaSettings, topic = topicsOf(settings).readings) {
  const producer = await connectProducer(settings, randomUUID());
  let open: Transaction | undefined;
  return {
    async send(message: Message, compression = CompressionTypes.None) {
      open ??= await eventually(() => producer.transaction());
      await open.send({ topic, messages: [message], compression });
    },
    async end(how: 'commit' | 'abort') {
      await open?.[how]();
      open = undefined;
    },
  };
}

describeWithKafka('transactions', () => {
  it('hides a transaction that began first and aborted last', async () => {
    const settings = newSettings();
    await send(settings);
    const [a, b] = [await transactor(settings), await transactor(settings)];
    await a.send({ value: 'aborted by a' });
    await b.send({ value: 'aborted by b' });
    await b.end('abort');
    await a.end('abort');
    await a.send({ value: 'true' });
    await a.end('commit');
    const { handled, reaches } = consume(settings);
    await reaches({ lag: 0 });
    expect(handled).toEqual(['true']);
  });

  it('does not take the key 0 for a marker', async () => {
    const settings = newSettings();
    await send(settings);
    const a = await transactor(settings);
    await a.send({ key: ZERO, value: 'aborted' });
    await a.send({ value: 'aborted too' });
    await a.end('abort');
    await a.send({ key: ZERO, value: 'true' });
    await a.end('commit');
    const { handled, reaches } = consume(settings);
    await reaches({ lag: 0 });
    expect(handled).toEqual(['true']);
  });

  it('hands over only what was committed in a drawn interleaving, live and in fetches that cut it', async () => {
    const settings = newSettings();
    await send(settings);
    const live = consume({ ...settings, groupId: randomUUID() });
    const producers = await Promise.all([0, 1, 2, 3].map(() => transactor(settings)));
    const [pending, committed] = [producers.map((): number[] => []), [] as number[]];
    let seed = 7;
    const draw = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below;
    for (let step = 0; step < 150; step++) {
      const [who, what] = [draw(producers.length), draw(10)];
      if (what < 6) {
        // A fetch takes 1 MB, so some begin and end inside transactions.
        const value = `${step}`.padEnd(what === 0 ? 400_000 : 0);
        const compression = what === 1 ? CompressionTypes.GZIP : CompressionTypes.None;
        await producers[who].send({ key: draw(3) === 0 ? ZERO : null, value }, compression);
        pending[who].push(step);
      } else {
        await producers[who].end(what < 8 ? 'abort' : 'commit');
        const ended = pending[who].splice(0);
        if (what >= 8) committed.push(...ended);
      }
    }
    for (const producer of producers) await producer.end('abort');
    await send(settings, '1000');

    expect(committed.length).toBeGreaterThan(20);
    for (const { handled } of [live, consume(settings)]) {
      await eventually(() => expect(handled).toContain('1000'));
      expect(handled.map(Number)).toEqual([...committed.sort((a, b) => a - b), 1000]);
    }
  });

  it('commits past a tail that holds only aborted messages', async () => {
    const settings = newSettings();
    await send(settings);
    const a = await transactor(settings);
    await a.send({ value: 'aborted' });
    await a.end('abort');
    const { handled, reaches } = consume(settings);
    await reaches({ state: 'consuming', lag: 0 });
    expect(handled).toEqual([]);
  });

  it('lists and replays only committed letters, and ends although the topic ends in a marker', async () => {
    const settings = newSettings();
    await replayDeadLetters(settings);
    const { deadLetters } = topicsOf(settings);
    const [a, b] = [await transactor(settings, deadLetters), await transactor(settings, deadLetters)];
    const letter = (message: string) => ({ key: ZERO, value: JSON.stringify({ message }) });
    await a.send(letter('aborted by a'));
    await b.send(letter('aborted by b'));
    await b.end('abort');
    await a.end('abort');
    await a.send(letter('true'));
    await a.end('commit');
    expect(await listLetters(settings)).toEqual([{ message: 'true' }]);
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 1, skipped: 0 });

    await b.send(letter('aborted later'));
    await b.end('abort');
    expect(await listLetters(settings)).toEqual([]);
    expect(await replayDeadLetters(settings)).toEqual({ replayed: 0, skipped: 0 });
    await consume(settings).handles(['true']);
  });
});
