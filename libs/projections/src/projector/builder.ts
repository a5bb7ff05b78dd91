import { setImmediate as breathe } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { StoreUnavailable, StoreUnusable } from '@porteo/event-store';
import type { Ledger } from '@porteo/ledger';
import type { Generation } from '../database/generation';
import { FAILED, failureOf } from '../views/failure';
import { type Row, WHOLE, type Writes } from '../views/rows';
import { Backlog, type DueContract } from './backlog';
import { ContractViews } from './contract-views';
import { projectBankAhead } from './project-bank';
import { projectContract } from './project-contract';

/** Contracts share a commit until they have taken this long. */
const SLICE_MS = 50;
/** Each waits for several answers of a store that may be across a network. */
const BANKS_AT_ONCE = 8;
/** A month takes a few kilobytes. */
const MAX_HELD_MONTHS = 30_000;

export interface ProjectorLog {
  info(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

/** Writes one generation of views, for the live projector or for a rebuild. After any error it is not used again. */
export class Builder {
  readonly backlog: Backlog;
  /** Contracts that a defect keeps from being projected. Each is tried again with its next event. */
  readonly failed = new Map<string, DueContract>();
  private readonly viewsByContract = new LRUCache<string, ContractViews>({
    maxSize: MAX_HELD_MONTHS,
    sizeCalculation: ({ months, lastReadings }) => 5 + Math.max(months.size, lastReadings.size),
  });
  private identity?: string;

  constructor(
    private readonly ledger: Ledger,
    readonly generation: Generation,
    private readonly log: ProjectorLog,
    private readonly sliceMs = SLICE_MS,
  ) {
    this.backlog = new Backlog(ledger.directory, generation.checkpoint);
  }

  get isIdle(): boolean {
    return this.backlog.size === 0 && this.backlog.read.position === this.generation.checkpoint.position;
  }

  /** The checkpoint has passed the events of a contract that failed, and this release may have the remedy. */
  async retryFailed(): Promise<void> {
    for (const { contract, months } of await this.generation.failures()) this.backlog.add(contract, months);
  }

  /** Notes every event that is stored now, so that each contract is computed once for all of them. */
  async readToHead(signal: AbortSignal): Promise<void> {
    const { store } = this.ledger;
    for (
      const head = await store.head();
      this.backlog.read.position < head && !signal.aborted;
      await breathe()
    ) {
      const page = await store.readAll({ after: this.backlog.read.position });
      await this.backlog.note(page);
      if (page.events.length === 0) return;
    }
  }

  /** Whether new readings wait in a queue, so that their banks would gain by `stepBanks`. */
  get hasQueue(): boolean {
    return this.backlog.size > 1 && this.backlog.hasFresh;
  }

  /** Takes some banks ahead of the other views, and commits them. It answers as `step` does. */
  async stepBanks(): Promise<boolean> {
    const endMs = performance.now() + this.sliceMs;
    // A contract may come round again within the step, and PostgreSQL takes a row only once in a statement.
    const banks = new Map<string, Row>();
    do {
      const dues = this.backlog.takeFresh(BANKS_AT_ONCE);
      for (const bank of await Promise.all(dues.map((due) => this.projectAhead(due))))
        if (bank) banks.set(bank.contract, bank);
    } while (this.backlog.hasFresh && performance.now() < endMs);
    const put = [...banks.values()];
    return put.length === 0 || this.commit({ put, remove: [] });
  }

  /** Projects some of the backlog and commits it. False where the generation is no longer this builder's. */
  async step(): Promise<boolean> {
    const endMs = performance.now() + this.sliceMs;
    const done = new Map<string, Writes>();
    // The oldest goes first, so that the checkpoint moves under any load.
    while (done.size === 0 || performance.now() < endMs) {
      const due = this.backlog.take(done.size > 0, done);
      if (!due) break;
      done.set(due.contract, await this.project(due));
      await breathe();
    }
    const all = [...done.values()];
    const writes = { put: all.flatMap(({ put }) => put), remove: all.flatMap(({ remove }) => remove) };
    return this.commit(writes);
  }

  private async commit(writes: Writes): Promise<boolean> {
    const { store } = this.ledger;
    const { reached } = this.backlog;
    this.identity ??= await store.identity?.();
    return this.generation.commit(writes, {
      ...reached,
      newest: await store.newest?.(),
      store: this.identity,
    });
  }

  /** The bank's row, where it has moved. */
  private async projectAhead(due: DueContract): Promise<Row | undefined> {
    const { contract } = due;
    const views = this.viewsByContract.get(contract);
    if (!views?.running) return undefined;
    try {
      await projectBankAhead(this.ledger, due, views);
    } catch (error) {
      if (isStoreFault(error)) throw error;
      this.log.error({ contract, err: error }, 'A bank cannot be taken ahead. It waits for the other views.');
    }
    return views.takeWrites().put[0];
  }

  private async project(taken: DueContract): Promise<Writes> {
    const { contract } = taken;
    const before = this.failed.get(contract);
    const due = before
      ? { contract, months: new Set([...before.months, ...taken.months]), whole: true }
      : taken;
    const views = this.viewsByContract.get(contract) ?? (await ContractViews.load(this.generation, contract));
    this.viewsByContract.delete(contract);
    try {
      await projectContract(this.ledger, due, views);
    } catch (error) {
      if (isStoreFault(error)) throw error;
      if (!before)
        this.log.error({ contract, err: error }, 'A contract cannot be projected. The others go on.');
      this.failed.set(contract, due);
      const body = JSON.stringify(failureOf(error, due.months));
      return { put: [{ contract, kind: 'standing', month: WHOLE, fingerprint: FAILED, body }], remove: [] };
    }
    this.failed.delete(contract);
    this.viewsByContract.set(contract, views);
    return views.takeWrites();
  }
}

function isStoreFault(error: unknown): boolean {
  return error instanceof StoreUnavailable || error instanceof StoreUnusable;
}
