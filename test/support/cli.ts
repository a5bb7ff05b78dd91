import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './needs';

export const PORTEO = join(ROOT, 'dist/apps/cli/src/main.js');

/** Runs the built command to its end. */
export function porteo(args: string[], env: Record<string, string> = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [PORTEO, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

const scratchFolders: string[] = [];
/** What uses those folders, and so must stop before they go. */
export const running: { stop(): Promise<unknown> }[] = [];
afterAll(async () => {
  await Promise.all(running.splice(0).map((each) => each.stop()));
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is removed when the test file ends. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'porteo-test-'));
  scratchFolders.push(folder);
  return folder;
}
