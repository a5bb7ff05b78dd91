import type { TableName } from './time-of-use';

/** How a tariff tells the time and bills demand. `old` ones were replaced by the `current` ones in 2017. */
export type TariffRules =
  | { family: 'old'; table: TableName; bankTariff?: string }
  | { family: 'current'; table: TableName; loadFactor: string; chargesDistribution: boolean }
  | { family: 'flat' };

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

export const TIME_OF_USE_TARIFFS: readonly string[] = [...TIME_OF_USE.keys()];

export function rulesOf(tariff: string): TariffRules {
  return TIME_OF_USE.get(tariff.toUpperCase()) ?? { family: 'flat' };
}

/** The tariff whose energy charges value the bank of a source on `tariff`. */
export function bankTariffOf(tariff: string): string {
  const rules = rulesOf(tariff);
  return (rules.family === 'old' && rules.bankTariff) || tariff;
}
