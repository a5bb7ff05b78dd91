import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Ledger } from '@porteo/ledger';
import { errorMessage, type Message } from '@porteo/messages';
import type { Database } from '../database/database';
import { FORMAT, Generation } from '../database/generation';
import { OriginCheck } from '../database/origin';
import { Builder, type ProjectorLog } from './builder';
import { Pace } from './pace';
import { rebuild } from './rebuild';

/** Events that come this close together are read, and so projected, together. */
const GATHER_MS = 10;
const IDLE_CHECK_MS = 1000;

export interface ProjectorStatus {
  /** `standby`: another process is the projector. `rebuilding`: the live views are of another store or release. */
  state: 'standby' | 'rebuilding' | 'following';
  /** Why it last had to stop, until it has committed again. */
  failure?: string;
  codedFailure?: Message;
  dueContracts: number;
  /** How long the oldest event that is not projected yet has waited. */
  lagMs: number;
  /** Contracts that a defect keeps from being projected. */
  failed: string[];
}

/** Keeps the live views up with the event store. Of all the processes on one database, one does at a time. */
export class Projector {
  private state: ProjectorStatus['state'] = 'standby';
  private builder?: Builder;
  private stepStartMs?: number;
  private failure?: Message;

  constructor(
    private readonly ledger: Ledger,
    private readonly database: Database,
    private readonly log: ProjectorLog,
  ) {}

  status(): ProjectorStatus {
    const { backlog, failed } = this.builder ?? {};
    const stepMs = this.stepStartMs === undefined ? 0 : performance.now() - this.stepStartMs;
    const lagMs = Math.max(backlog?.waitedMs ?? 0, stepMs);
    return {
      state: this.state,
      failure: this.failure?.message,
      codedFailure: this.failure,
      dueContracts: backlog?.size ?? 0,
      lagMs,
      failed: [...(failed?.keys() ?? [])],
    };
  }

  /** Runs until `signal` aborts. After it has thrown, it may be run again, and goes on from its checkpoint. */
  async run(signal: AbortSignal): Promise<void> {
    try {
      await this.database.exclusively('projector', signal, async (views) => {
        while (!views.aborted) {
          const generation = await this.usableGeneration(views);
          if (generation)
            await this.follow((this.builder = new Builder(this.ledger, generation, this.log)), views);
        }
      });
    } catch (error) {
      this.failure = errorMessage(error);
      throw error;
    } finally {
      [this.state, this.builder, this.stepStartMs] = ['standby', undefined, undefined];
    }
  }

  /** The live views, if they can be continued. Otherwise it rebuilds them. */
  private async usableGeneration(signal: AbortSignal): Promise<Generation | undefined> {
    const live = await Generation.live(this.database);
    const origin = live && (await new OriginCheck(this.ledger.store).of(live.checkpoint));
    if (live?.format === FORMAT && origin === 'this-store') return live;
    if (origin === 'lost-events')
      this.log.error(
        { lost: live?.checkpoint.newest },
        'The event store has gone back: it lacks events that the projections were made from. They are being rebuilt. Acknowledged readings and issued documents may be lost',
      );
    else if (origin === 'another-store')
      this.log.info({}, 'The projections follow another event store, and are being rebuilt');
    else if (live) this.log.info({}, 'The projections were made by another release, and are being rebuilt');
    this.state = live ? 'rebuilding' : 'following';
    await rebuild(this.ledger, this.database, { log: this.log, signal });
    return undefined;
  }

  /** Until `signal` aborts, or a rebuild replaces the generation. */
  private async follow(builder: Builder, signal: AbortSignal): Promise<void> {
    this.state = 'following';
    await builder.retryFailed();
    await builder.readToHead(signal);
    const ended = new AbortController();
    const running = AbortSignal.any([signal, ended.signal]);
    const [pace, bell] = [new Pace(), new EventEmitter()];
    const tasks = [this.read(builder, pace, bell, running), this.write(builder, pace, bell, running)];
    try {
      await Promise.race(tasks);
    } finally {
      ended.abort();
      bell.emit('ring');
      await Promise.allSettled(tasks);
    }
  }

  private async read(
    { backlog }: Builder,
    pace: Pace,
    bell: EventEmitter,
    signal: AbortSignal,
  ): Promise<void> {
    for await (const page of this.ledger.store.follow({ after: backlog.read.position }, signal)) {
      await backlog.note(page);
      pace.note(page);
      bell.emit('ring');
      await sleep(GATHER_MS);
    }
  }

  private async write(builder: Builder, pace: Pace, bell: EventEmitter, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      if (builder.isIdle) {
        this.failure = undefined;
        const timer = setTimeout(() => bell.emit('ring'), IDLE_CHECK_MS);
        await once(bell, 'ring').finally(() => clearTimeout(timer));
        if (builder.isIdle && !(await builder.generation.isStillLive())) return;
        continue;
      }
      const isRested = pace.isRested(builder.backlog.waitedMs, builder.hasQueue);
      if (!isRested && builder.hasQueue) {
        const startMs = performance.now();
        if (!(await builder.stepBanks())) return;
        await pace.giveWay(performance.now() - startMs);
      } else if (isRested || ((await pace.findsLull()) && !builder.hasQueue)) {
        const startMs = (this.stepStartMs = performance.now());
        const isOurs = await builder.step();
        this.stepStartMs = this.failure = undefined;
        if (!isOurs) return;
        pace.workedSince(startMs);
      }
    }
  }
}
