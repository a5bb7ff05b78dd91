import type { Admin, ITopicConfig } from 'kafkajs';
import { type KafkaSettings, topicsOf } from './settings';

const DEFAULT_PARTITIONS = 4;

/** A letter is larger than the message that it holds, which may also have come compressed. */
const MAX_LETTER_BYTES = 8_000_000;

/** Creates those of the topics that are absent, with the cluster's own replication. Others are left as they are. */
export async function ensureTopics(admin: Admin, settings: KafkaSettings, names: string[]): Promise<void> {
  const present = await admin.listTopics();
  const configure = (topic: string): ITopicConfig =>
    topic === topicsOf(settings).deadLetters
      ? {
          topic,
          numPartitions: 1,
          configEntries: [{ name: 'max.message.bytes', value: `${MAX_LETTER_BYTES}` }],
        }
      : { topic, numPartitions: settings.partitions ?? DEFAULT_PARTITIONS };
  const topics = names.filter((name) => !present.includes(name)).map(configure);
  // kafkajs's own wait fails on a broker that has not yet heard of the topic. Its other calls wait for it.
  if (topics.length > 0) await admin.createTopics({ topics, waitForLeaders: false });
}

export interface PartitionRange {
  partition: number;
  low: string;
  high: string;
}

/** The offsets `[from, to)` of these ranges that the group has not committed. */
export async function unreadRanges(
  admin: Admin,
  groupId: string,
  topic: string,
  ranges: PartitionRange[],
): Promise<{ partition: number; from: number; to: number }[]> {
  const [committed] = await admin.fetchOffsets({ groupId, topics: [topic] });
  return ranges.map(({ partition, low, high }) => {
    const offset = committed?.partitions.find((found) => found.partition === partition)?.offset ?? low;
    return { partition, from: Math.max(Number(offset), Number(low)), to: Number(high) };
  });
}

export async function countUnread(...asked: Parameters<typeof unreadRanges>): Promise<number> {
  return (await unreadRanges(...asked)).reduce((sum, { from, to }) => sum + Math.max(0, to - from), 0);
}
