import { setTimeout as sleep } from 'node:timers/promises';
import type { EachBatchPayload } from 'kafkajs';
import { chunks } from '../chunks';
import { BrokerUnavailable, createClient, type Log, NO_LOG } from '../client';
import { isStandIn } from '../codecs/unreadable';
import { joinGroup } from '../group';
import { MAX_REQUEST_BYTES, messageBytes, readingsProducer, type TopicProducer } from '../producer';
import { type KafkaSettings, replayGroupOf, topicsOf } from '../settings';
import { countUnread, ensureTopics, type PartitionRange } from '../topics';
import { openLetter, sendIfItFits } from './letter';

const PROGRESS_CHECK_MS = 100;

export interface Replay {
  replayed: number;
  /** Letters that hold no message, or one too large for the readings topic. */
  skipped: number;
}

/**
 * Sends the dead letters that no earlier replay has sent back to the readings topic. It ends where the topic
 * ended when it began, so what is refused again waits, as a new letter, for the next replay.
 * @throws BrokerUnavailable
 */
export async function replayDeadLetters(settings: KafkaSettings, log: Log = NO_LOG): Promise<Replay> {
  const kafka = createClient(settings, log);
  const [topic, groupId] = [topicsOf(settings).deadLetters, replayGroupOf(settings)];
  const [admin, producer] = [kafka.admin(), readingsProducer(settings, log)];
  const { consumer, consume, crashed } = joinGroup(kafka, groupId);
  const counts: Replay = { replayed: 0, skipped: 0 };
  try {
    await admin.connect();
    await ensureTopics(admin, settings, [topic]);
    const ranges = await admin.fetchTopicOffsets(topic);
    const isDone = async (): Promise<boolean> => (await countUnread(admin, groupId, topic, ranges)) === 0;
    if (!(await isDone())) await consume(topic, (payload) => resend(payload, ranges, producer, counts));
    // By the group's offsets, because another replay may have been given some of the partitions.
    while (!(await isDone())) await Promise.race([crashed, sleep(PROGRESS_CHECK_MS)]);
    return counts;
  } catch (error) {
    throw error instanceof BrokerUnavailable ? error : new BrokerUnavailable(settings, error);
  } finally {
    await consumer.disconnect();
    await Promise.all([admin.disconnect(), producer.close()]);
  }
}

async function resend(
  payload: EachBatchPayload,
  ranges: PartitionRange[],
  producer: TopicProducer,
  counts: Replay,
): Promise<void> {
  const { partition, messages } = payload.batch;
  const end = Number(ranges.find((range) => range.partition === partition)?.high ?? 0);
  const letters = messages.filter(({ offset }) => Number(offset) < end);
  const contents = letters.flatMap((letter) => {
    const value = isStandIn(letter) ? undefined : openLetter(letter.value);
    return value ? [{ key: letter.key, value }] : [];
  });
  let replayed = 0;
  for (const some of chunks(contents, MAX_REQUEST_BYTES, messageBytes)) {
    if (await sendIfItFits(producer, some)) replayed += some.length;
    else if (some.length > 1) for (const one of some) replayed += Number(await sendIfItFits(producer, [one]));
  }
  counts.replayed += replayed;
  counts.skipped += letters.length - replayed;

  const last = letters.at(-1);
  if (last) payload.resolveOffset(last.offset);
  if (letters.length < messages.length) payload.pause();
}
