import type { Month } from '@porteo/kernel';
import type { BankMonth, BankView } from './bank';
import type { LastReading, MeterRuns } from './coverage';
import type { Failure } from './failure';
import type { MonthSummary } from './month';
import type { Standing } from './standing';
import type { WindowsView } from './windows';

/** Rises whenever a stored view changes its shape or meaning. The projector then rebuilds them all. */
export const VIEWS_VERSION = 3;

/** What is stored, by kind. The first three are of a whole contract, the others of one month of it. */
export interface Views {
  standing: Standing | Failure;
  bank: BankView;
  'demand-windows': WindowsView;
  month: MonthSummary;
  'bank-month': BankMonth;
  coverage: MeterRuns[];
  'last-readings': LastReading[];
}

export type Kind = keyof Views;

export const WHOLE: Month = '';

export interface RowKey {
  contract: string;
  kind: Kind;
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
