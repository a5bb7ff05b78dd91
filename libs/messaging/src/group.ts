import {
  type Consumer,
  type EachBatchHandler,
  type Kafka,
  type PartitionAssigner,
  PartitionAssigners,
} from 'kafkajs';
import { RETRY } from './client';
import { type OffsetRules, offsetRules } from './patches/offset-rules';

export const HEARTBEAT_MS = 1000;

/** How long the partitions of a process that was killed lie idle. */
export const SESSION_TIMEOUT_MS = 10_000;

/** How long an added partition goes unread. */
const METADATA_MAX_AGE_MS = 5000;

export interface Membership {
  consumer: Consumer;
  /** Starts where the rules say. Only offsets that `eachBatch` resolves are committed. */
  consume: (topic: string, eachBatch: EachBatchHandler, partitionsAtOnce?: number) => Promise<void>;
  /** Rejects when kafkajs has given up. It does not restart by itself. */
  crashed: Promise<never>;
}

export function joinGroup(
  kafka: Kafka,
  groupId: string,
  rules: OffsetRules,
  assigners: PartitionAssigner[] = [PartitionAssigners.roundRobin],
): Membership {
  const consumer = kafka.consumer({
    groupId,
    // Only an assigner is shown the consumer's cluster.
    partitionAssigners: assigners.map((assigner) => (config) => {
      offsetRules.set(config.cluster, rules);
      return assigner(config);
    }),
    metadataMaxAge: METADATA_MAX_AGE_MS,
    sessionTimeout: SESSION_TIMEOUT_MS,
    heartbeatInterval: HEARTBEAT_MS,
    // Also the longest that stopping waits for a fetch.
    maxWaitTimeInMs: 500,
    allowAutoTopicCreation: false,
    retry: { ...RETRY, retries: 5, restartOnFailure: () => Promise.resolve(false) },
  });
  const crashed = new Promise<never>((_, reject) => {
    consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
  });
  crashed.catch(() => undefined);

  const consume: Membership['consume'] = async (topic, eachBatch, partitionsAtOnce = 1) => {
    await consumer.connect();
    await consumer.subscribe({ topics: [topic], fromBeginning: true });
    await consumer.run({
      eachBatch,
      eachBatchAutoResolve: false,
      // Without it, a fetch of nothing but markers and aborted messages is not committed.
      autoCommitThreshold: 1,
      partitionsConsumedConcurrently: partitionsAtOnce,
    });
  };
  return { consumer, consume, crashed };
}
