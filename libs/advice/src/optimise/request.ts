import { at, Faults, type IsoDate, type Month, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Flow } from '../forecast/flows';
import type { ForecastOptions } from '../forecast/forecaster';
import type { History } from '../history/history';

export const LEVERS = ['shares', 'order', 'priorities', 'limits', 'capacities', 'sales'] as const;
export type Lever = (typeof LEVERS)[number];

export const OBJECTIVES = ['cost', 'margin'] as const;
export type Objective = (typeof OBJECTIVES)[number];

export const DEFAULT_BUDGET_SECONDS = 50;

export interface OptimiseRequest {
  /** The first month that may change. */
  from?: Month;
  /** By default all. */
  levers?: readonly Lever[];
  objective?: Objective;
  /** Loads whose terms stay as they are on file. */
  fix?: readonly string[];
  /** How far a capacity may rise above the one on file. By default only the 50 % rule limits it. */
  maxGrowthPercent?: number;
  /** No socio's saving may fall. */
  protectSocios?: boolean;
  seed?: number;
  budgetSeconds?: number;
  /** Tunes on the months that follow the history. */
  forecast?: ForecastOptions & { flow: Flow };
  /** Tells which notices can still be given in time. */
  today?: IsoDate;
  onProgress?: (progress: SearchProgress) => void;
}

export interface SearchProgress {
  /** `hindsight` is the search that does not see the later months. */
  stage: 'search' | 'hindsight';
  trials: number;
  /** The best so far, in pesos. */
  gain: string;
}

/** Reads `a,b,c`. */
export function parseNames(text: string): string[] {
  return [...new Set(text.split(',').map((name) => name.trim()))];
}

/** Reads `shares,order`. */
export function parseLevers(text: string): Lever[] {
  const names = parseNames(text.toLowerCase());
  const name = names.find((each) => !LEVERS.includes(each as Lever));
  if (name !== undefined) throw new Refusal(at('levers', message('unknown-lever', { name, levers: LEVERS })));
  return names as Lever[];
}

/** @throws Refusal for each option that does not fit the months to tune on, or that would have no effect. */
export function checkRequest({ contract, months }: History, request: OptimiseRequest): void {
  const { from, levers = LEVERS, fix = [], maxGrowthPercent, protectSocios } = request;
  const faults = new Faults();
  const [first, last] = [months[0]!, months.at(-1)!];
  if (from !== undefined && (from < first || from > last))
    faults.add('from', message('optimise-from-outside', { month: from, first, last }));
  const known = new Set(contract.allTerms().flatMap(({ loads }) => loads.map(({ id }) => id)));
  for (const id of fix.filter((each) => !known.has(each)))
    faults.add('fix', message('optimise-unknown-load', { id, hint: suggestion(id, known) }));
  if (maxGrowthPercent !== undefined && !levers.includes('capacities'))
    faults.add('levers', message('growth-needs-capacities'));
  if (protectSocios && months.every((month) => contract.termsIn(month).socios.length === 0))
    faults.add(undefined, message('no-socio-to-protect'));
  faults.throwIfAny();
}
