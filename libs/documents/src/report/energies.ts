import { Decimal, sum } from '@porteo/kernel';
import { type KwhByPeriod, type LoadFigures, type Period, PERIODS, type Statement } from '@porteo/regulation';
import type { MonthReport } from './report';

export const SOURCE_ENERGIES = ['deliveredKwh', 'sobranteKwh', 'lossesKwh'] as const;
export const LOAD_ENERGIES = [
  'measuredKwh',
  'wheeledKwh',
  'faltanteKwh',
  'complementariaKwh',
  'compensatedKwh',
  'normalSupplyKwh',
] as const;
export type LoadEnergy = (typeof LOAD_ENERGIES)[number];

export function totalKwh(kwh: KwhByPeriod): Decimal {
  return sum(Object.values(kwh).map((value) => new Decimal(value)));
}

/** The loads by priority, and then the local load. */
export function loadsOf({ terms, statement }: MonthReport): (LoadFigures & { id: string })[] {
  return [...terms.loads, terms.source]
    .filter(({ id }) => Object.hasOwn(statement.loads, id))
    .map(({ id }) => ({ id, ...statement.loads[id]! }));
}

/** Semipunta is shown only where some point has energy in it. */
export function periodsOf({ source, loads }: Statement): Period[] {
  const energies = [source.deliveredKwh, ...Object.values(loads).map((load) => load.measuredKwh)];
  return PERIODS.filter((period) => period !== 'semipunta' || energies.some((kwh) => kwh.semipunta));
}

/** The source's energies that are rounded once for the month, and not by period. */
export function monthlyEnergiesOf({ source }: Statement): Record<MonthlyEnergy, string> {
  return { testKwh: source.testKwh, ...source.emergencyKwh };
}
export type MonthlyEnergy = 'testKwh' | keyof Statement['source']['emergencyKwh'];
