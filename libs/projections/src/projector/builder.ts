import { setImmediate as breathe } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { asOf, type EventPage, StoreUnavailable, StoreUnusable } from '@porteo/event-store';
import type { Ledger } from '@porteo/ledger';
import type { ShardWriter } from '../database/shard-writer';
import { FAILED, failureOf } from '../views/failure';
import { type Row, WHOLE, type Writes } from '../views/rows';
import { Backlog, type BacklogEntry, type DueContract } from './backlog';
import { ContractViews } from './contract-views';
import type { Gathering, Work } from './gathering';
import type { Pause } from './pause';
import { projectBankAhead, rehearseBank } from './project-bank';
import { projectContract } from './project-contract';

/** Contracts share a commit until they have taken this long. */
const SLICE_MS = 50;
/** Each waits for several answers of a store that may be across a network. */
const BANKS_AT_ONCE = 8;
const MAX_HELD_BYTES = 128 * 2 ** 20;
/** A month of more takes long enough to be felt by the contracts that wait. */
const MANY_LOADS = 200;

export interface ProjectorLog {
  info(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export interface BuilderOptions {
  sliceMs?: number;
  /** Without it, every contract is due at once. */
  gathering?: Gathering;
  /** Awaited between the parts of a large contract's projection. It may call the builder, for the small ones. */
  giveWay?: Pause;
  beforeLarge?: (loads: number) => Promise<void>;
}

/** Writes some shards of a generation, for the live projector or for a rebuild. After any error it is not used again. */
export class Builder {
  readonly backlog: Backlog;
  /** Contracts that a defect keeps from being projected. Each is tried again with its next event. */
  readonly failed = new Map<string, DueContract>();
  private readonly viewsByContract = new LRUCache<string, ContractViews>({
    maxSize: MAX_HELD_BYTES,
    sizeCalculation: (views) => Math.min(views.bytes, MAX_HELD_BYTES / 2),
  });
  /** How many each contract had when it was last seen. */
  readonly loads = new Map<string, number>();
  private isAmidLarge = false;
  private identity?: string;

  constructor(
    private readonly ledger: Ledger,
    readonly writer: ShardWriter,
    private readonly log: ProjectorLog,
    private readonly options: BuilderOptions = {},
  ) {
    this.backlog = new Backlog(ledger.directory, writer.checkpoints);
  }

  get isIdle(): boolean {
    return this.backlog.size === 0 && !this.hasUnsavedProgress;
  }

  /** Whether a checkpoint could move with nothing projected, over the events of other shards or of no contract. */
  get hasUnsavedProgress(): boolean {
    const { checkpoints } = this.writer;
    return [...this.backlog.reached].some(
      ([shard, { position }]) => position !== checkpoints.get(shard)!.position,
    );
  }

  get hasViewsDue(): boolean {
    return this.backlog.next(this.areViewsDue) !== undefined;
  }

  /** Whether any bank would gain by `stepBanks`, because its whole settlement must wait. */
  get hasBanksDue(): boolean {
    const { backlog } = this;
    return backlog.hasFresh(
      (entry) => this.isBankDue(entry) && (backlog.size > 1 || !this.areViewsDue(entry)),
    );
  }

  /** By `performance.now()`. */
  dueMs(work: Work, entry: BacklogEntry): number {
    return (
      this.options.gathering?.dueMs(work, entry, this.loads.get(entry.contract) ?? 0, this.backlog.heardMs) ??
      entry.sinceMs
    );
  }

  /** The checkpoint has passed the events of a contract that failed, and this release may have the remedy. */
  async retryFailed(): Promise<void> {
    for (const { contract, months } of await this.writer.failures()) this.backlog.add(contract, months);
  }

  note(page: EventPage): Promise<void> {
    return asOf(this.ledger.store, page.position, () => this.backlog.note(page));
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
      await this.note(page);
      if (page.events.length === 0) return;
    }
  }

  /** Brings into memory what a contract's bank will need for its next interval. It writes nothing. */
  async warmUp(contract: string): Promise<void> {
    await this.withBank(contract, (views) => rehearseBank(this.ledger, contract, views));
  }

  /** Takes some banks ahead of the other views, and commits them. It answers as `step` does. */
  async stepBanks(): Promise<boolean> {
    const endMs = this.endOfSlice();
    // A contract may come round again within the step, and PostgreSQL takes a row only once in a statement.
    const banks = new Map<string, Row>();
    do {
      const dues = this.backlog.takeFresh(BANKS_AT_ONCE, this.isBankDue);
      for (const bank of await Promise.all(dues.map((due) => this.projectAhead(due))))
        if (bank) banks.set(bank.contract, bank);
    } while (this.backlog.hasFresh(this.isBankDue) && performance.now() < endMs);
    const put = [...banks.values()];
    return put.length === 0 || this.commit({ put, remove: [] });
  }

  /** Projects some of the backlog and commits it. False where the shards are no longer this builder's. */
  async step(): Promise<boolean> {
    const endMs = this.endOfSlice();
    const done = new Map<string, Writes>();
    while (done.size === 0 || (performance.now() < endMs && !this.hasBanksDue)) {
      // The oldest goes first, so that the checkpoints move under any load.
      const due = this.backlog.next(this.areViewsDue, done.size > 0);
      if (!due) break;
      const isLarge = (await this.countLoads(due.contract)) > MANY_LOADS;
      if (isLarge && this.isAmidLarge) continue;
      if (isLarge && done.size > 0) break;
      this.backlog.take(due);
      done.set(due.contract, await (isLarge ? this.projectLarge(due) : this.project(due, breathe)));
      await breathe();
    }
    for (const contract of done.keys()) this.backlog.finish(contract);
    const all = [...done.values()];
    return this.commit({ put: all.flatMap(({ put }) => put), remove: all.flatMap(({ remove }) => remove) });
  }

  private readonly areViewsDue = (entry: BacklogEntry): boolean => this.isDue('views', entry);
  private readonly isBankDue = (entry: BacklogEntry): boolean => this.isDue('bank', entry);

  private isDue(work: Work, entry: BacklogEntry): boolean {
    if (work === 'views' && this.isAmidLarge && (this.loads.get(entry.contract) ?? 0) > MANY_LOADS)
      return false;
    return this.dueMs(work, entry) <= performance.now();
  }

  private endOfSlice(): number {
    return performance.now() + (this.options.sliceMs ?? SLICE_MS);
  }

  /** The views need be no newer than the events that have been read: any later one makes its contract due again. */
  private asRead<T>(work: () => Promise<T>): Promise<T> {
    return asOf(this.ledger.store, this.backlog.read.position, work);
  }

  private async commit(writes: Writes): Promise<boolean> {
    const { store } = this.ledger;
    const { reached } = this.backlog;
    this.identity ??= await store.identity?.();
    const origin = { newest: await this.asRead(async () => store.newest?.()), store: this.identity };
    return this.writer.commit(
      writes,
      new Map([...reached].map(([shard, at]) => [shard, { ...at, ...origin }])),
    );
  }

  /** Of a contract that cannot be read, 0. Its projection says why. */
  private async countLoads(contract: string): Promise<number> {
    const onFile = await this.asRead(() => this.ledger.contracts.find(contract)).catch(throwIfStoreFault);
    const loads = onFile?.contract.latestTerms.loads.length ?? 0;
    this.loads.set(contract, loads);
    return loads;
  }

  /** The bank's row, where it has moved. */
  private async projectAhead(due: DueContract): Promise<Row | undefined> {
    const views = await this.withBank(due.contract, (known) => projectBankAhead(this.ledger, due, known));
    this.options.gathering?.noteDone('bank', due.contract);
    return views.takeWrites().put[0];
  }

  private async withBank(
    contract: string,
    work: (views: ContractViews) => Promise<void>,
  ): Promise<ContractViews> {
    const views = this.viewsByContract.get(contract) ?? (await ContractViews.loadBank(this.writer, contract));
    this.viewsByContract.set(contract, views);
    try {
      await this.asRead(() => work(views));
    } catch (error) {
      throwIfStoreFault(error);
      this.log.error({ contract, err: error }, 'A bank cannot be taken ahead. It waits for the other views.');
    }
    return views;
  }

  private async projectLarge(due: DueContract): Promise<Writes> {
    await this.options.beforeLarge?.(this.loads.get(due.contract)!);
    this.isAmidLarge = true;
    try {
      return await this.project(due, this.options.giveWay ?? breathe);
    } finally {
      this.isAmidLarge = false;
    }
  }

  private async project(taken: DueContract, pause: Pause): Promise<Writes> {
    const { contract } = taken;
    const before = this.failed.get(contract);
    const due = before
      ? { contract, months: new Set([...before.months, ...taken.months]), whole: true }
      : taken;
    const known = this.viewsByContract.get(contract);
    const views = known?.isComplete ? known : await ContractViews.load(this.writer, contract);
    this.viewsByContract.delete(contract);
    try {
      await this.asRead(() => projectContract(this.ledger, due, views, pause));
    } catch (error) {
      throwIfStoreFault(error);
      if (!before)
        this.log.error({ contract, err: error }, 'A contract cannot be projected. The others go on.');
      this.failed.set(contract, due);
      const body = JSON.stringify(failureOf(error, due.months));
      return {
        put: [{ contract, kind: 'standing', month: WHOLE, fingerprint: FAILED, body }],
        remove: [{ contract, kind: 'running', month: WHOLE }],
      };
    } finally {
      this.options.gathering?.noteDone('views', contract);
    }
    this.failed.delete(contract);
    this.viewsByContract.set(contract, views);
    return views.takeWrites();
  }
}

function throwIfStoreFault(error: unknown): undefined {
  if (error instanceof StoreUnavailable || error instanceof StoreUnusable) throw error;
  return undefined;
}
