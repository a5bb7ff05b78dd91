import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import Database from 'better-sqlite3';
import { ROOT } from '../../../../test/support/needs';
import { openEventStore, START, StoreUnavailable } from '..';
import { itKeepsTheContract } from '../testing/contract';
import { dataOf, fact } from '../testing/events';
import { itNoticesGoingBack } from '../testing/going-back';

const folder = mkdtempSync(join(tmpdir(), 'porteo-store-'));
const newPath = () => join(folder, `${randomUUID()}.db`);
afterAll(() => rmSync(folder, { recursive: true }));

describe('SQLite', () => itKeepsTheContract(newPath));

async function copyOver(from: string, to: string) {
  const db = new Database(from);
  await db.backup(to).finally(() => db.close());
}

describe('SQLite that goes back', () =>
  itNoticesGoingBack(async () => {
    const location = newPath();
    const copy = async (saved = newPath()) => {
      await copyOver(location, saved);
      return () => copyOver(saved, location);
    };
    return { location, copy };
  }));

describe('a SQLite file', () => {
  it('takes no append once another file has its name', async () => {
    const [path, older] = [newPath(), newPath()];
    const store = await openEventStore(path);
    await copyOver(path, older);
    await store.append('a-1', 0, [fact()]);
    renameSync(older, path);
    await expect(store.append('a-1', 1, [fact()])).rejects.toThrow('moved, removed or replaced');
    await expect(store.head()).rejects.toThrow('moved, removed or replaced');
    await store.close();
  });

  it('starts empty, also in memory', async () => {
    const store = await openEventStore(':memory:');
    expect(await store.readAll({ after: START })).toEqual({ events: [], position: START });
    await store.close();
  });

  it('is refused in a newer format', async () => {
    const path = newPath();
    await (await openEventStore(path)).close();
    new Database(path).exec('PRAGMA user_version = 99').close();
    await expect(openEventStore(path)).rejects.toThrow(/format 99.*Upgrade Porteo/);
  });

  it('is refused and left alone when it is no store', async () => {
    const [text, foreign] = [newPath(), newPath()];
    writeFileSync(text, 'meter,start,kwh\n'.repeat(100));
    new Database(foreign).exec('CREATE TABLE events (a)').close();
    for (const path of [text, foreign]) {
      const before = readFileSync(path);
      await expect(openEventStore(path)).rejects.toThrow('not a Porteo event store');
      expect(readFileSync(path)).toEqual(before);
    }
    await expect(openEventStore(folder)).rejects.toThrow('Name a file');
  });

  it('waits for another writer without stopping the process', async () => {
    const path = newPath();
    const store = await openEventStore(path);
    const rival = new Database(path).exec('BEGIN IMMEDIATE');
    const appended = store.append('a-1', 0, [fact()]);
    await sleep(50);
    expect(await store.head()).toBe(START);
    rival.exec('COMMIT').close();
    expect(await appended).toBe(await store.head());
    await store.close();
  });

  it('is unavailable while full, stores no half, and recovers', async () => {
    const store = await openEventStore(newPath());
    const events = [fact(1), fact(2, { attachment: new Uint8Array(500_000) })];
    (store as any).backEnd.db.pragma('max_page_count = 20');
    await expect(store.append('a-1', 0, events)).rejects.toThrow(StoreUnavailable);
    expect(await store.revisions(['a-1'])).toEqual([0]);
    (store as any).backEnd.db.pragma('max_page_count = 10000');
    await store.append('a-1', 0, events);
    expect(await dataOf(store, 'a-1')).toEqual([1, 2]);
    await store.close();
  });

  it('is created and appended to by racing processes, and a file-size limit fails only its own', async () => {
    const path = newPath();
    const script = `(async () => {
      const store = await require('./dist/libs/event-store/src').openEventStore(process.argv[1]);
      const fact = (more) => ({ id: crypto.randomUUID(), type: 'Noted', version: 1, at: '', by: '', data: 0, ...more });
      for (let stored = 0; stored < 5; ) {
        const [revision] = await store.revisions(['a-1']);
        await store.append('a-1', revision, [fact()]).then(() => stored++, (e) => assert.equal(e.name, 'RevisionConflict'));
      }
      if (process.argv[2]) await store.append('b-1', 0, [fact({ attachment: new Uint8Array(990000) })]).catch((e) => console.log(e.name));
    })()`;
    const run = (...more: string[]) =>
      promisify(execFile)(
        'bash',
        ['-c', 'ulimit -f 900; exec "$@"', '-', process.execPath, '-e', script, path, ...more],
        { cwd: ROOT },
      );
    const outputs = await Promise.all([run(), run(), run('large')]);
    expect(outputs.map(({ stdout }) => stdout)).toEqual(['', '', 'StoreUnavailable\n']);
    const store = await openEventStore(path);
    expect(await store.revisions(['a-1', 'b-1'])).toEqual([15, 0]);
    await store.close();
  });

  it('keeps batches of 8-byte readings in under 16 bytes each', async () => {
    const path = newPath();
    const store = await openEventStore(path);
    const batch = () => fact({ meter: 'acero' }, { attachment: new Uint8Array(8000) });
    await store.append('readings-1', 0, Array.from({ length: 100 }, batch));
    await store.close();
    expect(statSync(path).size / 100_000).toBeLessThan(16);
  });
});
