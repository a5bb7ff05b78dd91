import { once } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../runtime/log';
import { stallIn } from '../runtime/readiness';
import type { BackgroundQuestion, Reports, ThreadData } from './messages';
import { startThreads } from './start-threads';

/** A thread that is calculating cannot answer, and a health check must not wait for it. Its last answer then stands. */
const PATIENCE_MS = 50;

/** Runs the background workers that `data.settings` call for on a thread of their own, and relays their checks and metrics. */
export class BackgroundThread {
  private port?: MessagePort;
  private readonly latest: Reports = { faults: {}, metrics: {} };
  private readonly asked = new Map<keyof Reports, { atMs: number; answered: Promise<void>; end(): void }>();
  private markStarted!: () => void;
  /** Resolves once its workers run, or its first start has failed. */
  readonly started = new Promise<void>((resolve) => (this.markStarted = resolve));

  constructor(
    readonly name: string,
    private readonly data: ThreadData,
    private readonly log: Log,
  ) {}

  async run(stopping: AbortSignal): Promise<void> {
    const pool = startThreads(this.data, { threads: 1, tasksPerThread: 1 }, this.log);
    const { port1: port, port2 } = new MessageChannel();
    const stop = (): void => port.postMessage('stop' satisfies BackgroundQuestion);
    stopping.addEventListener('abort', stop);
    port.on('message', (answer: Partial<Reports>) => this.note(answer));
    void once(port, 'message').then(() => {
      this.port = port;
      this.markStarted();
    });
    try {
      await pool.run(port2, { transferList: [port2] as never });
    } finally {
      stopping.removeEventListener('abort', stop);
      port.close();
      this.port = undefined;
      this.note({ faults: {}, metrics: {} });
      this.markStarted();
      await pool.destroy();
    }
  }

  async faults(): Promise<Reports['faults']> {
    const faults = await this.ask('faults');
    const stall = stallIn(performance.now() - (this.asked.get('faults')?.atMs ?? Infinity));
    return stall ? { ...faults, [this.name]: stall } : faults;
  }

  metrics(): Promise<Reports['metrics']> {
    return this.ask('metrics');
  }

  private async ask<Kind extends keyof Reports>(kind: Kind): Promise<Reports[Kind]> {
    if (this.port && !this.asked.has(kind)) {
      let end!: () => void;
      const answered = new Promise<void>((resolve) => (end = resolve));
      this.asked.set(kind, { atMs: performance.now(), answered, end });
      this.port.postMessage(kind satisfies BackgroundQuestion);
    }
    const open = this.asked.get(kind);
    // Once a question is overdue, the next ones do not wait for it again.
    const leftMs = open ? open.atMs + PATIENCE_MS - performance.now() : 0;
    if (open && leftMs > 0) await Promise.race([open.answered, sleep(leftMs)]);
    return this.latest[kind];
  }

  private note(answer: Partial<Reports>): void {
    Object.assign(this.latest, answer);
    for (const kind of Object.keys(answer) as (keyof Reports)[]) {
      this.asked.get(kind)?.end();
      this.asked.delete(kind);
    }
  }
}
