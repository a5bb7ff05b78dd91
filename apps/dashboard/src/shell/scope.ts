import type { ContractSummary, ContractView, Me, MonthSummary } from '../api/types';
import type { Directory } from './directory';
import type { Route } from './route';

/** What every page outside a contract is given. */
export interface ServiceScope {
  me: Me;
  contracts: ContractSummary[];
  route: Route;
}

/** What every page of a contract is given. */
export interface Scope {
  me: Me;
  contract: ContractSummary;
  months: MonthSummary[];
  /** The one in the address, or else the latest that has figures. */
  month: string;
  route: Route;
  /** `contracts/rio-claro` */
  path: string;
  /** The terms as first agreed, with their amendments. */
  view: ContractView;
  directory: Directory;
  /** The name of a point or a socio, or its id where it has none. */
  pointName: (point: string) => string;
}

/** The month in progress has none until every meter has reported its first interval. */
export function hasFigures({ month, until }: MonthSummary): boolean {
  return !!until && !until.startsWith(`${month}-01T00:00`);
}

export function latestMonth(months: readonly MonthSummary[]): MonthSummary | undefined {
  return months.findLast(hasFigures) ?? months[0];
}
