import type { Cluster, TopicOffsets, TopicPartition } from 'kafkajs';
// @ts-expect-error -- an inner module of kafkajs 2.2, which has no types
import OffsetManager from 'kafkajs/src/consumer/offsetManager';

/** Where a consumer of one topic reads from. While a rule throws, no offset moves. */
export interface OffsetRules {
  /** Stored with each offset that is committed. */
  label?: string;
  /** Asked after each rebalance, before any fetch: the first offset to read, by partition. It is 0 for any other. */
  start: () => Promise<Map<number, number>>;
  /** The partition does not hold `offset`. Answers with the one to go on from. */
  outOfRange: (partition: number, offset: number) => Promise<number>;
}

/** kafkajs makes one after each rebalance. */
interface Manager {
  cluster: Cluster;
  autoCommit: boolean;
  memberAssignment: Record<string, number[]>;
  nextOffset: (topic: string, partition: number) => { toString: () => string };
  resolveOffset: (handled: TopicPartition & { offset: string }) => void;
  uncommittedOffsets: () => { topics: TopicOffsets[] };
  commitOffsets: (this: Manager, offsets?: { topics?: TopicOffsets[] }) => Promise<void>;
  /** Called before each fetch. */
  resolveOffsets: (this: Manager) => Promise<void>;
  /** Called when a fetch was out of range. */
  setDefaultOffset: (this: Manager, where: TopicPartition) => Promise<void>;
}

/** Each consumer has a `Cluster` of its own. One that has no rules behaves as kafkajs made it. */
export const offsetRules = new WeakMap<Cluster, OffsetRules>();

/** Shared by the fetches from each broker. */
const starts = new WeakMap<Manager, Promise<void>>();

/**
 * kafkajs 2.2.4 tells nobody when it skips an offset that is out of range, commits with no metadata, and waits
 * for no listener between a rebalance and the first fetch.
 */
export function obeyOffsetRules(): void {
  const { prototype } = OffsetManager as { prototype: Manager };
  const { commitOffsets, resolveOffsets, setDefaultOffset } = prototype;

  prototype.commitOffsets = function ({ topics } = {}) {
    const metadata = offsetRules.get(this.cluster)?.label;
    if (metadata === undefined) return commitOffsets.call(this, { topics });
    const labelled = (topics ?? this.uncommittedOffsets().topics).map(({ topic, partitions }) => ({
      topic,
      partitions: partitions.map((partition) => ({ ...partition, metadata })),
    }));
    return commitOffsets.call(this, { topics: labelled });
  };

  prototype.resolveOffsets = async function () {
    await resolveOffsets.call(this);
    const rules = offsetRules.get(this.cluster);
    if (!rules) return;
    if (!starts.has(this)) starts.set(this, start(this, rules));
    try {
      await starts.get(this);
    } catch (error) {
      starts.delete(this);
      throw error;
    }
  };

  prototype.setDefaultOffset = async function ({ topic, partition }) {
    const rules = offsetRules.get(this.cluster);
    if (!rules) return setDefaultOffset.call(this, { topic, partition });
    const offset = await rules.outOfRange(partition, Number(this.nextOffset(topic, partition).toString()));
    await moveTo(this, topic, [{ partition, offset: `${offset}` }]);
  };
}

/** It commits even where no offset changes, so that a partition without messages has the label too. */
async function start(manager: Manager, rules: OffsetRules): Promise<void> {
  const offsets = await rules.start();
  for (const [topic, assigned] of Object.entries(manager.memberAssignment)) {
    const partitions = assigned.map((partition) => ({ partition, offset: `${offsets.get(partition) ?? 0}` }));
    await moveTo(manager, topic, partitions);
  }
}

async function moveTo(
  manager: Manager,
  topic: string,
  partitions: TopicOffsets['partitions'],
): Promise<void> {
  for (const { partition, offset } of partitions)
    manager.resolveOffset({ topic, partition, offset: `${Number(offset) - 1}` });
  if (manager.autoCommit) await manager.commitOffsets({ topics: [{ topic, partitions }] });
}
