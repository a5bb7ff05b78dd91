import { type Month } from '@porteo/kernel';
import { demandWindowOf, LAW, type Load, PERIODS } from '@porteo/regulation';
import type { Scope } from './scope';
import { names, saleKey, type Settings } from './settings';
import type { Trial } from './trials';

/** One whole number of the settings: a load's first limit or capacity in kW, or a sale in kWh. */
export interface Dial {
  value: number;
  /** The size of what it governs, of which its steps are fractions. */
  scale: number;
  /** Values far apart, to be tried from anywhere. */
  stops: number[];
  /** Whether small steps from `value` are worth trying. */
  isLive: boolean;
  /** Takes the nearest value that is allowed. */
  turnedTo(value: number): Settings;
}

/** A dial as it stands in a trial. */
export type DialOf = (trial: Trial) => Dial;

const CAPACITY_STOPS = [0.25, 0.5, 0.75, 0.9, 1];
const LIMIT_STOPS = [0, 0.25, 0.5, 0.75, 1];

export function dialsOf(scope: Scope): DialOf[] {
  const { levers, free, today } = scope;
  return [
    ...(levers.has('limits') ? free.map((id) => limitDial(scope, id)) : []),
    ...(levers.has('capacities') ? free.flatMap((id) => capacityDials(scope, id)) : []),
    ...(levers.has('sales') ? today.history.months.flatMap(saleDials) : []),
  ];
}

function limitDial(scope: Scope, id: string): DialOf {
  const [load, peakKw] = [versionsOf(scope, id)[0]!, peakKwOf(scope, id)];
  return ({ settings }) => {
    const scale = Math.min(peakKw, settings.capacities?.[id] ?? Math.floor(load.capacityKw.toNumber()));
    return {
      value: settings.limits?.[id] ?? load.firstLimitKw.toNumber(),
      scale,
      stops: LIMIT_STOPS.map((part) => part * scale),
      isLive: true,
      turnedTo: (kw) => ({ ...settings, limits: { ...settings.limits, [id]: within(kw, 0, scale) } }),
    };
  };
}

/** None for a load that took nothing: its capacity is for its owner to give up. */
function capacityDials(scope: Scope, id: string): DialOf[] {
  const [load, peakKw, mostKw] = [versionsOf(scope, id)[0]!, peakKwOf(scope, id), mostKwOf(scope, id)];
  if (peakKw === 0 || mostKw < 1) return [];
  return [
    ({ settings }) => ({
      value: settings.capacities?.[id] ?? load.capacityKw.toNumber(),
      scale: peakKw,
      stops: [...CAPACITY_STOPS.map((part) => part * peakKw), mostKw],
      isLive: true,
      turnedTo: (kw) => ({
        ...settings,
        capacities: { ...settings.capacities, [id]: within(kw, 1, mostKw) },
      }),
    }),
  ];
}

/** Convenio OCTAVA: at most twice the demand of any six months, and no more than the suministrador has redefined it to. */
function mostKwOf(scope: Scope, id: string): number {
  const { history, closings } = scope.today;
  const { contract, months } = history;
  const versions = versionsOf(scope, id);
  const judged = contract.termsIn(months[0]!).convenio.kind === 'stamp' ? [] : closings;
  const windowPeaks = judged
    .map(({ demands }) => demandWindowOf(versions[0]!, demands))
    .flatMap(({ full, highestKw }) => (full ? [Number(highestKw)] : []));
  const redefined = contract.amendments
    .filter(({ cause, terms }) => cause === 'low-demand' && names(terms, ['loads', id, 'capacityKw']))
    .flatMap(({ from }) => contract.termsIn(from).loads.find((load) => load.id === id) ?? []);
  const growth = scope.maxGrowthPercent;
  return Math.floor(
    Math.min(
      Math.min(peakKwOf(scope, id), ...windowPeaks) / Number(LAW.LOW_DEMAND_SHARE.value),
      ...redefined.map(({ capacityKw }) => capacityKw.toNumber()),
      ...(growth === undefined
        ? []
        : versions.map(({ capacityKw }) =>
            capacityKw
              .times(100 + growth)
              .div(100)
              .toNumber(),
          )),
    ),
  );
}

function saleDials(month: Month, place: number): DialOf[] {
  return PERIODS.map((period) => ({ settings, months }) => {
    const key = saleKey(month, period);
    const { [key]: sale, ...others } = settings.sales ?? {};
    const leftKwh = months[place]!.closing.lots.filter((lot) => lot.period === period).reduce(
      (total, { kwh }) => total + Number(kwh),
      0,
    );
    // A sale of everything leaves nothing by which to size a smaller one, so it is withdrawn first.
    const scale = sale === 'all' ? 0 : Math.ceil(leftKwh + (sale ?? 0));
    return {
      value: sale === 'all' ? Infinity : (sale ?? 0),
      scale,
      stops: [0, Infinity, scale / 2].filter((kwh) => kwh === 0 || scale > 0),
      isLive: typeof sale === 'number',
      turnedTo: (kwh) => ({
        ...settings,
        sales: kwh < 1 ? others : { ...others, [key]: kwh >= scale ? 'all' : Math.round(kwh) },
      }),
    };
  });
}

/** The load as it is on file, in each month of the scope that serves it and after each later change. */
function versionsOf({ today }: Scope, id: string): Load[] {
  const { contract, months } = today.history;
  return [months[0]!, ...contract.changeMonths.filter((month) => month > months[0]!)].flatMap(
    (month) => contract.termsIn(month).loads.find((load) => load.id === id) ?? [],
  );
}

function peakKwOf({ today }: Scope, id: string): number {
  return Math.max(...today.statements.map(({ loads }) => Number(loads[id]?.demandKw ?? 0)));
}

function within(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(Math.round(value), most));
}
