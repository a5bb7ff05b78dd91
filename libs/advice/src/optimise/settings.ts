import { type Document, isDocument, type Month } from '@porteo/kernel';
import { type Contract, type Load, type Period, PERIODS } from '@porteo/regulation';
import type { Scope } from './scope';

type ByLoad = Readonly<Record<string, number>>;

/** A position of the levers. What it leaves out stays as it is on file. */
export interface Settings {
  /** By the first month of each period. */
  shares?: Readonly<Record<Month, ByLoad>>;
  order?: readonly string[];
  /** The free loads, from the first to be cut to the last. */
  priorities?: readonly string[];
  limits?: ByLoad;
  capacities?: ByLoad;
  /** kWh, by `saleKey`. */
  sales?: Readonly<Record<string, number | 'all'>>;
}

export const LOAD_FIELDS = ['selfSupplyShare', 'priority', 'firstLimitKw', 'capacityKw'] as const;
type LoadField = (typeof LOAD_FIELDS)[number];
export type LoadChange = Partial<Record<LoadField, number>>;

export interface ProposedAmendment {
  from: Month;
  terms: { bank?: { order: string[] }; loads?: Record<string, LoadChange> };
}

export interface ProposedSale {
  kind: 'sale';
  month: Month;
  periods: Period[];
  /** Without it, all that is banked in those periods. */
  kwh?: number;
}

/** As `what-if` takes it. */
export interface ProposedPatch {
  amendments: ProposedAmendment[];
  notices: ProposedSale[];
}

export function saleKey(month: Month, period: Period): string {
  return `${month} ${period}`;
}

export function patchOf(scope: Scope, settings: Settings): ProposedPatch {
  return { amendments: amendmentsOf(scope, settings), notices: salesOf(scope, settings) };
}

/** States each value where it begins, and again wherever an amendment on file would undo it. */
function amendmentsOf(scope: Scope, settings: Settings): ProposedAmendment[] {
  const { contract, months } = scope.today.history;
  const starts = [months[0]!, ...contract.changeMonths, ...scope.sharePeriods.map(({ from }) => from)];
  const stated = new Map<string, LoadChange>();
  return [...new Set(starts)]
    .filter((from) => from >= months[0]!)
    .sort()
    .flatMap((from) => {
      const loads = loadChangesIn(contract, from, wantedIn(scope, settings, from), stated);
      const statesOrder = from === months[0] || isSetOnFile(contract, from, ['bank', 'order']);
      const terms = {
        ...(settings.order && statesOrder && { bank: { order: [...settings.order] } }),
        ...(loads.length > 0 && { loads: Object.fromEntries(loads) }),
      };
      return Object.keys(terms).length > 0 ? [{ from, terms }] : [];
    });
}

function wantedIn(scope: Scope, settings: Settings, month: Month): (load: Load) => LoadChange {
  const period = scope.sharePeriods.findLast(({ from }) => from <= month);
  const [shares, limits, capacities] = [
    period && settings.shares?.[period.from],
    settings.limits,
    settings.capacities,
  ].map((byLoad) => new Map(Object.entries(byLoad ?? {})));
  // The free loads trade the numbers that they hold, so priorities stay unique whichever loads are served.
  const ranks = new Map(settings.priorities?.map((id, rank) => [id, rank]));
  const holders = scope.today.history.contract.termsIn(month).loads.filter(({ id }) => ranks.has(id));
  const priorities = new Map(
    holders
      .toSorted((a, b) => ranks.get(a.id)! - ranks.get(b.id)!)
      .map(({ id }, place) => [id, holders[place]!.priority]),
  );
  return ({ id }) => ({
    selfSupplyShare: shares!.get(id),
    priority: priorities.get(id),
    firstLimitKw: limits!.get(id),
    capacityKw: capacities!.get(id),
  });
}

/** `stated` holds what the patch's earlier amendments said, and is brought up to date. */
function loadChangesIn(
  contract: Contract,
  month: Month,
  wantedFor: (load: Load) => LoadChange,
  stated: Map<string, LoadChange>,
): [string, LoadChange][] {
  const { loads } = contract.termsIn(month);
  const changes = loads.map((load): [string, LoadChange] => {
    const [wanted, earlier] = [wantedFor(load), stated.get(load.id) ?? {}];
    const change: LoadChange = {};
    for (const field of LOAD_FIELDS) {
      const onFile = Number(load[field]);
      const value = wanted[field] ?? onFile;
      const isUndone =
        earlier[field] !== undefined &&
        earlier[field] !== onFile &&
        isSetOnFile(contract, month, ['loads', load.id, field]);
      if (isUndone || value !== (earlier[field] ?? onFile)) change[field] = value;
    }
    stated.set(load.id, { ...earlier, ...change });
    return [load.id, change];
  });
  // Shares are read as a whole, so a change lists them all.
  if (changes.some(([, change]) => 'selfSupplyShare' in change)) {
    changes.forEach(([id, change], place) => {
      const share = wantedFor(loads[place]!).selfSupplyShare;
      if (share !== undefined) stated.get(id)!.selfSupplyShare = change.selfSupplyShare = share;
    });
  }
  return changes.filter(([, change]) => Object.keys(change).length > 0);
}

function isSetOnFile(contract: Contract, month: Month, path: readonly string[]): boolean {
  return contract.amendmentsFrom(month).some(({ terms }) => names(terms, path));
}

export function names(terms: Document, path: readonly string[]): boolean {
  return (
    path.reduce<unknown>((value, key) => (isDocument(value) ? value[key] : undefined), terms) !== undefined
  );
}

function salesOf({ today }: Scope, { sales = {} }: Settings): ProposedSale[] {
  return today.history.months.flatMap((month): ProposedSale[] => {
    const whole = PERIODS.filter((period) => sales[saleKey(month, period)] === 'all');
    const parts = PERIODS.flatMap((period): ProposedSale[] => {
      const kwh = sales[saleKey(month, period)];
      return typeof kwh === 'number' && kwh > 0 ? [{ kind: 'sale', month, periods: [period], kwh }] : [];
    });
    return whole.length > 0 ? [{ kind: 'sale', month, periods: whole }, ...parts] : parts;
  });
}
