import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { KafkaMessage } from 'kafkajs';
import { message } from '@porteo/messages';
import { BrokerUnavailable, createClient, NO_LOG } from '../client';
import { isStandIn, standInReason } from '../codecs/unreadable';
import { joinGroup } from '../group';
import { firstOffset, progressOf } from '../progress';
import { groupOf, type KafkaSettings, replayGroupOf, topicsOf } from '../settings';
import { ensureTopics } from '../topics';
import { type DeadLetter, reasonFields } from './letter';

const PROGRESS_CHECK_MS = 100;

/**
 * Visits the letters that the next replay would take, and leaves them for it. One letter stands for a run of
 * them that was deleted or cannot be read.
 * @throws BrokerUnavailable
 */
export async function readDeadLetters(
  settings: KafkaSettings,
  visit: (letter: DeadLetter) => Promise<void>,
): Promise<void> {
  const kafka = createClient(settings, NO_LOG);
  const topic = topicsOf(settings).deadLetters;
  const admin = kafka.admin();
  /** By partition: the next offset to visit, and where the topic ended at the start. */
  const [from, ends] = [new Map<number, number>(), new Map<number, number>()];
  const isDone = (): boolean => [...ends].every(([partition, end]) => from.get(partition)! >= end);
  // A group of its own, which commits nothing, takes no partition from a replay or another reader.
  const { consumer, crashed } = joinGroup(kafka, `${groupOf(settings)}.list-${randomUUID()}`, {
    start: () => Promise.resolve(from),
    async outOfRange(partition, offset) {
      const first = await firstOffset(admin, topic, partition);
      const reason = message('letter-offsets-deleted', { from: offset, to: first - 1, partition, topic });
      if (offset < first)
        await visit({ ...reasonFields(reason), origin: { topic, partition, offset: `${first - 1}` } });
      from.set(partition, first);
      return first;
    },
  });
  // This also tells of a fetch that held nothing but markers and aborted messages.
  consumer.on(consumer.events.END_BATCH_PROCESS, ({ payload }) =>
    from.set(payload.partition, Number(payload.lastOffset) + 1),
  );
  try {
    await admin.connect();
    await ensureTopics(admin, settings, [topic]);
    for (const { partition, low, high, next } of await progressOf(admin, replayGroupOf(settings), topic)) {
      from.set(partition, next > high ? low : next);
      ends.set(partition, high);
    }
    if (isDone()) return;
    await consumer.connect();
    await consumer.subscribe({ topics: [topic], fromBeginning: true });
    await consumer.run({
      autoCommit: false,
      async eachMessage({ partition, message }) {
        const { offset } = message;
        const letter = letterIn(message, { topic, partition, offset });
        if (letter && Number(offset) < (ends.get(partition) ?? 0)) await visit(letter);
        from.set(partition, Number(offset) + 1);
      },
    });
    while (!isDone()) await Promise.race([crashed, sleep(PROGRESS_CHECK_MS)]);
  } catch (error) {
    throw new BrokerUnavailable(settings, error);
  } finally {
    await Promise.allSettled([consumer.disconnect(), admin.disconnect()]);
    kafka.close();
  }
}

function letterIn(record: KafkaMessage, origin: DeadLetter['origin']): DeadLetter | undefined {
  if (isStandIn(record)) {
    const reason = standInReason(record);
    return reason && { ...reasonFields(reason), origin };
  }
  try {
    return JSON.parse(String(record.value)) as DeadLetter;
  } catch {
    return { ...reasonFields(message('not-a-letter')), origin };
  }
}
