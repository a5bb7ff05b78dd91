import { ALL_SHARDS, shardOf } from '../database/shards';
import { Backlog } from './backlog';

const any = () => true;
const readings = (contract: string, month: string) => ({
  stream: `readings-${month}-${contract}`,
  data: { contract, month },
});
const SHARED_PRICE = { stream: 'tariffs-2025', data: { contract: null } };
const FROM_THE_START = new Map(ALL_SHARDS.map((shard) => [shard, { position: '0' }]));

async function backlogOf(pages: object[][], starts = FROM_THE_START) {
  const backlog = new Backlog({ all: async () => [{ id: 'a' }, { id: 'b' }, { id: 'c' }] as any }, starts);
  for (const [index, events] of pages.entries()) {
    const position = `${index + 1}`;
    await backlog.note({ events: events.map((event) => ({ ...event, position })) as any, position });
  }
  return backlog;
}

const reached = (backlog: Backlog, contract: string) => backlog.reached.get(shardOf(contract))!.position;

test('a burst of events for a contract is one entry, which holds its shard back until it is finished', async () => {
  const backlog = await backlogOf([
    [readings('a', '2025-06'), readings('a', '2025-07')],
    [readings('a', '2025-06'), { stream: 'keys' }],
  ]);
  const entry = backlog.next(any)!;
  expect(entry).toMatchObject({ contract: 'a', months: new Set(['2025-06', '2025-07']), whole: false });
  backlog.take(entry);
  expect([backlog.size, reached(backlog, 'a'), reached(backlog, 'b')]).toEqual([0, '0', '2']);
  backlog.finish('a');
  expect(reached(backlog, 'a')).toBe('2');
});

test('new readings go ahead of a shared price, and each checkpoint stays behind whatever waits', async () => {
  const backlog = await backlogOf([[], [SHARED_PRICE], [readings('c', '2025-06')]]);
  const taken = [1, 2, 3].map(() => {
    const entry = backlog.next(any, true)!;
    backlog.take(entry);
    backlog.finish(entry.contract);
    return [entry.contract, reached(backlog, 'b')];
  });
  expect(taken).toEqual([
    ['c', '1'],
    ['a', '1'],
    ['b', '3'],
  ]);
});

test('it leaves out the contracts of other shards and what a shard already has, whose checkpoint never goes back', async () => {
  const starts = new Map([
    [shardOf('a'), { position: '0' }],
    [shardOf('b'), { position: '5' }],
  ]);
  const backlog = await backlogOf(
    [[SHARED_PRICE], ['a', 'b', 'c'].map((id) => readings(id, '2025-06'))],
    starts,
  );
  expect(backlog.all.map(({ contract }) => contract)).toEqual(['a']);
  expect([reached(backlog, 'a'), reached(backlog, 'b')]).toEqual(['0', '5']);
});
