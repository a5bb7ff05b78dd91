import { setTimeout as sleep } from 'node:timers/promises';
import type { Admin, Consumer } from 'kafkajs';
import { errorMessage, type Message, message } from '@porteo/messages';
import { backOff, rest } from './backoff';
import { createClient, type Log, messageOf, NO_LOG } from './client';
import { DeadLetterBox, reasonFields } from './dead-letters/letter';
import { Delivery, type ReadingsHandler } from './delivery';
import { joinGroup, SESSION_TIMEOUT_MS } from './group';
import { GroupOfAnotherStore, Ownership } from './ownership';
import type { OffsetRules } from './patches/offset-rules';
import { countUnread, firstOffset, nextOffsets, type Progress, progressOf } from './progress';
import { groupOf, type KafkaSettings, topicsOf } from './settings';
import { ensureTopics } from './topics';

const LAG_CHECK_MS = 2000;
const STOP_DEADLINE_MS = 10_000;
/** While one partition's readings wait for the store, the thread checks another's, and they share a commit. */
const PARTITIONS_AT_ONCE = 4;

export interface ConsumerHealth {
  /**
   * `connecting`: it is not in touch with its group, or cannot fetch. `paused`: a batch failed, and is being tried again.
   * `refused`: the group feeds another store.
   */
  state: 'connecting' | 'consuming' | 'paused' | 'refused' | 'stopped';
  /** Why it is not consuming, where that is known. */
  error?: string;
  codedError?: Message;
  /** Messages that the whole group had not committed, when the broker was last asked. */
  lag?: number;
  /** Letters written since the start. */
  deadLetters: number;
}

export interface ConsumerOptions {
  /** Names the store that the handler writes to. With it, the consumer claims its group, and keeps out of another store's. */
  storeIdentity?: () => Promise<string>;
  /** Told how many messages were deleted with no record that the group read them. */
  onLoss?: (messages: number) => void;
}

/** Feeds the readings topic to a handler, at least once, through any failure of the broker or the handler. */
export class ReadingsConsumer {
  private readonly stopping = new AbortController();
  private readonly box: DeadLetterBox;
  private readonly delivery: Delivery;
  private running?: Promise<void>;
  private heardAtMs = -Infinity;
  private failures = 0;
  private failure?: unknown;
  private lag?: number;

  constructor(
    private readonly settings: KafkaSettings,
    handler: ReadingsHandler,
    private readonly log: Log = NO_LOG,
    private readonly options: ConsumerOptions = {},
  ) {
    this.box = new DeadLetterBox(settings, log);
    this.delivery = new Delivery(handler, this.box, log, this.stopping.signal);
  }

  /** Returns at once, whether or not a broker answers. */
  start(): void {
    this.running ??= this.run();
  }

  health(): ConsumerHealth {
    const counts = { lag: this.lag, deadLetters: this.delivery.deadLetters };
    if (!this.running || this.stopping.signal.aborted) return { state: 'stopped', ...counts };
    if (this.failures > 0) {
      const state = this.failure instanceof GroupOfAnotherStore ? 'refused' : 'connecting';
      return { state, error: messageOf(this.failure), codedError: errorMessage(this.failure), ...counts };
    }
    if (performance.now() - this.heardAtMs > SESSION_TIMEOUT_MS) return { state: 'connecting', ...counts };
    const error = this.delivery.failure;
    return error === undefined
      ? { state: 'consuming', ...counts }
      : { state: 'paused', error: error.message, codedError: error, ...counts };
  }

  /**
   * Lets the handler finish, commits what it has done, and leaves the group. It cannot be started again.
   * A frozen broker or handler is not waited for past the deadline: what is not committed comes again.
   */
  async stop(): Promise<void> {
    this.stopping.abort();
    const stopped = this.running?.then(() => this.box.close());
    await Promise.race([stopped, sleep(STOP_DEADLINE_MS, undefined, { ref: false })]);
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await this.session();
      } catch (error) {
        const isNewRefusal = error instanceof GroupOfAnotherStore && this.health().state !== 'refused';
        if (this.failures === 0 || isNewRefusal)
          this.log.warn({ error: messageOf(error) }, 'Cannot consume from Kafka, and will keep trying');
        this.failure = error;
        await backOff(this.failures++, signal);
      }
    }
  }

  /** One membership of the group, until it is stopped or fails. */
  private async session(): Promise<void> {
    const kafka = createClient(this.settings, this.log);
    const { readings, deadLetters } = topicsOf(this.settings);
    const groupId = groupOf(this.settings);
    const admin = kafka.admin();
    let consumer: Consumer | undefined;
    const work = async (): Promise<void> => {
      await admin.connect();
      await ensureTopics(admin, this.settings, [readings, deadLetters]);
      const identity = await this.options.storeIdentity?.();
      const ownership = identity === undefined ? undefined : new Ownership(groupId, identity);
      const checkedProgress = async (): Promise<Progress[]> => {
        const progress = await progressOf(admin, groupId, readings);
        ownership?.checkOffsets(progress);
        return progress;
      };
      const rules: OffsetRules = {
        label: ownership?.label,
        start: async () => nextOffsets(await checkedProgress()),
        outOfRange: (partition, offset) => this.reportGap(admin, partition, offset),
      };
      const member = joinGroup(kafka, groupId, rules, await ownership?.assigners(admin, readings));
      this.listenTo((consumer = member.consumer));
      // Watching begins at once, because a request to join may go unanswered for over a minute before it times out.
      await Promise.all([
        member.consume(readings, (payload) => this.delivery.deliver(payload), PARTITIONS_AT_ONCE),
        this.watch(checkedProgress, member.crashed),
      ]);
    };
    try {
      await kafka.unlessSilent(work());
    } finally {
      this.heardAtMs = -Infinity;
      await Promise.allSettled([consumer?.disconnect(), admin.disconnect()]);
      kafka.close();
    }
  }

  private listenTo(consumer: Consumer): void {
    const { readings } = topicsOf(this.settings);
    consumer.on(consumer.events.HEARTBEAT, () => this.hear());
    consumer.on(consumer.events.FETCH, () => this.recover());
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      this.hear();
      this.log.info({ partitions: payload.memberAssignment[readings] ?? [] }, `Consuming ${readings}`);
    });
  }

  /** Measures the lag until it is time to stop. Throws once the consumer has crashed or the broker is gone. */
  private async watch(progress: () => Promise<Progress[]>, crashed: Promise<never>): Promise<void> {
    const { signal } = this.stopping;
    let crash: Error | undefined;
    crashed.catch((error: Error) => (crash = error));
    while (!signal.aborted) {
      this.lag = countUnread(await progress());
      await rest(LAG_CHECK_MS, signal);
      if (crash) throw crash;
    }
  }

  /** The partition lacks `offset`. The group goes on from its first message, once a dead letter says so. */
  private async reportGap(admin: Admin, partition: number, offset: number): Promise<number> {
    const [topic, groupId] = [topicsOf(this.settings).readings, groupOf(this.settings)];
    const first = await firstOffset(admin, topic, partition);
    if (offset < first) {
      await this.delivery.report({
        ...reasonFields(
          message('reading-offsets-deleted', {
            from: offset,
            to: first - 1,
            partition,
            topic,
            group: groupId,
          }),
        ),
        origin: { topic, partition, offset: `${first - 1}` },
      });
      this.options.onLoss?.(first - offset);
    } else {
      await this.delivery.report({
        ...reasonFields(message('partition-went-back', { group: groupId, offset, partition, topic, first })),
        origin: { topic, partition, offset: `${offset}` },
      });
    }
    return first;
  }

  private hear(): void {
    this.heardAtMs = performance.now();
  }

  /** To join the group again is not yet to recover: the fetch that ended the last session may end this one. */
  private recover(): void {
    this.failures = 0;
  }
}
