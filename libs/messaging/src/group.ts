import type { Consumer, EachBatchHandler, Kafka } from 'kafkajs';
import { RETRY } from './client';

export const HEARTBEAT_MS = 1000;

/** How long the partitions of a process that was killed lie idle. */
export const SESSION_TIMEOUT_MS = 10_000;

export interface Membership {
  consumer: Consumer;
  /** Starts from the group's offsets, or from the beginning. Only offsets that `eachBatch` resolves are committed. */
  consume: (topic: string, eachBatch: EachBatchHandler, partitionsAtOnce?: number) => Promise<void>;
  /** Rejects when kafkajs has given up. It does not restart by itself. */
  crashed: Promise<never>;
}

export function joinGroup(kafka: Kafka, groupId: string): Membership {
  const consumer = kafka.consumer({
    groupId,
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
      partitionsConsumedConcurrently: partitionsAtOnce,
    });
  };
  return { consumer, consume, crashed };
}
