import { BEGINNING } from '../database/checkpoint';
import { Backlog } from './backlog';

const NONE = new Set<string>();
const readings = (contract: string, month: string) => ({
  stream: `readings-${month}-${contract}`,
  data: { contract, month },
});
const SHARED_PRICE = { stream: 'tariffs-2025', data: { contract: null } };

async function backlogOf(...pages: object[][]) {
  const backlog = new Backlog({ all: async () => [{ id: 'a' }, { id: 'b' }, { id: 'c' }] as any }, BEGINNING);
  for (const [index, events] of pages.entries())
    await backlog.note({ events: events as any, position: `${index + 1}` });
  return backlog;
}

test('a burst of events for a contract is one entry', async () => {
  const backlog = await backlogOf(
    [readings('a', '2025-06'), readings('a', '2025-07')],
    [readings('a', '2025-06'), { stream: 'keys' }],
  );
  expect(backlog.take(false, NONE)).toMatchObject({
    contract: 'a',
    months: new Set(['2025-06', '2025-07']),
    whole: false,
  });
  expect([backlog.size, backlog.reached.position]).toEqual([0, '2']);
});

test('new readings go ahead of a shared price, and the checkpoint stays behind whatever waits', async () => {
  const backlog = await backlogOf([], [SHARED_PRICE], [readings('c', '2025-06')]);
  const taken = [1, 2, 3].map(() => [backlog.take(true, NONE)!.contract, backlog.reached.position]);
  expect(taken).toEqual([
    ['c', '1'],
    ['a', '1'],
    ['b', '3'],
  ]);
});
