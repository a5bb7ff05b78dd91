import { createHash, randomBytes, randomUUID } from 'node:crypto';
import {
  type EventStore,
  InvalidPosition,
  MAX_APPEND_BYTES,
  type NewEvent,
  openEventStore,
  RevisionConflict,
  START,
  StoreUnavailable,
  eventBytes,
} from '..';
import { MAX_PAGE_BYTES } from '../pages';
import { dataOf, fact, pagesOf, readToEnd } from './events';

/** What every store must do. The store at the location need not be empty. */
export function itKeepsTheContract(locate: () => string | Promise<string>) {
  let store: EventStore;
  let other: EventStore;
  let start: string;
  let a: string, b: string, kindA: string, kindB: string;

  beforeEach(async () => {
    const location = await locate();
    [store, other] = await Promise.all([openEventStore(location), openEventStore(location)]);
    start = await store.head();
    kindA = `a.${randomUUID().slice(0, 8)}`;
    kindB = `${kindA}b`;
    [a, b] = [`${kindA}-1`, `${kindB}-1`];
  });
  afterEach(() => Promise.all([store.close(), other.close()]));

  it('finds room without storing anything', async () => {
    await store.checkRoom?.();
    expect(await other.head()).toBe(start);
  });

  it('has one identity for all who open it, which takes no event', async () => {
    const [identity, again] = await Promise.all([store.identity(), other.identity()]);
    expect(identity).toMatch(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
    expect([again, await store.head()]).toEqual([identity, start]);
    await store.append(a, 0, [fact()]);
    expect(await other.identity()).toBe(identity);
  });

  it('gives back exactly what was appended', async () => {
    const stream = `${kindA}-Acería del Golfo/"水" 💧 {a,b}\\'`;
    const first = fact({ text: 'nul \0 ñ \ud800', n: [0.1, 1e21, null] }, { by: 'José "k,1"', version: 3 });
    const second = fact(null, { attachment: Buffer.from([0, 255, 92, 1]) });
    const third = fact('text', { attachment: Buffer.alloc(0) });
    const position = await store.append(stream, 0, [first, second, third]);
    expect((await pagesOf(other, stream)).flat()).toEqual([
      { ...first, stream, revision: 1, position: expect.any(String) },
      { ...second, stream, revision: 2, position: expect.any(String) },
      { ...third, stream, revision: 3, position },
    ]);
    expect((await other.readAll({ after: start })).events).toEqual((await pagesOf(store, stream)).flat());
    expect(await other.head()).toBe(position);
    expect(await other.newest()).toEqual({ stream, revision: 3, id: third.id, position });
  });

  it('stores only the viewed part of an attachment', async () => {
    await store.append(a, 0, [fact(1, { attachment: new Uint8Array([1, 2, 3, 4]).subarray(1, 3) })]);
    expect([...(await pagesOf(store, a))[0][0].attachment]).toEqual([2, 3]);
  });

  it('reads a range of a stream, and nothing of an absent one', async () => {
    await store.append(
      a,
      0,
      [1, 2, 3, 4].map((n) => fact(n)),
    );
    expect(await dataOf(store, a, { after: 1, through: 3 })).toEqual([2, 3]);
    expect(await dataOf(store, a, { after: 3, through: Infinity })).toEqual([4]);
    expect(await pagesOf(store, a, { through: 0 })).toEqual([]);
    expect(await pagesOf(store, a, { after: 9 })).toEqual([]);
    expect(await pagesOf(store, b)).toEqual([]);
    expect(await pagesOf(store, `${a}\0`)).toEqual([]);
  });

  it('gives revisions in the order asked', async () => {
    await store.append(a, 0, [fact(), fact()]);
    const absent = Array.from({ length: 300 }, (_, n) => `${b}-${n}`);
    expect(await other.revisions([b, a, ...absent, a])).toEqual([0, 2, ...absent.map(() => 0), 2]);
    expect(await other.revisions([])).toEqual([]);
  });

  it('refuses a wrong revision without failing the appends beside it', async () => {
    await store.append(a, 0, [fact(1)]);
    const outcomes = await Promise.allSettled([
      store.append(a, 0, [fact('stale')]),
      store.append(b, 0, [fact(2)]),
      store.append(a, 5, [fact('ahead')]),
      store.append(`${b}-absent`, 1, [fact('ahead')]),
    ]);
    const conflict = { status: 'rejected', reason: expect.any(RevisionConflict) };
    expect(outcomes).toEqual([
      conflict,
      { status: 'fulfilled', value: expect.any(String) },
      conflict,
      conflict,
    ]);
    expect((await readToEnd(store, { after: start })).events.map((event) => event.data)).toEqual([1, 2]);
  });

  it('lets one of eight racing appends win', async () => {
    const race = Array.from({ length: 8 }, (_, n) =>
      (n % 2 ? store : other).append(a, 0, [fact(n), fact(n)]),
    );
    const winners = (await Promise.allSettled(race)).flatMap(({ status }, n) =>
      status === 'fulfilled' ? [n] : [],
    );
    expect(winners).toHaveLength(1);
    expect(await dataOf(store, a)).toEqual([winners[0], winners[0]]);
  });

  it('takes a repeated append as done, and a partly repeated one as a conflict', async () => {
    const events = [fact(1), fact(2)];
    const position = await store.append(a, 0, events);
    await store.append(a, 2, [fact(3)]);
    expect(await other.append(a, 0, events)).toBe(position);
    await expect(store.append(a, 0, [events[0], fact()])).rejects.toThrow(RevisionConflict);
    expect(await dataOf(store, a)).toEqual([1, 2, 3]);
  });

  it('refuses what some store could not hold', async () => {
    const tooBig = fact(0, { attachment: new Uint8Array(store.maxAppendBytes!) });
    for (const events of [[], [tooBig], [fact(), fact(0, { id: '7' })], [fact(0, { by: '\0' })]])
      await expect(store.append(a, 0, events)).rejects.toThrow(RangeError);
    for (const name of ['', '$all', 'a\0', 'a\ud800', 'ñ'.repeat(501)])
      await expect(store.append(name, 0, [fact()])).rejects.toThrow(RangeError);
    await expect(store.readAll({ after: 'soon' })).rejects.toThrow(InvalidPosition);
    expect(await store.head()).toBe(start);
  });

  it('takes appends at the limit, and bounds pages in bytes', async () => {
    const attachment = new Uint8Array(MAX_APPEND_BYTES - eventBytes(fact(0)));
    for (let n = 0; n < 7; n++) await store.append(a, n, [fact(n, { attachment })]);
    const most = MAX_PAGE_BYTES / MAX_APPEND_BYTES + 1;
    expect((await pagesOf(store, a)).map((page) => page.length)).toEqual([most, 7 - most]);
    expect((await store.readAll({ after: start })).events).toHaveLength(most);
    const { events } = await readToEnd(store, { after: start, categories: [kindA] });
    expect(events.map((event) => event.data)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  it('takes events and appends that are larger than its back end does, and gives them back whole', async () => {
    const attachment = randomBytes(MAX_APPEND_BYTES - 1000);
    const events = [
      fact(0),
      fact('ñ'.repeat(MAX_APPEND_BYTES), { attachment: Buffer.concat([attachment, attachment]) }),
      ...Array.from({ length: 9 }, (_, n) => fact(`${n}`.repeat(attachment.length))),
    ];
    const position = await store.append(a, 0, events);
    expect(await store.append(a, 0, events)).toBe(position);
    await expect(store.append(a, 0, [fact(), ...events.slice(1)])).rejects.toThrow(RevisionConflict);
    const contentOf = (all: NewEvent[]) =>
      all.map(({ id, type, data, attachment }) =>
        createHash('sha1')
          .update(JSON.stringify([id, type, data]))
          .update(attachment ?? '')
          .digest('hex'),
      );
    expect(contentOf((await pagesOf(other, a)).flat())).toEqual(contentOf(events));
    const all = await readToEnd(other, { after: start, categories: [kindA] });
    expect(contentOf(all.events)).toEqual(contentOf(events));
    expect(all.events.at(-1)).toMatchObject({ position, revision: events.length });
  });

  it('pages through a long stream', async () => {
    const numbers = Array.from({ length: 2100 }, (_, n) => n);
    await store.append(
      a,
      0,
      numbers.map((n) => fact(n)),
    );
    expect(await dataOf(store, a)).toEqual(numbers);
  });

  it('reads all streams in one order, by category, from any position', async () => {
    const positions = [];
    for (let n = 0; n < 12; n++)
      positions.push(await store.append(n % 3 ? `${b}-${n}` : `${a}-${n}`, 0, [fact(n)]));
    expect([START, ...positions].sort()).toEqual([START, ...positions]);

    const read = async (query) =>
      (await readToEnd(other, { limit: 3, ...query })).events.map((event) => event.data);
    expect(await read({ after: positions[8] })).toEqual([9, 10, 11]);
    expect(await read({ after: START, categories: [kindA] })).toEqual([0, 3, 6, 9]);
    expect(await read({ after: positions[4], categories: [kindB, kindA, kindA] })).toEqual([
      5, 6, 7, 8, 9, 10, 11,
    ]);
    expect(await read({ after: start, categories: [] })).toEqual([]);
    expect((await other.readAll({ after: start, limit: 2 })).position).toBe(positions[1]);
    expect(await other.readAll({ after: positions[9], categories: [kindA] })).toEqual({
      events: [],
      position: positions[11],
    });
  });

  it('gives every acknowledged append before an empty page', async () => {
    let after = start;
    const seen = new Set();
    const write = async (writer: number) => {
      for (let n = 0; n < 10; n++) {
        const event = fact();
        await (writer % 2 ? store : other).append(`${a}-${writer}`, n, [event]);
        const page = await readToEnd(writer % 2 ? other : store, { after, categories: [kindA] });
        page.events.forEach(({ id }) => seen.add(id));
        after = page.position;
        expect(seen).toContain(event.id);
      }
    };
    await Promise.all([0, 1, 2, 3].map(write));
    expect(seen.size).toBe(40);
  });

  it('follows old events, then new ones from any writer, until aborted', async () => {
    await store.append(a, 0, [fact(1)]);
    const stop = new AbortController();
    const seen = [];
    for await (const { events } of store.follow({ after: start, categories: [kindA] }, stop.signal)) {
      if (events.length === 0) continue;
      const count = seen.push(...events.map((event) => event.data));
      const write = async () => {
        await store.append(`${b}-${count}`, 0, [fact('unwanted')]);
        await (count === 1 ? store : other).append(a, count, [fact(count + 1)]);
      };
      setTimeout(count < 3 ? write : () => stop.abort(), 30);
    }
    expect(seen).toEqual([1, 2, 3]);
  });

  it('finishes its appends and ends its followers when it closes', async () => {
    const following = store.follow({ after: start }, new AbortController().signal)[Symbol.asyncIterator]();
    const first = following.next();
    const appended = store.append(a, 0, [fact(1)]);
    await store.close();
    expect(await appended).toBe(await other.head());
    await first;
    expect((await following.next()).done).toBe(true);
    await expect(store.head()).rejects.toThrow(StoreUnavailable);
  });
}
