import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../test/support/needs';
import { describeWithPostgres, freshDatabase } from '../../../test/support/services';
import { acquireLock, tryLock } from '.';

const folder = mkdtempSync(join(tmpdir(), 'porteo-lock-'));
afterAll(() => rmSync(folder, { recursive: true }));
const never = new AbortController().signal;

function itLocks(locate: () => string | Promise<string>) {
  it('has one holder for each name, and passes to one that waits', async () => {
    const location = await locate();
    const first = await tryLock(location, 'projector');
    const beside = await tryLock(location, 'publisher');
    expect(await tryLock(location, 'projector')).toBeUndefined();
    expect(await acquireLock(location, 'projector', AbortSignal.timeout(50))).toBeUndefined();
    const waiting = acquireLock(location, 'projector', never);
    await first.release();
    await Promise.all([(await waiting).release(), beside.release()]);
    expect(first.lost.aborted).toBe(false);
  });

  it('is freed when its process is killed', async () => {
    const location = await locate();
    const script = `require('./dist/libs/event-store/src').tryLock(process.argv[1], 'projector').then(console.log);
      process.stdin.resume()`;
    const holder = spawn(process.execPath, ['-e', script, location], { cwd: ROOT });
    await once(holder.stdout, 'data');
    const whileHeld = await tryLock(location, 'projector');
    holder.kill('SIGKILL');
    expect(whileHeld).toBeUndefined();
    await (await acquireLock(location, 'projector', never)).release();
  });
}

describe('a lock on a SQLite file', () => {
  itLocks(() => join(folder, 'events.db'));

  it('is lost with its file', async () => {
    const lock = await tryLock(join(folder, 'gone/events.db'), 'projector');
    rmSync(join(folder, 'gone'), { recursive: true });
    await once(lock.lost, 'abort');
    expect(lock.lost.reason.message).toContain('removed');
  });
});

describeWithPostgres('a lock in PostgreSQL', () => itLocks(freshDatabase));
