import { hash } from 'node:crypto';
import { ALL_SHARDS, type Shard, SHARD_COUNT } from '../database/shards';

/**
 * The shards of one seat among `seats`. Every process works this out alike. Each shard goes to the seat that it ranks
 * highest among those with room (rendezvous hashing), so the shares are even, and few shards move when a seat comes or goes.
 */
export function shareOf(seat: number, seats: readonly number[]): Shard[] {
  const shares = new Map<number, Shard[]>(seats.map((each) => [each, []]));
  const least = Math.floor(SHARD_COUNT / seats.length);
  let spare = SHARD_COUNT % seats.length;
  const hasRoom = ({ length }: Shard[]): boolean => length < least || (length === least && spare > 0);
  for (const shard of ALL_SHARDS) {
    const ranked = seats
      .map((each) => ({ share: shares.get(each)!, rank: hash('sha1', `${shard} ${each}`) }))
      .sort((a, b) => (a.rank < b.rank ? 1 : -1));
    if (ranked.find(({ share }) => hasRoom(share))!.share.push(shard) > least) spare--;
  }
  return shares.get(seat) ?? [];
}
