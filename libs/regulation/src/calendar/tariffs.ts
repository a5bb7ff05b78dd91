import type { TableName } from './time-of-use';

/** How a tariff tells the time and bills demand. `old` ones were replaced by the `current` ones in 2017. */
export type TariffRules =
  | { family: 'old'; table: TableName; bankTariff?: string }
  | { family: 'current'; table: TableName; loadFactor: string; chargesDistribution: boolean }
  /** With `loadFactor`, it has a distribution charge, and with `chargesCapacity` one for capacity too. */
  | { family: 'flat'; loadFactor?: string; chargesCapacity?: boolean };

const TIME_OF_USE = new Map<string, TariffRules>([
  ['HM', { family: 'old', table: 'GDMTH' }],
  // XV.3 ii.a: the bank values energy at the long-use variant of the tariff.
  ['HS', { family: 'old', table: 'DIST', bankTariff: 'HSL' }],
  ['HSL', { family: 'old', table: 'DIST' }],
  ['HT', { family: 'old', table: 'DIT', bankTariff: 'HTL' }],
  ['HTL', { family: 'old', table: 'DIT' }],
  ['GDMTH', { family: 'current', table: 'GDMTH', loadFactor: '0.57', chargesDistribution: true }],
  ['DIST', { family: 'current', table: 'DIST', loadFactor: '0.74', chargesDistribution: false }],
  ['DIT', { family: 'current', table: 'DIT', loadFactor: '0.71', chargesDistribution: false }],
]);

/** CFE's price for a kWh already holds every component of the other flat tariffs, and the capacity of APMT. */
const FLAT_WITH_DEMAND = new Map<string, TariffRules>([
  ['GDMTO', { family: 'flat', loadFactor: '0.55', chargesCapacity: true }],
  ['GDBT', { family: 'flat', loadFactor: '0.49', chargesCapacity: true }],
  ['RAMT', { family: 'flat', loadFactor: '0.50', chargesCapacity: true }],
  ['APMT', { family: 'flat', loadFactor: '0.50' }],
]);

export const TIME_OF_USE_TARIFFS: readonly string[] = [...TIME_OF_USE.keys()];

export function rulesOf(tariff: string): TariffRules {
  const name = tariff.toUpperCase();
  return TIME_OF_USE.get(name) ?? FLAT_WITH_DEMAND.get(name) ?? { family: 'flat' };
}

/** The tariff whose energy charges value the bank of a source on `tariff`. */
export function bankTariffOf(tariff: string): string {
  const rules = rulesOf(tariff);
  return (rules.family === 'old' && rules.bankTariff) || tariff;
}
