import { join } from 'node:path';
import { Piscina } from 'piscina';
import { PACKAGE_ROOT } from '../package-root';
import type { Log } from '../runtime/log';
import type { ThreadData } from './messages';

/** infra/bundle.js makes it of `entry.ts`. */
const ENTRY = join(PACKAGE_ROOT, 'dist/apps/server/src/thread-bundle.js');
/** All but one thread of a pool end after this long without work, which frees their caches. */
const IDLE_MS = 10 * 60_000;

export interface PoolSize {
  threads: number;
  tasksPerThread: number;
}

export function startThreads(workerData: ThreadData, size: PoolSize, log: Log): Piscina {
  const pool = new Piscina({
    filename: ENTRY,
    name: workerData.answersRequests ? 'answerRequest' : 'runWorkers',
    workerData,
    minThreads: 1,
    maxThreads: size.threads,
    concurrentTasksPerWorker: size.tasksPerThread,
    idleTimeout: IDLE_MS,
    // An idle thread must still run its timers and keep its connections.
    atomics: 'disabled',
    recordTiming: false,
    // The log's descriptor is the process's own.
    trackUnmanagedFds: false,
  });
  return pool.on('error', (err: unknown) => log.error({ err }, 'An idle thread failed, and is replaced'));
}
