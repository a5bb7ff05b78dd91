import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { errorMessage, type Message, message } from '@porteo/messages';
import { Log } from './log';
import { Readiness } from './readiness';
import { type ServiceRole, Settings } from './settings';

export interface Worker {
  name: string;
  /** It runs only in a process that has this role, if one is given. */
  role?: ServiceRole;
  /** Works until `stopping` aborts, and resolves once it has finished cleanly. If it throws, it is run again. */
  run(stopping: AbortSignal): Promise<void>;
}

const RESTART_MS = 2000;

/** The background work. A module adds its workers as it is constructed. They are awaited before the store closes. */
@Injectable()
export class Workers {
  private readonly added: Worker[] = [];
  private readonly running: Promise<void>[] = [];
  private readonly failures = new Map<string, Message>();
  private readonly controller = new AbortController();

  constructor(
    private readonly settings: Settings,
    private readonly log: Log,
    readiness: Readiness,
  ) {
    setMaxListeners(0, this.stopping);
    readiness.add('workers', () => {
      if (this.stopping.aborted) return message('service-stopping');
      const failures = [...this.failures].map(([name, cause]) => message('worker-failed', { name, cause }));
      return failures.length > 0 ? message('workers-failed', { failures }) : undefined;
    });
  }

  /** Aborts as the shutdown begins. A response that never ends by itself, such as a live feed, must end then. */
  get stopping(): AbortSignal {
    return this.controller.signal;
  }

  add(worker: Worker): void {
    if (!worker.role || this.settings.roles.includes(worker.role)) this.added.push(worker);
  }

  start(): void {
    this.running.push(...this.added.splice(0).map((worker) => this.keepRunning(worker)));
  }

  async stop(): Promise<void> {
    this.controller.abort();
    await Promise.all(this.running);
  }

  private async keepRunning(worker: Worker): Promise<void> {
    const { stopping } = this;
    while (!stopping.aborted) {
      try {
        this.failures.delete(worker.name);
        return await worker.run(stopping);
      } catch (err) {
        if (stopping.aborted) return this.log.debug({ err, worker: worker.name }, 'A worker was interrupted');
        this.failures.set(worker.name, errorMessage(err));
        this.log.error({ err, worker: worker.name }, 'A worker failed, and will be run again');
        await sleep(RESTART_MS, undefined, { signal: stopping }).catch(() => undefined);
      }
    }
  }
}
