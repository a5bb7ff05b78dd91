import { ALL_SHARDS, SHARD_COUNT } from '../database/shards';
import { shareOf } from './share';

const seatsUpTo = (count: number) => Array.from({ length: count }, (_, seat) => seat);

test.each([1, 2, 3, 7, 32, 33])('%i seats share every shard once, and evenly', (count) => {
  const shares = seatsUpTo(count).map((seat) => shareOf(seat, seatsUpTo(count)));
  expect(shares.flat().sort((a, b) => a - b)).toEqual(ALL_SHARDS);
  for (const { length } of shares) expect(Math.abs(length - SHARD_COUNT / count)).toBeLessThan(1);
});

test('most shards stay where they are when a seat comes, whatever the order of the seats', () => {
  const stayed = seatsUpTo(4).flatMap((seat) =>
    shareOf(seat, [0, 1, 2, 3]).filter((shard) => shareOf(seat, [4, 3, 2, 1, 0]).includes(shard)),
  );
  expect(stayed.length).toBeGreaterThan((2 / 3) * SHARD_COUNT);
});
