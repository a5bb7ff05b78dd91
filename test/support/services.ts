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

type Command = 'start' | 'stop' | 'restart' | 'kill' | 'pause' | 'resume';

/**
 * A server of the test's own, to kill, pause and restart. It is not started yet; `remove` it at the end.
 * Brokers that are given the same `quorum` are one cluster.
 */
export async function privateServer(kind: 'postgres' | 'kafka', quorum: number[] = []) {
  const [port, controllerPort] = await Promise.all([freePort(), freePort()]);
  quorum.push(controllerPort);
  const folder = mkdtempSync(join(tmpdir(), `porteo-${kind}-`));
  const run = async (command: Command) => {
    const args = [command, `${port}`, folder, `${controllerPort}`];
    const env = { ...process.env, QUORUM: quorum.join() };
    await promisify(execFile)(join(ROOT, `infra/${kind}.sh`), args, { env });
  };
  const remove = async () => {
    await run(kind === 'kafka' ? 'kill' : 'stop');
    rmSync(folder, { recursive: true, force: true });
  };
  const address = kind === 'kafka' ? `127.0.0.1:${port}` : `postgres://porteo@127.0.0.1:${port}/postgres`;
  return { address, port, controllerPort, folder, run, remove };
}

/** The same for a Kafka cluster. `run` acts on every broker at once, and a broker's node id is its place from 1. */
export async function privateKafka(count: number) {
  const quorum: number[] = [];
  const brokers: Awaited<ReturnType<typeof privateServer>>[] = [];
  while (brokers.length < count) brokers.push(await privateServer('kafka', quorum));
  return {
    brokers,
    addresses: brokers.map(({ address }) => address),
    run: (command: Command) => Promise.all(brokers.map(({ run }) => run(command))),
    remove: () => Promise.all(brokers.map(({ remove }) => remove())),
  };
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
