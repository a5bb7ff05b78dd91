import { once } from 'node:events';
import { Readable } from 'node:stream';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { Counter } from 'prom-client';
import { message } from '@porteo/messages';
import { CLIENT_GONE, Problem } from '../http/problems';
import { addGauge } from '../runtime/gauges';
import type { Runtime } from '../runtime/runtime.module';
import { FairQueue } from './fair-queue';
import type { Lane } from './lanes';
import { type AnswerHead, movable, type RequestOutcome, type RequestTask, type ThreadData } from './messages';
import { type PoolSize, startThreads } from './start-threads';

/** A key can close a fleet of 200 contracts in one go. */
export const MAX_WAITING = { waitingPerKey: 256, waiting: 1024 };
/** How many requests share the one thread of `quick` or `intake`, whose waits for the store then overlap. */
const SHARED_THREAD: PoolSize = { threads: 1, tasksPerThread: 16 };
/** Interrupted work stops at its next read of the store. If it reaches none in this time, its thread is ended. */
const GRACE_MS = 1000;

export interface ForwardedRequest extends Omit<RequestTask, 'interrupt' | 'port'> {
  lane: Lane;
  /** The id of its key. */
  by: string;
  storesSomething: boolean;
  /** Aborts when its client hangs up. */
  gone: AbortSignal;
}

export interface ForwardedAnswer extends Pick<AnswerHead, 'status' | 'headers'> {
  body: Buffer | Readable;
}

/** Has requests answered on other threads. Each of those runs the same application on the same store, as another process would. */
export class RequestThreads {
  private readonly sizes: Record<Lane, PoolSize>;
  private readonly queues: Record<Lane, FairQueue>;
  /** Each is started when it is first needed. */
  private readonly pools: Partial<Record<Lane, Piscina>> = {};
  private readonly tasks = new Set<Promise<unknown>>();
  private readonly abandoned: Counter;

  constructor(
    private readonly runtime: Runtime,
    private readonly data: () => ThreadData,
  ) {
    const heavy = { threads: runtime.settings.threads, tasksPerThread: 1 };
    this.sizes = { heavy, quick: SHARED_THREAD, intake: SHARED_THREAD };
    this.queues = { heavy: queueFor(heavy), quick: queueFor(SHARED_THREAD), intake: queueFor(SHARED_THREAD) };
    this.abandoned = new Counter({
      name: 'porteo_thread_requests_abandoned_total',
      help: 'Requests that were dropped or stopped because their client had gone.',
      registers: [runtime.registry],
    });
    for (const [state, help] of [
      ['running', 'Requests that other threads are working on.'],
      ['waiting', 'Requests that wait for a thread.'],
    ] as const)
      addGauge(runtime.registry, `porteo_thread_requests_${state}`, help, () =>
        Object.values(this.queues).reduce((total, queue) => total + queue[state], 0),
      );
  }

  /** A body that is streamed keeps its thread until it has been read or destroyed. */
  answer(request: ForwardedRequest): Promise<ForwardedAnswer> {
    const { lane, by, gone } = request;
    const { port1: port, port2 } = new MessageChannel();
    const task = this.queues[lane].run(by, gone, () => this.work(request, port2));
    const ended = task
      .catch((error: unknown) => {
        port.close();
        if (error === gone.reason) this.abandoned.inc();
      })
      .finally(() => this.tasks.delete(ended));
    this.tasks.add(ended);
    const headArrives = once(port, 'message') as Promise<[AnswerHead]>;
    return Promise.race([headArrives, task.then(() => headArrives)]).then(([{ counts, body, ...head }]) => {
      for (const { name, labels, value } of counts)
        (this.runtime.registry.getSingleMetric(name) as Counter | undefined)?.inc(labels, value);
      if (head.status === CLIENT_GONE) this.abandoned.inc();
      if (!body) return { ...head, body: chunksFrom(port, task) };
      port.close();
      return { ...head, body: Buffer.from(body.buffer, body.byteOffset, body.length) };
    });
  }

  /** Waits for the work in hand, since a write is finished even if its client has gone. */
  async stop(): Promise<void> {
    await Promise.all(this.tasks);
    await Promise.all(Object.values(this.pools).map((pool) => pool.destroy()));
  }

  private async work(request: ForwardedRequest, port: MessagePort): Promise<void> {
    const { lane, method, url, headers, body, gone } = request;
    const data = this.data();
    const pool = (this.pools[lane] ??= startThreads(data, this.sizes[lane], this.runtime.log));
    const stopper = lane === 'heavy' && !request.storesSomething ? stopperOn(gone) : undefined;
    const task: RequestTask = { method, url, headers, body, port, interrupt: stopper?.interrupt };
    const transferList = [port, ...movable(body)] as never;
    try {
      const outcome = (await pool.run(task, { transferList, signal: stopper?.overdue })) as RequestOutcome;
      if (outcome === 'store-unavailable') throw new Problem(503, message('store-unavailable'));
    } catch (error) {
      gone.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Problem(500, message('thread-out-of-memory'));
    } finally {
      stopper?.dismiss();
    }
  }
}

function queueFor({ threads, tasksPerThread }: PoolSize): FairQueue {
  const running = threads * tasksPerThread;
  const runningPerKey = Math.max(1, Math.min(running - 1, Math.ceil(running * 0.75)));
  return new FairQueue({ running, runningPerKey, ...MAX_WAITING });
}

interface Stopper {
  interrupt: Int32Array;
  overdue: AbortSignal;
  dismiss(): void;
}

function stopperOn(gone: AbortSignal): Stopper {
  const interrupt = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const overdue = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const stop = (): void => {
    Atomics.store(interrupt, 0, 1);
    timer = setTimeout(() => overdue.abort(), GRACE_MS);
  };
  gone.addEventListener('abort', stop);
  const dismiss = (): void => {
    gone.removeEventListener('abort', stop);
    clearTimeout(timer);
  };
  return { interrupt, overdue: overdue.signal, dismiss };
}

/** Asks for each chunk, so that a slow client holds back the thread and fills no memory. */
function chunksFrom(port: MessagePort, task: Promise<void>): Readable {
  const chunks = new Readable({
    read: () => port.postMessage(null),
    destroy(error, done): void {
      port.close();
      done(error);
    },
  });
  port.on('message', (chunk: Uint8Array | null) => chunks.push(chunk));
  // The reply listens for errors only once it has the stream.
  chunks.on('error', () => undefined);
  task.catch((error: Error) => chunks.destroy(error));
  return chunks;
}
