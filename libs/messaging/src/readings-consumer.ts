import { setTimeout as sleep } from 'node:timers/promises';
import type { Admin } from 'kafkajs';
import { backOff, rest } from './backoff';
import { createClient, type Log, messageOf, NO_LOG } from './client';
import { DeadLetterBox } from './dead-letters/letter';
import { Delivery, type ReadingsHandler } from './delivery';
import { joinGroup, SESSION_TIMEOUT_MS } from './group';
import { groupOf, type KafkaSettings, topicsOf } from './settings';
import { countUnread, ensureTopics } from './topics';

const LAG_CHECK_MS = 2000;
const STOP_DEADLINE_MS = 10_000;
/** While one partition's readings wait for the store, the thread checks another's, and they share a commit. */
const PARTITIONS_AT_ONCE = 4;

export interface ConsumerHealth {
  /** `connecting`: it is not in touch with its group, or cannot fetch. `paused`: a batch failed, and is being tried again. */
  state: 'connecting' | 'consuming' | 'paused' | 'stopped';
  /** Why it is connecting or paused, where that is known. */
  error?: string;
  /** Messages that the whole group had not committed, when the broker was last asked. */
  lag?: number;
  /** Letters written since the start. */
  deadLetters: number;
}

/** Feeds the readings topic to a handler, at least once, through any failure of the broker or the handler. */
export class ReadingsConsumer {
  private readonly stopping = new AbortController();
  private readonly box: DeadLetterBox;
  private readonly delivery: Delivery;
  private running?: Promise<void>;
  private heardAtMs = -Infinity;
  private failures = 0;
  private error?: string;
  private lag?: number;

  constructor(
    private readonly settings: KafkaSettings,
    handler: ReadingsHandler,
    private readonly log: Log = NO_LOG,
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
    if (this.failures > 0 || performance.now() - this.heardAtMs > SESSION_TIMEOUT_MS)
      return { state: 'connecting', error: this.error, ...counts };
    const error = this.delivery.failure;
    return error === undefined ? { state: 'consuming', ...counts } : { state: 'paused', error, ...counts };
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
        if (this.failures === 0)
          this.log.warn({ error: messageOf(error) }, 'Cannot consume from Kafka, and will keep trying');
        this.error = messageOf(error);
        await backOff(this.failures++, signal);
      }
    }
  }

  /** One membership of the group, until it is stopped or fails. */
  private async session(): Promise<void> {
    const kafka = createClient(this.settings, this.log);
    const { readings, deadLetters } = topicsOf(this.settings);
    const admin = kafka.admin();
    const { consumer, consume, crashed } = joinGroup(kafka, groupOf(this.settings));
    consumer.on(consumer.events.HEARTBEAT, () => this.hear());
    consumer.on(consumer.events.FETCH, () => this.recover());
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      this.hear();
      this.log.info({ partitions: payload.memberAssignment[readings] ?? [] }, `Consuming ${readings}`);
    });
    try {
      await admin.connect();
      await ensureTopics(admin, this.settings, [readings, deadLetters]);
      await consume(readings, (payload) => this.delivery.deliver(payload), PARTITIONS_AT_ONCE);
      await this.watch(admin, crashed);
    } finally {
      this.heardAtMs = -Infinity;
      await Promise.allSettled([consumer.disconnect(), admin.disconnect()]);
    }
  }

  /** Measures the lag until it is time to stop. Throws once the consumer has crashed or the broker is gone. */
  private async watch(admin: Admin, crashed: Promise<never>): Promise<void> {
    const { readings } = topicsOf(this.settings);
    const { signal } = this.stopping;
    let crash: Error | undefined;
    crashed.catch((error: Error) => (crash = error));
    while (!signal.aborted) {
      const ranges = await admin.fetchTopicOffsets(readings);
      this.lag = await countUnread(admin, groupOf(this.settings), readings, ranges);
      await rest(LAG_CHECK_MS, signal);
      if (crash) throw crash;
    }
  }

  private hear(): void {
    this.heardAtMs = performance.now();
  }

  /** To join the group again is not yet to recover: the fetch that ended the last session may end this one. */
  private recover(): void {
    this.failures = 0;
    this.error = undefined;
  }
}
