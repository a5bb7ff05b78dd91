import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import type { Ledger } from '@porteo/ledger';
import type { ShardWriter } from '../database/shard-writer';
import { Builder, type BuilderOptions, type ProjectorLog } from './builder';
import { Gathering } from './gathering';
import { together } from './together';

/** Events that come this close together are read, and so projected, together. */
const READ_MS = 10;
/** How often it looks whether gathered readings are due. */
const TICK_MS = 20;
const IDLE_CHECK_MS = 1000;
/** How often a checkpoint is stored that has only passed other shards' events. */
const PROGRESS_MS = 50;
/** Banks go first until the other views are this late. They then take turns. */
const BEHIND_MS = 5000;
/** As many as the ledger's cache holds by default. */
const MAX_WARMED_LOADS = 20_000;

export interface LiveHooks extends Pick<BuilderOptions, 'beforeLarge'> {
  /** Told whenever the views have been written, or need not be. */
  onWell: () => void;
  /** Told once there is nothing to do, and the banks are in memory. */
  onWarm: () => void;
}

/** Keeps some shards up with the event store, and decides what is projected next. */
export class LiveBuilder {
  readonly builder: Builder;
  private readonly lost = new AbortController();
  /** Contracts whose banks have not been in memory since the shards were taken. */
  private cold: string[] = [];
  private last = { step: 'views', savedMs: 0, checkedMs: 0, gaveWayMs: 0 };
  private wake?: () => void;

  constructor(
    private readonly ledger: Ledger,
    writer: ShardWriter,
    log: ProjectorLog,
    private readonly hooks: LiveHooks,
  ) {
    this.builder = new Builder(ledger, writer, log, {
      gathering: new Gathering(),
      giveWay: (): Promise<void> => this.giveWay(),
      beforeLarge: hooks.beforeLarge,
    });
  }

  /** How long the contract that is most overdue has waited. */
  get lagMs(): number {
    const nowMs = performance.now();
    return this.builder.backlog.all.reduce(
      (most, entry) => Math.max(most, nowMs - this.builder.dueMs('views', entry)),
      0,
    );
  }

  /** Until `signal` aborts, or another writer or a rebuild takes the shards. */
  async run(signal: AbortSignal): Promise<void> {
    await this.builder.retryFailed();
    await this.builder.readToHead(signal);
    await this.listContracts();
    await together(AbortSignal.any([signal, this.lost.signal]), [
      (running): Promise<void> => this.read(running),
      (running): Promise<void> => this.write(running),
    ]);
  }

  private async listContracts(): Promise<void> {
    const { backlog, loads } = this.builder;
    let total = 0;
    for (const { id, latestTerms } of await this.ledger.directory.all()) {
      if (!backlog.covers(id)) continue;
      loads.set(id, latestTerms.loads.length);
      if ((total += latestTerms.loads.length) <= MAX_WARMED_LOADS) this.cold.push(id);
    }
  }

  private async read(signal: AbortSignal): Promise<void> {
    const { builder } = this;
    for await (const page of this.ledger.store.follow({ after: builder.backlog.read.position }, signal)) {
      await builder.note(page);
      this.wake?.();
      await sleep(READ_MS);
    }
  }

  private async write(signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.wake?.());
    while (!signal.aborted) {
      this.last.gaveWayMs = performance.now();
      if (await this.step()) await breathe();
      else if (this.cold.length > 0) await this.builder.warmUp(this.cold.pop()!).then(() => breathe());
      else await this.idle(signal);
    }
  }

  /** False where nothing is due. */
  private async step(): Promise<boolean> {
    const { builder, last } = this;
    const isViewsTurn = last.step === 'banks' && this.lagMs > BEHIND_MS && builder.hasViewsDue;
    if (builder.hasBanksDue && !isViewsTurn) last.step = 'banks';
    else if (builder.hasViewsDue) last.step = 'views';
    else if (performance.now() - last.savedMs >= PROGRESS_MS && builder.hasUnsavedProgress)
      last.step = 'progress';
    else return false;

    const { step } = last;
    if (!(await (step === 'banks' ? builder.stepBanks() : builder.step()))) this.lost.abort();
    if (step === 'progress') last.savedMs = performance.now();
    if (step !== 'banks') this.hooks.onWell();
    return true;
  }

  /** Between the parts of a large contract, the small ones get up to as long as the last part took. */
  private async giveWay(): Promise<void> {
    const endMs = 2 * performance.now() - this.last.gaveWayMs;
    // The reader has had no turn either.
    await sleep(2 * READ_MS);
    const head = await this.ledger.store.head();
    while (performance.now() < endMs && !this.lost.signal.aborted) {
      if (await this.step()) await breathe();
      else if (this.builder.backlog.read.position < head) await sleep(READ_MS);
      else break;
    }
    this.last.gaveWayMs = performance.now();
  }

  private async idle(signal: AbortSignal): Promise<void> {
    const { builder, last } = this;
    this.hooks.onWarm();
    if (builder.isIdle) this.hooks.onWell();
    if (signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, builder.isIdle ? IDLE_CHECK_MS : TICK_MS);
    });
    clearTimeout(timer);
    if (!builder.isIdle || performance.now() - last.checkedMs < IDLE_CHECK_MS) return;
    last.checkedMs = performance.now();
    if (!(await builder.writer.isStillOurs())) this.lost.abort();
  }
}
