import type { Clock } from '@porteo/kernel';
import type { Contract } from '@porteo/regulation';
import type { StoppedContract } from './stopped';

/** A contract that names a meter, and the clock of the point that it measures. */
export interface MeterOwner {
  contract: Contract;
  /** As the contract spells it. */
  meter: string;
  clock: Clock;
  /** False where only keys that are limited to some contracts have named the meter in this one. */
  isVouched: boolean;
}

/** The contracts by id, and by each meter that they name. A stopped one is here as far as it can be read. */
export interface Listing {
  contracts: ReadonlyMap<string, Contract>;
  owners: ReadonlyMap<string, readonly MeterOwner[]>;
  /** The same owners, by the meter's folded name. */
  alike: ReadonlyMap<string, readonly MeterOwner[]>;
  stopped: ReadonlyMap<string, StoppedContract>;
}
