import { type EventStore, RevisionConflict, StoreUnavailable, StoreWentBack } from '@porteo/event-store';
import { Refusal } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import type { Database } from '@porteo/projections';
import type { Builder } from '../../libs/projections/src/projector/builder';
import type { Random } from './random';
import { Scheduler } from './scheduler';
import { must, type Trace } from './trace';

const CALL_FAULTS = ['crash before', 'failure'] as const;
/** `late`: the caller is told of a failure, and the write lands afterwards, perhaps after its own repeat. */
const WRITE_FAULTS = [...CALL_FAULTS, 'crash after', 'no answer', 'late'] as const;
const FAULT_CHANCE = { read: 0.015, append: 0.3, 'projection query': 0.1 };

/** One process with all that it remembers. */
export interface Node {
  ledger: Ledger;
  database: Database;
  projector?: Builder;
  isAlive: boolean;
  /** Fails the requests that it was serving. */
  onCrash: Set<() => void>;
}

export interface Shared {
  connect: () => EventStore;
  database: Database;
  now: () => Date;
}

const unavailable = () => new StoreUnavailable('the simulation', 'a planned fault');

/** Two processes on one event store and one database of projections, with a faulty line to both. */
export class Cluster {
  /** It runs out, so that a client that keeps trying gets its answer. */
  faultsLeft = 0;
  readonly scheduler: Scheduler;
  private readonly nodes: Node[];

  constructor(
    private readonly shared: Shared,
    private readonly random: Random,
    private readonly trace: Trace,
  ) {
    this.scheduler = new Scheduler(random, random.pick([0, 0.8, 0.98]));
    this.nodes = [this.start(), this.start()];
  }

  /** Sends a request as a client must: again, to any process, until it is answered or refused. */
  async request<T>(work: (node: Node) => Promise<T>, attempts = Infinity): Promise<T | Refusal> {
    for (let attempt = 1; attempt <= attempts; attempt++) {
      const node = this.random.pick(this.nodes);
      try {
        return await new Promise<T>((resolve, reject) => {
          node.onCrash.add(() => reject(unavailable()));
          work(node).then(resolve, reject);
        });
      } catch (error) {
        if (error instanceof Refusal) return error;
        if (error instanceof StoreWentBack) this.restartAfterLoss(node);
        else if (!(error instanceof StoreUnavailable)) throw error;
      }
    }
    return new Refusal('The client gave up.');
  }

  restartOne() {
    this.crash(this.random.pick(this.nodes));
  }

  /** As its operator does. */
  private restartAfterLoss(node: Node) {
    must(this.trace.counts['tail lost'], 'a store that has lost nothing is not said to have');
    if (!node.isAlive) return;
    this.trace.note('loss noticed');
    this.crash(node);
  }

  private start(): Node {
    const { connect, database, now } = this.shared;
    const store = connect();
    const node = { isAlive: true, onCrash: new Set() } as Node;
    const read = <T>(work: () => Promise<T>) => this.call(node, 'read', work);
    const remote: Partial<EventStore> = {
      append: (...args) => this.call(node, 'append', () => this.append(store, ...args)),
      revisions: (streams) => read(() => store.revisions(streams)),
      readAll: (query) => read(() => store.readAll({ limit: this.random.pick([3, 2000]), ...query })),
      head: () => read(() => store.head()),
      newest: () => read(() => store.newest()),
      // In two pages, so that a fault can come while a state is half brought up to date.
      async *read(stream, range) {
        const events = await read(async () => {
          const pages = [];
          for await (const page of store.read(stream, range)) pages.push(page);
          return pages.flat();
        });
        if (events.length > 0) yield events.splice(0, Math.ceil(events.length / 2));
        if (events.length > 0) yield await read(async () => events);
      },
    };
    node.database = {
      run: (work) => this.call(node, 'projection query', () => database.run(work)),
    } as Database;
    node.ledger = new Ledger(remote as EventStore, {
      now,
      cacheBytes: this.random.pick([1, 500_000, 500_000, ...Array(5).fill(undefined)]),
      // A month in each append is how a resettlement of many years is stored.
      appendBytes: this.random.maybe(1),
      snapshotEvents: this.random.pick([2, 5, undefined]),
      backOff: async () => undefined,
    });
    return node;
  }

  private async append(store: EventStore, ...[stream, revision, events]: Parameters<EventStore['append']>) {
    try {
      const position = await store.append(stream, revision, events);
      this.trace.note('append', `${stream} after ${revision}: ${events.map(({ type }) => type).join(' ')}`);
      for (const { type } of events) this.trace.count(type);
      return position;
    } catch (error) {
      if (error instanceof RevisionConflict) this.trace.note('lost race', stream);
      throw error;
    }
  }

  /** The call and its answer are two steps, so that an answer can be stale when it arrives. */
  private call<T>(node: Node, kind: keyof typeof FAULT_CHANCE, work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const answer = (give: () => void) => this.scheduler.add(node, () => node.isAlive && give());
      if (!node.isAlive) return;
      this.scheduler.add(node, async () => {
        const fault = node.isAlive ? this.faultIn(kind) : undefined;
        if (fault === 'late') this.scheduler.add(work, () => work().catch(() => undefined));
        else if (fault !== 'crash before' && fault !== 'failure') {
          const [outcome] = await Promise.allSettled([work()]);
          if (!fault)
            return answer(() =>
              outcome.status === 'fulfilled' ? resolve(outcome.value) : reject(outcome.reason),
            );
        }
        if (fault.startsWith('crash')) this.crash(node);
        else answer(() => reject(unavailable()));
      });
    });
  }

  private faultIn(kind: keyof typeof FAULT_CHANCE) {
    if (this.faultsLeft === 0 || !this.random.chance(FAULT_CHANCE[kind])) return undefined;
    const fault = this.random.pick(kind === 'read' ? CALL_FAULTS : WRITE_FAULTS);
    this.faultsLeft--;
    this.trace.note(`${kind}: ${fault}`);
    return fault;
  }

  /** What it had sent may still arrive. Nothing comes back to it. */
  private crash(node: Node) {
    node.isAlive = false;
    this.nodes[this.nodes.indexOf(node)] = this.start();
    for (const fail of node.onCrash) fail();
  }
}
