import type { Admin } from 'kafkajs';

/** What kafkajs's admin client commits to mean "from the first message that is left". */
const EARLIEST = -2;

/** How far a group has read a partition. */
export interface Progress {
  partition: number;
  /** The partition holds the offsets `[low, high)`. */
  low: number;
  high: number;
  /** The first offset that the group has not committed, which the partition may no longer hold. */
  next: number;
  /** What was stored with that offset. */
  label?: string;
}

export async function progressOf(admin: Admin, groupId: string, topic: string): Promise<Progress[]> {
  // In this order, a group that is reading never seems to be past the end.
  const [commits] = await admin.fetchOffsets({ groupId, topics: [topic] });
  const ranges = await admin.fetchTopicOffsets(topic);
  return ranges.map(({ partition, low, high }) => {
    const commit = commits?.partitions.find((each) => each.partition === partition);
    const offset = Number(commit?.offset ?? 0);
    const next = offset === EARLIEST ? Number(low) : Math.max(0, offset);
    return { partition, low: Number(low), high: Number(high), next, label: commit?.metadata ?? undefined };
  });
}

export function nextOffsets(progress: readonly Progress[]): Map<number, number> {
  return new Map(progress.map(({ partition, next }) => [partition, next]));
}

/** The messages that are left for the group to read. */
export function countUnread(progress: readonly Progress[]): number {
  const unread = ({ low, high, next }: Progress): number => high - (next < low || next > high ? low : next);
  return progress.reduce((sum, each) => sum + unread(each), 0);
}

/** The first offset that a partition still holds. */
export async function firstOffset(admin: Admin, topic: string, partition: number): Promise<number> {
  const range = (await admin.fetchTopicOffsets(topic)).find((each) => each.partition === partition);
  if (!range) throw new Error(`The topic ${topic} no longer has a partition ${partition}.`);
  return Number(range.low);
}
