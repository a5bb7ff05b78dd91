import { crc32 } from 'node:zlib';

/** Contracts are divided among this many shards, so no more projectors than this can share the work. */
export const SHARD_COUNT = 32;

/** From 0. */
export type Shard = number;

export const ALL_SHARDS: readonly Shard[] = Array.from({ length: SHARD_COUNT }, (_, shard) => shard);

export function shardOf(contract: string): Shard {
  return crc32(contract) % SHARD_COUNT;
}

/** The id of a shard's row in `projection_generations`, which is also the `generation` of its views. */
export function shardId(generation: string, shard: Shard): string {
  return `${generation}/${String(shard).padStart(2, '0')}`;
}
