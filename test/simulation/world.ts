import type { EventStore } from '@porteo/event-store';
import { addMonths, DAY_MS, type Month } from '@porteo/kernel';
import { BILLING_TYPES, type BillingEvent, type FeedEvent, Ledger, readFeed } from '@porteo/ledger';
import { Database } from '@porteo/projections';
import type { Invoice } from '@porteo/regulation';
import { Cluster } from './cluster';
import { Model } from './model';
import { Random } from './random';
import { Scenario } from './scenario';
import { SharedStore } from './shared-store';
import type { Trace } from './trace';

const JUDGED = [...BILLING_TYPES, 'porteo.month.reopened'] as const;

/** What a client does in a round, at the same time as others. */
export interface Operation {
  name: string;
  detail?: string;
  /** The inputs that it changes, such as `uno readings`. */
  changes?: string[];
  /** Inputs that nobody else may change in its round, because the model could not tell who came first. */
  alone?: string[];
  /** It must store nothing. */
  onlyLooks?: boolean;
  /** May answer with a check, which is made once the round is over. */
  run(): Promise<void | ((round: Round) => unknown)>;
}

export interface Round {
  /** Whether the contract's inputs stood still, so that the model knows the right answer. */
  wasCalm(model: Model): boolean;
}

/** Puts a defect between the processes and the store. */
export type Tamper = (store: EventStore) => EventStore;

/** One history's processes, stores, clients and models. */
export class World {
  readonly random: Random;
  readonly scenario: Scenario;
  readonly models: Model[];
  readonly cluster: Cluster;
  readonly database = new Database(':memory:');
  /** It reads the store directly, between rounds, and never writes. */
  inspector: Ledger;
  store: EventStore;
  /** The billing events as of the last round's end. */
  issued: FeedEvent<(typeof JUDGED)[number]>[] = [];
  /** What a finance system has collected, page by page and through every fault. */
  readonly finance = { events: [] as BillingEvent[], cursor: undefined as string | undefined };
  private nowMs: number;
  private cursor?: string;
  private ids = 0;

  private constructor(
    seed: number,
    readonly trace: Trace,
    private readonly shared: SharedStore,
    tamper: Tamper,
  ) {
    this.random = new Random(seed);
    this.scenario = new Scenario(this.random);
    this.nowMs = this.scenario.span.toMs + DAY_MS;
    const ids = this.random.chance(0.12) ? ['uno', 'dos'] : ['uno'];
    this.models = ids.map((id) => new Model(this.scenario.terms(id)));
    this.store = shared.connect();
    this.inspector = this.freshLedger();
    const connect = () => tamper(shared.connect());
    this.cluster = new Cluster(
      { connect, database: this.database, now: () => new Date(this.nowMs) },
      this.random,
      trace,
    );
  }

  static async open(seed: number, trace: Trace, tamper: Tamper = (store) => store) {
    return new World(seed, trace, await SharedStore.open(), tamper);
  }

  get today() {
    return this.scenario.clock.dateAt(this.nowMs);
  }

  newId() {
    return `n${++this.ids}`;
  }

  freshLedger() {
    return new Ledger(this.store, { now: () => new Date(this.nowMs) });
  }

  documentsOf({ id }: Model): Invoice[] {
    return this.issued.flatMap(({ data }) => (data.contract === id && 'number' in data ? [data] : []));
  }

  standingDocumentsOf(model: Model): Invoice[] {
    const all: (Invoice & { voids?: string })[] = this.documentsOf(model);
    return all.filter(({ number, voids }) => !voids && !all.some((other) => other.voids === number));
  }

  closedMonthsOf({ id }: Model): Month[] {
    const closed: Month[] = [];
    for (const { type, data } of this.issued.filter((event) => event.data.contract === id)) {
      if (type === 'porteo.month.closed') closed.push(data.month);
      if (type === 'porteo.month.reopened') closed.pop();
    }
    return closed;
  }

  firstOpenMonthOf(model: Model): Month {
    return addMonths(this.scenario.months[0], this.closedMonthsOf(model).length);
  }

  /** Answers with the way to take the store, and all that the judge knows of it, back to now. */
  async copy() {
    const [head, { issued, cursor }] = [await this.store.head(), this];
    const models = this.models.map((model) => model.copy());
    return () => {
      this.shared.loseAfter(head);
      for (const goBack of models) goBack();
      [this.issued, this.cursor, this.store] = [issued, cursor, this.shared.connect()];
      this.inspector = this.freshLedger();
    };
  }

  async endDay() {
    const { events, cursor } = await readFeed(this.store, {
      after: this.cursor,
      limit: Infinity,
      types: JUDGED,
    });
    [this.issued, this.cursor] = [[...this.issued, ...events], cursor];
    this.nowMs += DAY_MS;
  }

  async close() {
    await Promise.all([this.database.close(), this.shared.close()]);
  }
}
