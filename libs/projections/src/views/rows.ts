import type { Month } from '@porteo/kernel';
import type { BankMonth, BankView, RunningMonth } from './bank';
import type { LastReading, MeterRuns } from './coverage';
import type { ProjectionFailure } from './failure';
import type { MonthSummary } from './month';
import type { ContractOverview } from './overview';
import type { WindowsView } from './windows';

/** Rises whenever a stored view changes its shape or meaning. The projector then rebuilds them all. */
export const VIEWS_VERSION = 7;

/** What is stored, by kind. Those before `month` are of a whole contract, the others of one month of it. */
export interface Views {
  standing: ContractOverview | ProjectionFailure;
  bank: BankView;
  'demand-windows': WindowsView;
  /** Of the contract's stream and its ledger's. It makes the change feed tell of a payment, which moves no other view. */
  revisions: { contract: number; ledger: number };
  /** The months in which the contract has readings. */
  'reading-months': Month[];
  /** Only projectors read it: after a restart or a takeover, the bank goes on from here. */
  running: RunningMonth;
  month: MonthSummary;
  'bank-month': BankMonth;
  coverage: MeterRuns[];
  'last-readings': LastReading[];
}

export type ViewKind = keyof Views;

export const WHOLE: Month = '';

export interface RowKey {
  contract: string;
  kind: ViewKind;
  month: Month;
}

export interface Row extends RowKey {
  fingerprint: string;
  body: string;
}

export interface Writes {
  put: Row[];
  remove: RowKey[];
}
