import { Clock, DAY_MS, HOUR_MS, MINUTE_MS, type Month, Refusal, type Span } from '@porteo/kernel';
import { type Coded, type Message, message, verbatim } from '@porteo/messages';
import { codedFaultInReading, type Reading } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import type { Listing, MeterOwner } from '../contracts/listing';
import type { StoppedContract } from '../contracts/stopped';
import { Unreadable } from '../streams/unreadable';
import { isAhead } from './ahead';
import { isRefused, type ReadingOutcome, reasonFor } from './decide';
import type { HeldReadings, SentReading } from './held';
import { jsonOfReading, readJsonReading } from './json-reading';
import { type BatchScope, MeterRouter, UTC } from './router';
import type { Parcel, WriteQueue } from './write-queue';

export type { BatchScope };

export const MAX_BATCH_READINGS = 500_000;
/** A full batch of hourly readings has 21,000. */
export const MAX_BATCH_METER_DAYS = 50_000;

export interface RejectedReading extends Coded {
  index: number;
  reason: string;
}

export interface Receipt {
  accepted: number;
  repeated: number;
  rejected: RejectedReading[];
  /** How many of the accepted and repeated ones were sent ahead of their time, if any. */
  ahead?: number;
  /** How many wait for a contract that this release cannot read, if any. */
  held?: number;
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
  /** Once it is committed or previewed: the meters with a reading that was sent ahead of its time. */
  readonly metersAhead = new Set<string>();
  private readonly router: MeterRouter;
  private readonly parcels = new Map<Contract, IndexedParcel[]>();
  /** The readings that are in more than one parcel. */
  private readonly shared = new Set<Reading>();
  private readonly rejected = new Map<number, RejectedReading>();
  private readonly heldByContract = new Map<string, HeldReadings>();
  private count = 0;

  constructor(
    listing: Listing,
    private readonly queue: WriteQueue,
    private readonly scope: BatchScope,
    private readonly draftQueue: () => WriteQueue,
  ) {
    this.router = new MeterRouter(listing, scope);
  }

  /** Meters whose readings went to a contract that was given for them and does not name them. They count once it does. */
  get unnamedMeters(): Set<string> {
    return this.router.unnamedMeters;
  }

  /** The readings that cannot be judged, by the contract that they wait for. All are known once it is committed. */
  get held(): HeldReadings[] {
    return [...this.heldByContract.values()];
  }

  /** Why a file's meter had no clock, where that is no fault of the file's. */
  unreadable?: Unreadable;

  /** @throws Refusal where no contract is given and none names the meter, or those that do differ in their clocks. */
  readonly clockOf = (meter: string, contract?: string): Clock => {
    const found = this.router.clockOf(meter, contract);
    if (found instanceof Clock) return found;
    throw (this.unreadable = new Unreadable(found.fault));
  };

  /** A meter's name as its contract spells it, or undefined where the sender knows of no such meter. */
  readonly knownMeter = (name: string): string | undefined => this.router.knownMeter(name);

  addJson(item: unknown, index: number): void {
    this.attempt(index, () => {
      let clock = UTC;
      const { reading, contract } = readJsonReading(
        item,
        (meter, given) => (clock = this.router.likelyClockOf(meter, given)),
      );
      const owner = this.ownerOf(reading, contract);
      if ('reason' in owner) return this.hold(owner, [item as SentReading]);
      // A meter that has moved between contracts may have changed its clock too.
      const read = owner.clock === clock ? reading : readJsonReading(item, () => owner.clock).reading;
      this.route(read, index, owner, contract);
    });
  }

  /** `reading` is copied, so a caller may reuse the object. */
  add(reading: Reading, index: number, contract?: string): void {
    this.attempt(index, () => {
      const owner = this.ownerOf(reading, contract);
      if ('reason' in owner) this.hold(owner, [{ ...jsonOfReading(reading, UTC), contract }]);
      else this.route({ ...reading }, index, owner, contract);
    });
  }

  reject(index: number, reason: Message | string): void {
    this.countOne();
    this.noteRejected(index, typeof reason === 'string' ? verbatim(reason) : reason);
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
          throw new Refusal(message('batch-too-many-days', { limit: MAX_BATCH_METER_DAYS }), 'too-large');
        }
      }
  }

  /** Resolves once every reading that is not rejected is durable. */
  async commit(by: string): Promise<Receipt> {
    const receipt = await this.commitReadable(by);
    await this.commitHeld(by);
    return receipt;
  }

  /** The first half of `commit`: it stores none of those that are `held`. */
  async commitReadable(by: string): Promise<Receipt> {
    const parcels = [...this.parcels.values()].flat();
    return this.receiptFor(parcels, await this.queue.write(parcels, by));
  }

  async commitHeld(by: string): Promise<void> {
    for (const held of this.heldByContract.values()) await this.queue.hold(held, this.scope, by);
  }

  /** What `commit` would answer now. It stores nothing. */
  async preview(): Promise<Receipt> {
    const parcels = [...this.parcels.values()].flat();
    return this.receiptFor(parcels, await this.draftQueue().write(parcels, 'preview'));
  }

  /** The sound readings so far, by contract. One that crosses a month's end comes twice. */
  routed(): [Contract, Reading[]][] {
    return [...this.parcels].map(([contract, parcels]) => [
      contract,
      parcels.flatMap(({ readings }) => readings),
    ]);
  }

  private receiptFor(
    parcels: readonly IndexedParcel[],
    verdicts: readonly (ReadingOutcome[] | Unreadable)[],
  ): Receipt {
    const { nowMs } = this.queue;
    const surelyOverMs = nowMs - HOUR_MS;
    const counts = { new: 0, repeat: 0, conflict: 0, early: 0 };
    let ahead = 0;
    const count = (reading: Reading, outcome: ReadingOutcome): void => {
      counts[outcome]++;
      if (reading.startMs < surelyOverMs || isRefused(outcome) || !isAhead(reading, nowMs)) return;
      ahead++;
      this.metersAhead.add(reading.meter);
    };
    const crossing = new Map<Reading, ReadingOutcome>();
    parcels.forEach(({ contract, readings, indices, clock }, place) => {
      const outcomes = verdicts[place]!;
      if (outcomes instanceof Unreadable) {
        const sent = readings.map((reading) => ({ ...jsonOfReading(reading, UTC), contract }));
        return this.hold({ id: contract, fault: outcomes.asMessage() }, sent);
      }
      outcomes.forEach((outcome, at) => {
        const reading = readings[at]!;
        if (outcome !== 'new' && isRefused(outcome))
          this.noteRejected(indices[at]!, reasonFor(outcome, reading, clock));
        if (this.shared.size === 0 || !this.shared.has(reading)) count(reading, outcome);
        else if (isRefused(outcome) || (crossing.get(reading) ?? 'repeat') === 'repeat')
          crossing.set(reading, outcome);
      });
    });
    for (const [reading, outcome] of crossing) count(reading, outcome);
    const rejected = [...this.rejected.values()].sort((a, b) => a.index - b.index);
    const held = this.held.reduce((total, { readings }) => total + readings.length, 0);
    return {
      accepted: counts.new,
      repeated: counts.repeat,
      rejected,
      ...(ahead > 0 && { ahead }),
      ...(held > 0 && { held }),
    };
  }

  private noteRejected(index: number, { code, params, message: reason }: Message): void {
    this.rejected.set(index, { index, reason, code, params });
  }

  private countOne(): void {
    if (++this.count > MAX_BATCH_READINGS) {
      throw new Refusal(message('batch-too-many-readings', { limit: MAX_BATCH_READINGS }), 'too-large');
    }
  }

  private attempt(index: number, work: () => void): void {
    this.countOne();
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.noteRejected(index, error.asMessage());
    }
  }

  private ownerOf(reading: Reading, contract?: string): MeterOwner | StoppedContract {
    const fault = codedFaultInReading(reading);
    if (fault) throw new Refusal(fault);
    return this.router.ownerAt(reading.meter, reading.startMs, contract);
  }

  /** A reading in whose time its meter passes to another contract belongs to both. */
  private route(reading: Reading, index: number, owner: MeterOwner, contract?: string): void {
    const heir = this.router.heirOf(owner, reading, contract);
    reading.meter = owner.meter;
    this.enter(reading, index, owner.contract);
    if (!heir) return;
    const theirs = heir.meter === reading.meter ? reading : { ...reading, meter: heir.meter };
    this.shared.add(theirs);
    this.enter(theirs, index, heir.contract);
  }

  /** A reading that crosses a month's end belongs to both months. */
  private enter(reading: Reading, index: number, contract: Contract): void {
    for (let atMs = reading.startMs, endMs = endOf(reading); atMs < endMs;) {
      if (atMs > reading.startMs) this.shared.add(reading);
      const parcel = this.parcelAt(contract, atMs);
      parcel.readings.push(reading);
      parcel.indices.push(index);
      atMs = parcel.toMs;
    }
  }

  private hold({ id, fault }: Pick<StoppedContract, 'id' | 'fault'>, readings: readonly SentReading[]): void {
    if (!this.heldByContract.has(id))
      this.heldByContract.set(id, { contract: id, reason: fault.message, fault, readings: [] });
    for (const reading of readings) this.heldByContract.get(id)!.readings.push(reading);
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
}

function endOf({ startMs, minutes }: Reading): number {
  return startMs + minutes * MINUTE_MS;
}
