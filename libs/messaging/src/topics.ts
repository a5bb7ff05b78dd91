import type { Admin, ITopicConfig } from 'kafkajs';
import { type KafkaSettings, topicsOf } from './settings';

const DEFAULT_PARTITIONS = 4;

/**
 * A letter is larger than the message that it holds, which may also have come compressed. And an invoice with lines
 * for 20,000 loads may pass a broker's usual 1 MB even in gzip.
 */
const MAX_MESSAGE_BYTES = 8_000_000;

/** Creates those of the topics that are absent, with the cluster's own replication. Others are left as they are. */
export async function ensureTopics(admin: Admin, settings: KafkaSettings, names: string[]): Promise<void> {
  const present = await admin.listTopics();
  const { deadLetters, billing } = topicsOf(settings);
  const configure = (topic: string): ITopicConfig => ({
    topic,
    numPartitions: topic === deadLetters ? 1 : (settings.partitions ?? DEFAULT_PARTITIONS),
    ...([deadLetters, billing].includes(topic) && {
      configEntries: [{ name: 'max.message.bytes', value: `${MAX_MESSAGE_BYTES}` }],
    }),
  });
  const topics = names.filter((name) => !present.includes(name)).map(configure);
  // kafkajs's own wait fails on a broker that has not yet heard of the topic. Its other calls wait for it.
  if (topics.length > 0) await admin.createTopics({ topics, waitForLeaders: false });
}
