import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { describeWith, ROOT } from './needs';

const POSTGRES = process.env.PORTEO_TEST_POSTGRES ?? '';

export const KAFKA_BROKERS = process.env.PORTEO_TEST_KAFKA?.split(',').filter(Boolean) ?? [];

export const describeWithPostgres = describeWith('PORTEO_TEST_POSTGRES (see infra/postgres.sh)', POSTGRES);
export const describeWithKafka = describeWith('PORTEO_TEST_KAFKA (see infra/kafka.sh)', KAFKA_BROKERS.length);

const databases: string[] = [];
afterAll(async () => {
  for (const name of databases.splice(0)) await sql(POSTGRES, `DROP DATABASE ${name} WITH (FORCE)`);
});

/** The URL of a new, empty database, which is dropped when the test file ends. */
export async function freshDatabase() {
  const name = `porteo_test_${randomBytes(6).toString('hex')}`;
  await sql(POSTGRES, `CREATE DATABASE ${name}`);
  databases.push(name);
  return Object.assign(new URL(POSTGRES), { pathname: name }).href;
}

export async function sql(url: string, text: string) {
  const client = new Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

export const uniqueTopicPrefix = () => `test-${randomBytes(6).toString('hex')}`;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A server of the test's own, to kill, pause and restart. It is not started yet; `remove` it at the end. */
export async function privateServer(kind: 'postgres' | 'kafka') {
  const [port, controllerPort] = await Promise.all([freePort(), freePort()]);
  const folder = mkdtempSync(join(tmpdir(), `porteo-${kind}-`));
  const run = async (command: 'start' | 'stop' | 'restart' | 'kill' | 'pause' | 'resume') => {
    await promisify(execFile)(join(ROOT, `infra/${kind}.sh`), [
      command,
      `${port}`,
      folder,
      `${controllerPort}`,
    ]);
  };
  const remove = async () => {
    await run(kind === 'kafka' ? 'kill' : 'stop');
    rmSync(folder, { recursive: true, force: true });
  };
  const address = kind === 'kafka' ? `127.0.0.1:${port}` : `postgres://porteo@127.0.0.1:${port}/postgres`;
  return { address, port, controllerPort, folder, run, remove };
}

/** Repeats `check` until it stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>, timeoutMs = 60_000): Promise<T> {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
