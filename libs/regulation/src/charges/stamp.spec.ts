import type { Document } from '@porteo/kernel';
import { aCase, amounts, type CaseOptions, indexed, refusalOf } from '../testing/builder';

const STUDIED = { adminChargePerLoad: null, m: null, losses: null };
const RATES = { high: { ...indexed('0.05'), index: 'inpc' }, medium: { amount: '0.03', index: 'none' } };

function stamp({ convenio, ...terms }: Document = {}, options: CaseOptions = {}) {
  return aCase({
    terms: {
      source: { adminCharge: null },
      convenio: { ...STUDIED, kind: 'stamp', rates: RATES, ...(convenio as Document) },
      loads: { a: { levels: ['high', 'medium'] } },
      ...terms,
    },
    kw: { PI: 100, a: 100 },
    ...options,
  });
}

test('each kWh pays the rates of its levels, each by its own index, with no minimum and no conexos', () => {
  const statement = stamp(
    {},
    { index: (month) => [999, 999, 999, month === '2025-04' ? 120 : 100] },
  ).statement();
  // 72,000 × (0.05 × 1.2 + 0.03)
  expect(amounts(statement)).toEqual({ 'STAMP a': '6480.00', 'NS_FIXED a': '500.00' });
  expect(statement.billedTransportKwh).toBe('72000.000');
});

test('a load that stays far under its capacity gets no finding', () => {
  expect(
    stamp()
      .statements('2025-12')
      .flatMap(({ findings }) => findings),
  ).toEqual([]);
});

test.each([
  [{ convenio: { losses: 'paid' } }, 'convenio.losses: has no place'],
  [{ loads: { a: {} } }, 'loads.a.levels: is missing'],
  [{ loads: { a: { levels: ['low'] } } }, 'convenio.rates.low: is missing'],
  [{ loads: { a: { levels: ['high', 'high'] } } }, '"high" is there twice'],
  [{ interpretations: { transportOfLocalLoad: true } }, 'source.levels: is missing'],
  [{ convenio: { rates: { ...RATES, high: { amount: 1 } } } }, 'convenio.rates.high.pricesOf: is missing'],
])('%j is refused', (terms, fault) => {
  expect(refusalOf(() => stamp(terms))).toContain(fault);
});

test('levels and rates are refused under another convenio, which would ignore them', () => {
  const refusal = refusalOf(() =>
    aCase({ terms: { convenio: { rates: RATES }, loads: { a: { levels: ['high'] } } } }),
  );
  expect(refusal).toMatch(/convenio.rates: belongs to a stamp[^]*loads.a.levels: belongs/);
});

test('the peak may be one hour long', () => {
  const PI = (time: string) => (time.endsWith('T20:00') ? 900 : 0);
  const selfSupplied = (peakHourCount: number) =>
    stamp({ peakHourCount }, { kw: { PI } }).statement().source.selfSuppliedKw;
  expect([1, 3].map(selfSupplied)).toEqual(['900.000', '300.000']);
});
