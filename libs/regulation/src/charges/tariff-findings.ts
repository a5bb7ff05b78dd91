import { message } from '@porteo/messages';
import { PERIODS } from '../calendar/periods';
import { rulesOf, type TariffRules } from '../calendar/tariffs';
import { tariffKey } from '../prices/price-table';
import { Prices, type TariffKey } from '../prices/prices';
import { type TariffCharge, TARIFF_CHARGES } from '../prices/rows';
import type { Finding } from '../statement/statement';

const CLAUSE = 'XV.3 iii';

/** These serve other clauses, or any tariff. */
const ALWAYS_USED: readonly TariffCharge[] = ['precio_medio', 'demanda_reservada', 'fp_minimo'];

/** For each tariff row that bills a load: the charges that it gives and the tariff does not use, and those that it should give. */
export function tariffFindings(keys: readonly TariffKey[], prices: Prices): Finding[] {
  const rows = new Map(keys.map((key) => [tariffKey(key.month, key.tariff, key.region), key]));
  return [...rows.values()].flatMap((key) => {
    const given = TARIFF_CHARGES.filter((charge) => prices.published(key, charge));
    if (given.length === 0) return [];
    const rules = rulesOf(key.tariff);
    const used = [...ALWAYS_USED, ...chargesUsedBy(rules, given, prices.flatEnergyColumn(key))];
    const unused = given.filter(
      (charge) => !used.includes(charge) && !prices.published(key, charge)!.isZero(),
    );
    const expected =
      rules.family === 'flat' && rules.chargesCapacity ? (['capacidad', 'distribucion'] as const) : [];
    const absent = expected.filter((charge) => !given.includes(charge));
    return [
      ...(unused.length > 0 ? [message('tariff-charge-unused', { ...key, charges: unused })] : []),
      ...(absent.length > 0 ? [message('tariff-charge-absent', { ...key, charges: absent })] : []),
    ].map((found) => ({ ...found, point: null, clause: CLAUSE }));
  });
}

function chargesUsedBy(
  rules: TariffRules,
  given: readonly TariffCharge[],
  energy: TariffCharge,
): TariffCharge[] {
  if (rules.family === 'old') return [...PERIODS, 'demanda', 'frs', 'fri', 'frb'];
  if (rules.family === 'current')
    return [
      ...PERIODS,
      'fijo',
      'capacidad',
      ...(rules.chargesDistribution ? (['distribucion'] as const) : []),
    ];
  const demand = rules.chargesCapacity && given.includes('capacidad') ? 'capacidad' : 'demanda';
  return [energy, 'fijo', demand, ...(rules.loadFactor ? (['distribucion'] as const) : [])];
}
