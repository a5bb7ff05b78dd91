import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { BrokerUnavailable, createClient, NO_LOG } from '../client';
import { isStandIn } from '../codecs/unreadable';
import { joinGroup } from '../group';
import { groupOf, type KafkaSettings, replayGroupOf, topicsOf } from '../settings';
import { ensureTopics, unreadRanges } from '../topics';
import type { DeadLetter } from './letter';

const PROGRESS_CHECK_MS = 100;

/**
 * Visits the letters that the next replay would take, and leaves them for it.
 * @throws BrokerUnavailable
 */
export async function readDeadLetters(
  settings: KafkaSettings,
  visit: (letter: DeadLetter) => Promise<void>,
): Promise<void> {
  const kafka = createClient(settings, NO_LOG);
  const topic = topicsOf(settings).deadLetters;
  const admin = kafka.admin();
  // A group of its own, which commits nothing, takes no partition from a replay or another reader.
  const { consumer, crashed } = joinGroup(kafka, `${groupOf(settings)}.list-${randomUUID()}`);
  try {
    await admin.connect();
    await ensureTopics(admin, settings, [topic]);
    const ranges = await unreadRanges(
      admin,
      replayGroupOf(settings),
      topic,
      await admin.fetchTopicOffsets(topic),
    );
    const unread = (): typeof ranges => ranges.filter(({ from, to }) => from < to);
    if (unread().length === 0) return;
    await consumer.connect();
    await consumer.subscribe({ topics: [topic], fromBeginning: true });
    await consumer.run({
      autoCommit: false,
      async eachMessage({ partition, message }) {
        const [range, offset] = [ranges.find((each) => each.partition === partition), Number(message.offset)];
        if (!range || offset < range.from) return;
        if (offset < range.to && !isStandIn(message))
          await visit(letterIn(message.value, { topic, partition, offset: message.offset }));
        range.from = offset + 1;
      },
    });
    for (const { partition, from } of unread()) consumer.seek({ topic, partition, offset: `${from}` });
    while (unread().length > 0) await Promise.race([crashed, sleep(PROGRESS_CHECK_MS)]);
  } catch (error) {
    throw new BrokerUnavailable(settings, error);
  } finally {
    await Promise.allSettled([consumer.disconnect(), admin.disconnect()]);
  }
}

function letterIn(value: Buffer | null, origin: DeadLetter['origin']): DeadLetter {
  try {
    return JSON.parse(String(value)) as DeadLetter;
  } catch {
    return { reason: 'This message of the dead-letter topic is not a letter.', origin };
  }
}
