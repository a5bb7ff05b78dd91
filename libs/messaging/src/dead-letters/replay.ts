import { setTimeout as sleep } from 'node:timers/promises';
import type { EachBatchPayload } from 'kafkajs';
import { chunks } from '../chunks';
import { BrokerUnavailable, createClient, type Log, NO_LOG } from '../client';
import { isStandIn } from '../codecs/unreadable';
import { joinGroup } from '../group';
import { MAX_REQUEST_BYTES, messageBytes, readingsProducer, type TopicProducer } from '../producer';
import { firstOffset, nextOffsets, type Progress, progressOf } from '../progress';
import { type KafkaSettings, replayGroupOf, topicsOf } from '../settings';
import { ensureTopics } from '../topics';
import { openLetter, sendIfItFits } from './letter';

const PROGRESS_CHECK_MS = 100;

export interface Replay {
  replayed: number;
  /** Letters that hold no message, or one too large for the readings topic. */
  skipped: number;
  /** Letters that were deleted with no record of a replay, if there were any. */
  deleted?: number;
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
  const counts: Replay = { replayed: 0, skipped: 0 };
  const progress = (): Promise<Progress[]> => progressOf(admin, groupId, topic);
  const { consumer, consume, crashed } = joinGroup(kafka, groupId, {
    start: async () => nextOffsets(await progress()),
    async outOfRange(partition, offset) {
      const first = await firstOffset(admin, topic, partition);
      if (offset < first) counts.deleted = (counts.deleted ?? 0) + first - offset;
      return first;
    },
  });
  try {
    await admin.connect();
    await ensureTopics(admin, settings, [topic]);
    const ends = new Map((await progress()).map(({ partition, high }) => [partition, high]));
    const isDone = async (): Promise<boolean> =>
      (await progress()).every(
        ({ partition, next, high }) => next >= Math.min(ends.get(partition) ?? 0, high) && next <= high,
      );
    if (!(await isDone()))
      await consume(topic, (payload) =>
        resend(payload, ends.get(payload.batch.partition) ?? 0, producer, counts),
      );
    // By the group's offsets, because another replay may have been given some of the partitions.
    while (!(await isDone())) await Promise.race([crashed, sleep(PROGRESS_CHECK_MS)]);
    return counts;
  } catch (error) {
    throw error instanceof BrokerUnavailable ? error : new BrokerUnavailable(settings, error);
  } finally {
    await consumer.disconnect();
    await Promise.all([admin.disconnect(), producer.close()]);
    kafka.close();
  }
}

async function resend(
  payload: EachBatchPayload,
  end: number,
  producer: TopicProducer,
  counts: Replay,
): Promise<void> {
  const { messages } = payload.batch;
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

  // Markers and aborted messages may lie between the last letter and the first that is too late.
  const tooLate = messages[letters.length];
  payload.resolveOffset(tooLate ? `${Number(tooLate.offset) - 1}` : letters.at(-1)!.offset);
  if (tooLate) payload.pause();
}
