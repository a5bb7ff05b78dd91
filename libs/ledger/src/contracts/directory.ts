import { type EventStore, type Position, START } from '@porteo/event-store';
import type { Clock, Contract } from '@porteo/regulation';
import { Turns } from '../streams/turns';
import type { Contracts } from './contracts';
import { CONTRACT_CATEGORY, type ContractEvent } from './events';

/** A contract that names a meter, and the clock of the point that it measures. */
export interface MeterOwner {
  contract: Contract;
  clock: Clock;
}

/** The contracts by id, and by each meter that they name. */
export interface Listing {
  contracts: ReadonlyMap<string, Contract>;
  owners: ReadonlyMap<string, readonly MeterOwner[]>;
}

/** Which contracts there are and which meters they name. It reads the store's end before each use, so it never lags. */
export class Directory {
  private readonly byId = new Map<string, Contract>();
  private readonly byMeter = new Map<string, MeterOwner[]>();
  private readonly turns = new Turns();
  private position: Position = START;

  constructor(
    private readonly store: EventStore,
    private readonly contracts: Contracts,
  ) {}

  /** By id. */
  async all(): Promise<Contract[]> {
    await this.catchUp();
    return [...this.byId.keys()].sort().map((id) => this.byId.get(id)!);
  }

  async meters(): Promise<ReadonlyMap<string, readonly MeterOwner[]>> {
    return (await this.listing()).owners;
  }

  async listing(): Promise<Listing> {
    await this.catchUp();
    return { contracts: this.byId, owners: this.byMeter };
  }

  private catchUp(): Promise<void> {
    return this.turns.take('', async () => {
      for (let more = true; more;) {
        const page = await this.store.readAll({ after: this.position, categories: [CONTRACT_CATEGORY] });
        for (const id of new Set(page.events.map(({ data }) => (data as ContractEvent['data']).contract))) {
          this.enter((await this.contracts.get(id)).contract);
        }
        this.position = page.position;
        more = page.events.length > 0;
      }
    });
  }

  private enter(contract: Contract): void {
    const clocks = contract.meterClocks();
    const formerMeters = this.byId.get(contract.id)?.meterClocks().keys() ?? [];
    for (const meter of new Set([...formerMeters, ...clocks.keys()])) {
      const owners = (this.byMeter.get(meter) ?? []).filter((owner) => owner.contract.id !== contract.id);
      const clock = clocks.get(meter);
      if (clock) owners.push({ contract, clock });
      if (owners.length > 0) this.byMeter.set(meter, owners);
      else this.byMeter.delete(meter);
    }
    this.byId.set(contract.id, contract);
  }
}
