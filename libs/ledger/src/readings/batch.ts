import {
  type Clock,
  type Contract,
  DAY_MS,
  faultInReading,
  MINUTE_MS,
  type Month,
  quote,
  type Reading,
  Refusal,
  type Span,
} from '@porteo/regulation';
import type { Listing, MeterOwner } from '../contracts/directory';
import { isAhead } from './ahead';
import { isRefused, type Outcome, reasonFor } from './decide';
import { readJsonReading } from './json-reading';
import type { Parcel, WriteQueue } from './write-queue';

export const MAX_BATCH_READINGS = 500_000;
/** A full batch of hourly readings has 21,000. */
export const MAX_BATCH_METER_DAYS = 50_000;

export interface BatchScope {
  /** For readings that name no contract themselves. */
  contract?: string;
  /** The only contracts that the sender may write to. To it, no other exists. */
  allowed?: readonly string[];
}

export interface Receipt {
  accepted: number;
  repeated: number;
  rejected: { index: number; reason: string }[];
  /** How many of the accepted and repeated ones were sent ahead of their time, if any. */
  ahead?: number;
}

interface IndexedParcel extends Parcel, Span {
  indices: number[];
  clock: Clock;
}

/**
 * Readings on their way in, from HTTP or Kafka, as JSON or from a file. Each is checked and routed to its
 * contract's month as it is added. One bad reading is rejected by its index, and does not spoil the rest.
 */
export class ReadingsBatch {
  /** Meters whose readings went to a contract that was given for them and does not name them. They count once it does. */
  readonly unnamedMeters = new Set<string>();
  /** Once it is committed or previewed: the meters with a reading that was sent ahead of its time. */
  readonly metersAhead = new Set<string>();
  private readonly parcels = new Map<Contract, IndexedParcel[]>();
  private readonly rejected = new Map<number, string>();
  private count = 0;

  constructor(
    private readonly listing: Listing,
    private readonly queue: WriteQueue,
    private readonly scope: BatchScope,
  ) {}

  /** @throws Refusal where no contract is given, and none or more than one names the meter. */
  readonly clockOf = (meter: string, contract?: string): Clock => this.ownerOf(meter, contract).clock;

  addJson(item: unknown, index: number): void {
    this.attempt(index, () => {
      const { reading, contract } = readJsonReading(item, this.clockOf);
      this.route(reading, index, contract);
    });
  }

  /** `reading` is copied, so a caller may reuse the object. */
  add(reading: Reading, index: number, contract?: string): void {
    this.attempt(index, () => this.route({ ...reading }, index, contract));
  }

  reject(index: number, reason: string): void {
    this.countOne();
    this.rejected.set(index, reason);
  }

  /**
   * A meter's day at one revision takes 3 kB however few its readings, so scattered ones cost far more than their size.
   * @throws Refusal, which only a sender that can split its batch should get.
   */
  checkSpread(): void {
    if (this.count <= MAX_BATCH_METER_DAYS) return;
    const days = new Set<string>();
    for (const { readings } of [...this.parcels.values()].flat())
      for (const { meter, kind, revision, startMs } of readings) {
        if (
          days.add(`${Math.floor(startMs / DAY_MS)} ${kind} ${revision} ${meter}`).size > MAX_BATCH_METER_DAYS
        ) {
          const limit = `A batch may touch at most ${MAX_BATCH_METER_DAYS} days, counted for each meter and revision.`;
          throw new Refusal(`${limit} Send it in parts.`, 'too-large');
        }
      }
  }

  /** Resolves once every accepted reading is durable. */
  async commit(by: string): Promise<Receipt> {
    const parcels = [...this.parcels.values()].flat();
    return this.receiptFor(parcels, await this.queue.write(parcels, by));
  }

  /** What `commit` would answer now. It stores nothing. */
  async preview(): Promise<Receipt> {
    const parcels = [...this.parcels.values()].flat();
    return this.receiptFor(parcels, await this.queue.judge(parcels));
  }

  /** The sound readings so far, by contract. One that crosses a month's end comes twice. */
  routed(): [Contract, Reading[]][] {
    return [...this.parcels].map(([contract, parcels]) => [
      contract,
      parcels.flatMap(({ readings }) => readings),
    ]);
  }

  private receiptFor(parcels: readonly IndexedParcel[], verdicts: readonly Outcome[][]): Receipt {
    const { nowMs } = this.queue;
    const counts = { new: 0, repeat: 0, conflict: 0, early: 0 };
    let ahead = 0;
    const count = (reading: Reading, outcome: Outcome): void => {
      counts[outcome]++;
      if (isRefused(outcome) || !isAhead(reading, nowMs)) return;
      ahead++;
      this.metersAhead.add(reading.meter);
    };
    const crossing = new Map<Reading, Outcome>();
    parcels.forEach(({ readings, indices, clock, fromMs, toMs }, place) => {
      verdicts[place]!.forEach((outcome, at) => {
        const reading = readings[at]!;
        if (isRefused(outcome)) this.rejected.set(indices[at]!, reasonFor(outcome, reading, clock));
        if (reading.startMs >= fromMs && endOf(reading) <= toMs) count(reading, outcome);
        else if (isRefused(outcome) || (crossing.get(reading) ?? 'repeat') === 'repeat')
          crossing.set(reading, outcome);
      });
    });
    for (const [reading, outcome] of crossing) count(reading, outcome);
    const rejected = [...this.rejected]
      .sort(([a], [b]) => a - b)
      .map(([index, reason]) => ({ index, reason }));
    return { accepted: counts.new, repeated: counts.repeat, rejected, ...(ahead > 0 && { ahead }) };
  }

  private countOne(): void {
    if (++this.count > MAX_BATCH_READINGS) {
      throw new Refusal(
        `A batch takes at most ${MAX_BATCH_READINGS} readings. Send it in parts.`,
        'too-large',
      );
    }
  }

  private attempt(index: number, work: () => void): void {
    this.countOne();
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.rejected.set(index, error.message);
    }
  }

  private route(reading: Reading, index: number, contractId?: string): void {
    const fault = faultInReading(reading);
    if (fault) throw new Refusal(fault);
    const { contract } = this.ownerOf(reading.meter, contractId);
    // A reading that crosses a month's end belongs to both months.
    for (let atMs = reading.startMs, endMs = endOf(reading); atMs < endMs;) {
      const parcel = this.parcelAt(contract, atMs);
      parcel.readings.push(reading);
      parcel.indices.push(index);
      atMs = parcel.toMs;
    }
  }

  private parcelAt(contract: Contract, atMs: number): IndexedParcel {
    let parcels = this.parcels.get(contract);
    if (!parcels) this.parcels.set(contract, (parcels = []));
    for (const parcel of parcels) if (atMs >= parcel.fromMs && atMs < parcel.toMs) return parcel;
    const { id, clock } = contract;
    const month: Month = clock.monthAt(atMs);
    const parcel = { contract: id, month, clock, ...clock.spanOf(month), readings: [], indices: [] };
    parcels.push(parcel);
    return parcel;
  }

  private ownerOf(meter: string, given = this.scope.contract): MeterOwner {
    if (given !== undefined) return this.ownerWithin(given, meter);
    const { allowed } = this.scope;
    const all = this.listing.owners.get(meter) ?? [];
    const owners = allowed ? all.filter(({ contract }) => allowed.includes(contract.id)) : all;
    if (owners.length === 1) return owners[0]!;
    const who = owners.length > 1 ? 'More than one contract' : `No contract${this.withinReach}`;
    throw new Refusal(`${who} names meter ${quote(meter)}. Give its contract.`);
  }

  /** A meter's readings may come ahead of the amendment or notice that names it. */
  private ownerWithin(id: string, meter: string): MeterOwner {
    const contract = this.listing.contracts.get(id);
    if (!contract || this.scope.allowed?.includes(id) === false)
      throw new Refusal(`There is no contract ${quote(id)}${this.withinReach}.`);
    const owner = this.listing.owners.get(meter)?.find((each) => each.contract.id === id);
    if (!owner) this.unnamedMeters.add(meter);
    return owner ?? { contract, clock: contract.clock };
  }

  private get withinReach(): string {
    return this.scope.allowed ? ' that this key may write to' : '';
  }
}

function endOf({ startMs, minutes }: Reading): number {
  return startMs + minutes * MINUTE_MS;
}
