import type { Position } from '@porteo/event-store';
import type { IsoDate, Month } from '@porteo/kernel';
import type { BankMonth, BankView } from './bank';
import type { MeterCoverage } from './coverage-report';
import type { FailureFields } from './failure';
import type { MeterStatus } from './meters';
import type { MonthSummary } from './month';
import type { Stalled } from './needs';
import type { ContractOverview } from './overview';
import type { WindowsView } from './windows';

export type { MeterStatus };

export interface Projected {
  /** Every event up to this one is in the answer. Positions of one store sort as text. */
  position: Position;
}

export interface OfContract extends Projected, FailureFields {
  contract: string;
  timeZone: string;
  /** The projector has not reached the contract yet, or has failed at it. Any figures are then older than `position`. */
  pending: boolean;
}

/** With a `failure` it has no figures, and `blocked` says the same. */
export interface ContractSummary
  extends Omit<ContractOverview, 'lastReadings' | 'waitingFor'>, FailureFields {
  id: string;
  name: string | null;
  timeZone: string;
  /** On the contract's clock. */
  today: IsoDate;
  firstMonth: Month;
  lastMonth: Month | null;
  /** The projector has not reached it yet. */
  pending: boolean;
  meters: MeterStatus[];
  /** The gap that holds the bank back. */
  stalled: Stalled | null;
}

export type ContractsAnswer = Projected & {
  /** The event store's newest position. The projections have caught up once `position` has reached it. */
  head: Position;
  contracts: ContractSummary[];
};
export type LatestReadingsAnswer = Projected & {
  head: Position;
  meters: {
    contract: string;
    meter: string;
    /** The end of the last reading that was sent for it after its time. Porteo's own estimates do not count. */
    lastReading: string | null;
    /** The projector has not reached its contract, or has failed at it, so `lastReading` is not known. */
    pending: boolean;
  }[];
};
export type MonthsAnswer = OfContract & { months: MonthSummary[] };
export type BankAnswer = OfContract & BankView;
export type BankHistoryAnswer = OfContract & { months: BankMonth[] };
export type DemandWindowsAnswer = OfContract & WindowsView;
export type CoverageAnswer = OfContract & {
  month: Month;
  /** The months in which the contract has readings. */
  months: Month[];
  meters: MeterCoverage[];
};
