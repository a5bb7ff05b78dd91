import { setImmediate as turn } from 'node:timers/promises';
import { FairQueue } from './fair-queue';

function setUp(limits = {}) {
  const queue = new FairQueue({ running: 2, runningPerKey: 2, waiting: 10, waitingPerKey: 5, ...limits });
  const begun: string[] = [];
  const ends = new Map<string, () => void>();
  const ask = (name: string, gone = new AbortController().signal) =>
    queue.run(name[0]!, gone, () => {
      begun.push(name);
      return new Promise<void>((resolve) => ends.set(name, resolve));
    });
  const end = async (name: string) => {
    await turn();
    ends.get(name)!();
    await turn();
  };
  return { queue, begun, ask, end };
}

describe('the queue for threads', () => {
  it('serves keys in turn, however many requests each has sent', async () => {
    const { begun, ask, end } = setUp({ running: 1 });
    for (const name of ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'c1']) void ask(name);
    for (const name of ['a1', 'b1', 'c1', 'a2', 'b2', 'a3']) await end(name);
    expect(begun).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3', 'a4']);
  });

  it('leaves a place for another key', async () => {
    const { begun, ask } = setUp({ running: 3 });
    for (const name of ['a1', 'a2', 'a3', 'b1']) void ask(name);
    await turn();
    expect(begun).toEqual(['a1', 'a2', 'b1']);
  });

  it('never begins the work of a client that has gone', async () => {
    const { queue, begun, ask, end } = setUp({ running: 1 });
    const client = new AbortController();
    void ask('a1');
    const dropped = ask('a2', client.signal);
    void ask('a3');
    client.abort(new Error('gone'));
    await expect(dropped).rejects.toThrow('gone');
    await end('a1');
    await end('a3');
    expect([begun, queue.running, queue.waiting]).toEqual([['a1', 'a3'], 0, 0]);
  });

  it('refuses at once past the limit of a key, and of all', async () => {
    const { ask } = setUp({ running: 1, waiting: 3, waitingPerKey: 2 });
    for (const name of ['a1', 'a2', 'a3']) void ask(name);
    await expect(ask('a4')).rejects.toMatchObject({ status: 429, code: 'key-has-too-much-work' });
    void ask('b1');
    await expect(ask('c1')).rejects.toMatchObject({ status: 503, code: 'too-much-work' });
  });

  it('frees the place of work that fails', async () => {
    const { queue, begun, ask } = setUp({ running: 1 });
    const failing = queue.run('a', new AbortController().signal, () => Promise.reject(new Error('broken')));
    void ask('a2');
    await expect(failing).rejects.toThrow('broken');
    await turn();
    expect(begun).toEqual(['a2']);
  });
});
