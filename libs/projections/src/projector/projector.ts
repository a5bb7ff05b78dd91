import { once } from 'node:events';
import type { Ledger } from '@porteo/ledger';
import { errorMessage, type Message } from '@porteo/messages';
import type { Database } from '../database/database';
import { FORMAT, Generation } from '../database/generation';
import { type Origin, OriginCheck } from '../database/origin';
import { ShardWriter } from '../database/shard-writer';
import type { ProjectorLog } from './builder';
import { LiveBuilder } from './live-builder';
import { LOCK_SILENCE_MS, PART_MS_PER_LOAD } from './pause';
import { rebuild } from './rebuild';
import { Seat } from './seat';
import { together } from './together';

export interface ProjectorStatus {
  /** `standby`: other processes have every shard. `rebuilding`: the live views are of another store or release. */
  state: 'standby' | 'rebuilding' | 'following';
  /** Why it last had to stop, until it has committed again. */
  failure?: string;
  codedFailure?: Message;
  /** Those that this process writes. The other fields concern only their contracts. */
  shards: number[];
  dueContracts: number;
  /** How long the contract that is most overdue has waited. */
  lagMs: number;
  /** Contracts that a defect keeps from being projected. */
  failed: string[];
}

export interface ProjectorOptions {
  /** How long another projector may be silent before this one takes its shards. By default, 30 s. */
  silenceMs?: number;
}

/** Keeps the live views up with the event store. The projectors of one database share its contracts, by shards. */
export class Projector {
  private state: ProjectorStatus['state'] = 'standby';
  private live?: LiveBuilder;
  private failure?: Message;
  private markWarm!: () => void;
  /** Resolves once its first readings would find their banks in memory, or it stands by, or has stopped. */
  readonly warm = new Promise<void>((resolve) => (this.markWarm = resolve));

  constructor(
    private readonly ledger: Ledger,
    private readonly database: Database,
    private readonly log: ProjectorLog,
    private readonly options: ProjectorOptions = {},
  ) {}

  status(): ProjectorStatus {
    const { backlog, failed, writer } = this.live?.builder ?? {};
    return {
      state: this.state,
      failure: this.failure?.message,
      codedFailure: this.failure,
      shards: [...(writer?.checkpoints.keys() ?? [])],
      dueContracts: backlog?.size ?? 0,
      lagMs: this.live?.lagMs ?? 0,
      failed: [...(failed?.keys() ?? [])],
    };
  }

  /** Runs until `signal` aborts. After it has thrown, it may be run again, and goes on from the checkpoints. */
  async run(signal: AbortSignal): Promise<void> {
    try {
      const source = `${FORMAT}, store ${await this.ledger.store.identity?.()}`;
      const seat = await Seat.take(this.database, source, signal, this.options.silenceMs);
      if (!seat) return;
      await together(signal, [
        (seated): Promise<void> => seat.keep(seated),
        (seated): Promise<void> => this.work(seat, seated),
      ]).finally(() => seat.leave());
    } catch (error) {
      this.failure = errorMessage(error);
      throw error;
    } finally {
      [this.state, this.live] = ['standby', undefined];
      this.markWarm();
    }
  }

  private async work(seat: Seat, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      // Shards that were taken are not taken back before it has seen who came.
      await seat.look();
      const { shards, ended } = seat.share;
      const sharing = AbortSignal.any([signal, ended]);
      if (shards.length === 0) {
        this.state = 'standby';
        this.markWarm();
        if (!sharing.aborted) await once(sharing, 'abort');
        continue;
      }
      const generation = await this.usableGeneration(signal);
      if (!generation || sharing.aborted) continue;
      const writer = await ShardWriter.takeOver(this.database, generation, shards);
      if (!writer) continue;
      this.state = 'following';
      this.live = new LiveBuilder(this.ledger, writer, this.log, {
        onWell: (): void => (this.failure = undefined),
        onWarm: this.markWarm,
        beforeLarge: (loads): Promise<void> => seat.announceWork(loads * PART_MS_PER_LOAD),
      });
      await this.live.run(sharing);
      this.live = undefined;
    }
  }

  /** The live views, if they can be continued. Otherwise one of the projectors rebuilds them, and the others wait. */
  private async usableGeneration(signal: AbortSignal): Promise<Generation | undefined> {
    const found = await this.liveGeneration();
    if (found.isUsable) return found.live;
    this.state = 'standby';
    // The projector of a release without shards holds this lock for as long as it runs.
    await this.database.exclusively(
      'projector',
      signal,
      async (held) => {
        const { live, origin, isUsable } = await this.liveGeneration();
        if (isUsable) return;
        if (live) this.tellWhyRebuilding(live, origin!);
        this.state = live ? 'rebuilding' : 'following';
        await rebuild(this.ledger, this.database, { log: this.log, signal: held });
      },
      LOCK_SILENCE_MS,
    );
    return undefined;
  }

  private async liveGeneration(): Promise<{ live?: Generation; origin?: Origin; isUsable: boolean }> {
    const live = await Generation.live(this.database);
    const origin = live && (await new OriginCheck(this.ledger.store).of(live.checkpoints));
    return { live, origin, isUsable: origin === 'this-store' && live!.isOfThisRelease };
  }

  private tellWhyRebuilding({ checkpoints }: Generation, origin: Origin): void {
    const newest = checkpoints.flatMap((checkpoint) => checkpoint.newest ?? []);
    if (origin === 'lost-events')
      this.log.error(
        { lost: newest.sort((a, b) => (a.position < b.position ? -1 : 1)).at(-1) },
        'The event store has gone back: it lacks events that the projections were made from. They are being rebuilt. Acknowledged readings and issued documents may be lost',
      );
    else if (origin === 'another-store')
      this.log.info({}, 'The projections follow another event store, and are being rebuilt');
    else this.log.info({}, 'The projections were made by another release, and are being rebuilt');
  }
}
