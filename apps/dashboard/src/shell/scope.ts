import type { ContractSummary, ContractView, Me, MonthSummary } from '../api/types';
import { say } from '../language/say';
import type { Route } from './route';

/** What the pages use of the terms, which the API gives as they were written. */
export interface Terms {
  source: { id: string; name?: string };
  loads: Record<string, { name?: string }>;
  socios?: Record<string, { name?: string }>;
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

/** Every point and socio that the contract has ever named, under its latest name. */
export function pointNamesOf({ terms, amendments }: ContractView): Map<string, string> {
  const { source } = terms as unknown as Terms;
  const names = new Map([[source.id, source.name ?? `${say('Central', 'Plant')} (${source.id})`]]);
  for (const each of [terms, ...amendments.map(({ document }) => document.terms)] as Partial<Terms>[])
    for (const [id, party] of Object.entries({ ...each?.loads, ...each?.socios }))
      if (party?.name) names.set(id, party.name);
  return names;
}
