import type { Database } from '../database/database';
import { Generation } from '../database/generation';
import { ShardWriter } from '../database/shard-writer';
import { ALL_SHARDS } from '../database/shards';

/** Takes over shards of the live generation, which it begins where there is none. */
export async function liveWriter(database: Database, shards = ALL_SHARDS) {
  let generation = await Generation.live(database);
  if (!generation) await (generation = await Generation.begin(database)).goLive();
  return (await ShardWriter.takeOver(database, generation, shards))!;
}
