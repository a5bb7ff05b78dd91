import { Clock, DAY_MS, foldMeter, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Reading } from '@porteo/metering';
import type { Listing, MeterOwner } from '../contracts/listing';
import type { StoppedContract } from '../contracts/stopped';
import { overlaps, tenureOf } from '../contracts/tenure';
import { spanOfReading } from './ahead';

export interface BatchScope {
  /** For readings that name no contract themselves. */
  contract?: string;
  /** The only contracts that the sender may write to. To it, no other exists. */
  allowed?: readonly string[];
}

/** A meter sends for a while before it is put in service, and after it is taken out. */
const MARGIN_MS = 31 * DAY_MS;

export const UTC = Clock.of('UTC');

/** Finds the contract that a reading is for, by its meter and its time. */
export class MeterRouter {
  /** Meters whose readings went to a contract that was given for them and does not name them. */
  readonly unnamedMeters = new Set<string>();
  /** Each reading asks about its meter several times in a row, and one look-up serves them all. */
  private recentName?: string;
  private recentOwners: readonly MeterOwner[] = [];

  constructor(
    private readonly listing: Listing,
    private readonly scope: BatchScope,
  ) {}

  /**
   * The owner at an instant, or the stopped contract that may be it.
   * @throws Refusal where no contract is given, and none or more than one has the meter then.
   */
  ownerAt(name: string, atMs: number, given = this.scope.contract): MeterOwner | StoppedContract {
    const owner = this.onlyOwnerOf(name, given);
    if (owner) return owner;
    const candidates = this.candidatesFor(name, given, (each) => this.mayTake(each, atMs));
    const holders = candidates.filter((each) => holds(each, atMs));
    const chosen = onlyOf(holders.length > 0 ? holders : candidates);
    const stopped = this.stoppedFor(name, given);
    if (stopped && !(chosen && (holders.length > 0 || chosen.contract.id === stopped.id))) return stopped;
    if (chosen) return chosen;
    if (given !== undefined) return this.unnamed(name, given);
    if (candidates.length > 0) throw this.ambiguous(name, candidates);
    throw this.unknown(name, atMs);
  }

  /** The one contract that has a reading's meter at its end, where `owner` has it no more. */
  heirOf(owner: MeterOwner, reading: Reading, given = this.scope.contract): MeterOwner | undefined {
    if (given !== undefined || this.ownersOf(owner.meter).length < 2) return undefined;
    const lastMs = spanOfReading(reading).toMs - 1;
    if (holds(owner, lastMs)) return undefined;
    return onlyOf(this.candidatesFor(reading.meter).filter((each) => holds(each, lastMs)));
  }

  /** The clock on which to read a time without an offset, before the time tells whose the reading is. */
  likelyClockOf(name: string, given = this.scope.contract): Clock {
    const owner = this.onlyOwnerOf(name, given) ?? this.candidatesFor(name, given)[0];
    return owner?.clock ?? this.listing.contracts.get(given ?? '')?.clock ?? UTC;
  }

  /** The clock of a meter at any time. @throws Refusal where it has none, or several. */
  clockOf(name: string, given = this.scope.contract): Clock | StoppedContract {
    const [first, ...others] = this.candidatesFor(name, given);
    if (others.some(({ clock }) => clock.zone !== first!.clock.zone))
      throw new Refusal(message('meter-on-several-clocks', { meter: name }));
    const found = first?.clock ?? this.stoppedFor(name, given);
    if (found) return found;
    if (given === undefined) throw this.unknown(name);
    return this.unnamed(name, given).clock;
  }

  /** The name as the sender's contracts spell it, or as it came where they differ. Undefined where none has it. */
  knownMeter(name: string): string | undefined {
    const spellings = new Set(this.candidatesFor(name, this.scope.contract).map(({ meter }) => meter));
    if (spellings.size === 1) return [...spellings][0];
    return spellings.size > 0 || this.isInDoubt(name) || this.candidatesFor(name).length > 0
      ? name
      : undefined;
  }

  /** Nearly every reading's meter is named, just as it comes, by one contract. */
  private onlyOwnerOf(name: string, given?: string): MeterOwner | undefined {
    const owners = this.ownersOf(name);
    const { stopped } = this.listing;
    const isPlain = owners.length === 1 && given === undefined && !this.scope.allowed && stopped.size === 0;
    if (isPlain && owners[0]!.isVouched) return owners[0];
    let only: MeterOwner | undefined;
    for (const owner of owners) {
      if (!this.isInScope(owner.contract.id, given)) continue;
      if (only) return undefined;
      only = owner;
    }
    const isSettled =
      given !== undefined || (this.isTrusted(only) && (stopped.size === 0 || !this.isInDoubt(name)));
    return isSettled ? only : undefined;
  }

  private ownersOf(name: string): readonly MeterOwner[] {
    if (name !== this.recentName) {
      this.recentName = name;
      this.recentOwners = this.listing.owners.get(name) ?? [];
    }
    return this.recentOwners;
  }

  /** Those that name the meter just so, or else whatever its case, accents or leading zeros. */
  private candidatesFor(name: string, given?: string, may?: (owner: MeterOwner) => boolean): MeterOwner[] {
    const alike = (this.listing.alike.get(foldMeter(name)) ?? []).filter(
      (owner) => this.isInScope(owner.contract.id, given) && (given !== undefined || (may?.(owner) ?? true)),
    );
    const exact = alike.filter(({ meter }) => meter === name);
    return exact.length > 0 ? exact : alike;
  }

  /** A limited key must not draw other people's readings into its contract by naming their meter for some other time. */
  private mayTake(owner: MeterOwner, atMs: number): boolean {
    const around = { fromMs: atMs - MARGIN_MS, toMs: atMs + MARGIN_MS };
    return this.isTrusted(owner) || overlaps(tenureOf(owner.contract, owner.meter), around);
  }

  /** A sender that is limited to the owner's contract sends its own readings. */
  private isTrusted(owner: MeterOwner | undefined): boolean {
    return owner?.isVouched === true || this.scope.allowed !== undefined;
  }

  private isInScope(id: string, given?: string): boolean {
    return id === (given ?? id) && (this.scope.allowed?.includes(id) ?? true);
  }

  private isInDoubt(name: string): boolean {
    return this.stoppedFor(name) !== undefined;
  }

  private stoppedFor(name: string, given?: string): StoppedContract | undefined {
    for (const stopped of this.listing.stopped.values()) {
      if (!this.isInScope(stopped.id, given)) continue;
      if (stopped.words.has(foldMeter(name)) || (given !== undefined && !stopped.partial)) return stopped;
    }
    return undefined;
  }

  /** A meter's readings may come ahead of the amendment or notice that names it. */
  private unnamed(meter: string, id: string): MeterOwner {
    const contract = this.isInScope(id) ? this.listing.contracts.get(id) : undefined;
    if (!contract)
      throw new Refusal(
        this.scope.allowed
          ? message('reading-contract-unknown-to-key', { id })
          : message('reading-contract-unknown', { id }),
      );
    const alike = this.candidatesFor(meter, id);
    if (alike.length > 0) throw this.ambiguous(meter, alike);
    this.unnamedMeters.add(meter);
    return { contract, meter, clock: contract.clock, isVouched: true };
  }

  private ambiguous(name: string, [first, ...others]: readonly MeterOwner[]): Refusal {
    const other = others.find(({ meter }) => meter !== first!.meter);
    return new Refusal(
      other
        ? message('meter-name-ambiguous', { meter: name, first: first!.meter, second: other.meter })
        : message('meter-in-several-contracts', { meter: name }),
    );
  }

  private unknown(name: string, atMs?: number): Refusal {
    const [other] = this.candidatesFor(name);
    if (other && atMs !== undefined)
      return new Refusal(
        message('meter-in-no-contract-then', { meter: name, time: other.clock.format(atMs) }),
      );
    return new Refusal(
      this.scope.allowed
        ? message('meter-in-no-contract-of-key', { meter: name })
        : message('meter-in-no-contract', { meter: name }),
    );
  }
}

function holds({ contract, meter }: MeterOwner, atMs: number): boolean {
  return overlaps(tenureOf(contract, meter), { fromMs: atMs, toMs: atMs + 1 });
}

/** An owner that a key for all contracts named prevails over one that a limited key named. */
function onlyOf(owners: readonly MeterOwner[]): MeterOwner | undefined {
  const vouched = owners.filter(({ isVouched }) => isVouched);
  const best = vouched.length > 0 ? vouched : owners;
  return best.length === 1 ? best[0] : undefined;
}
