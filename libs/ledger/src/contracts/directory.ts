import { type EventStore, type Position, type RecordedEvent, START } from '@porteo/event-store';
import { foldMeter } from '@porteo/kernel';
import type { Contract } from '@porteo/regulation';
import type { Keys } from '../keys/keys';
import { Turns } from '../streams/turns';
import { orUnreadable, Unreadable } from '../streams/unreadable';
import { isArchived } from './archive';
import type { Contracts } from './contracts';
import { CONTRACT_CATEGORY, contractStream } from './events';
import type { Listing, MeterOwner } from './listing';
import { type StoppedContract, stoppedContract, wordsIn } from './stopped';

/** Which contracts there are and which meters they name. It reads the store's end before each use, so it never lags. */
export class Directory {
  private readonly byId = new Map<string, Contract>();
  private readonly byMeter = new Map<string, MeterOwner[]>();
  private readonly byFolded = new Map<string, MeterOwner[]>();
  private readonly stoppedById = new Map<string, StoppedContract>();
  private readonly archivedIds = new Set<string>();
  /** The contracts that a limited key has changed. */
  private readonly changedByLimited = new Set<string>();
  private readonly turns = new Turns();
  private position: Position = START;

  constructor(
    private readonly store: EventStore,
    private readonly contracts: Contracts,
    private readonly keys: Keys,
  ) {}

  /** Those that can be read, by id. */
  async all(): Promise<Contract[]> {
    await this.catchUp();
    const ids = [...this.byId.keys()].filter((id) => !this.stoppedById.has(id));
    return ids.sort().map((id) => this.byId.get(id)!);
  }

  /** Those that are set aside. They are in no other list. */
  async archived(): Promise<string[]> {
    await this.catchUp();
    return [...this.archivedIds].sort();
  }

  /** Of every contract in use, stopped or not, in order. */
  async ids(): Promise<string[]> {
    await this.catchUp();
    return [...new Set([...this.byId.keys(), ...this.stoppedById.keys()])].sort();
  }

  async stopped(): Promise<StoppedContract[]> {
    return [...(await this.listing()).stopped.values()];
  }

  async meters(): Promise<ReadonlyMap<string, readonly MeterOwner[]>> {
    return (await this.listing()).owners;
  }

  async listing(): Promise<Listing> {
    await this.catchUp();
    return { contracts: this.byId, owners: this.byMeter, alike: this.byFolded, stopped: this.stoppedById };
  }

  private catchUp(): Promise<void> {
    return this.turns.take('', async () => {
      for (let more = true; more;) {
        const page = await this.store.readAll({ after: this.position, categories: [CONTRACT_CATEGORY] });
        if (page.events.length > 0) await this.note(page.events);
        this.position = page.position;
        more = page.events.length > 0;
      }
    });
  }

  private async note(events: readonly RecordedEvent[]): Promise<void> {
    const idOf = ({ stream }: RecordedEvent): string => stream.slice(contractStream('').length);
    const limitOf = await this.keys.limits();
    for (const event of events) if (limitOf(event.by)) this.changedByLimited.add(idOf(event));

    for (const id of new Set(events.map(idOf))) {
      const found = await orUnreadable(this.contracts.get(id));
      const isStopped = found instanceof Unreadable;
      const history = isStopped || this.changedByLimited.has(id) ? await this.eventsOf(id) : undefined;
      const vouched = history && wordsIn(history.filter(({ by }) => !limitOf(by)));
      if (isStopped) this.stoppedById.set(id, stoppedContract(id, found.asMessage(), history!));
      else this.stoppedById.delete(id);
      this.leave(id);
      const contract = isStopped ? this.stoppedById.get(id)!.partial : found.contract;
      this.archivedIds.delete(id);
      if (!isStopped && isArchived(found.state)) this.archivedIds.add(id);
      else if (contract) this.enter(contract, vouched);
    }
  }

  private async eventsOf(id: string): Promise<RecordedEvent[]> {
    const events: RecordedEvent[] = [];
    for await (const page of this.store.read(contractStream(id))) events.push(...page);
    return events;
  }

  private leave(id: string): void {
    for (const meter of this.byId.get(id)?.meterClocks().keys() ?? []) {
      drop(this.byMeter, meter, id);
      drop(this.byFolded, foldMeter(meter), id);
    }
    this.byId.delete(id);
  }

  private enter(contract: Contract, vouched?: ReadonlySet<string>): void {
    for (const [meter, clock] of contract.meterClocks()) {
      const folded = foldMeter(meter);
      const owner = { contract, meter, clock, isVouched: vouched?.has(folded) ?? true };
      this.byMeter.set(meter, [...(this.byMeter.get(meter) ?? []), owner]);
      this.byFolded.set(folded, [...(this.byFolded.get(folded) ?? []), owner]);
    }
    this.byId.set(contract.id, contract);
  }
}

function drop(index: Map<string, MeterOwner[]>, name: string, id: string): void {
  const others = (index.get(name) ?? []).filter(({ contract }) => contract.id !== id);
  if (others.length > 0) index.set(name, others);
  else index.delete(name);
}
