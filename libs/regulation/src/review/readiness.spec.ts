import { aCaseWithBook, but, lively } from '../testing/books';
import type { CaseOptions } from '../testing/builder';
import { concernsOf } from './readiness';

function concerns({ kw, ...options }: CaseOptions) {
  const { contract, book, prices } = aCaseWithBook({
    kw: { PI: lively(2000), a: lively(500), ...kw },
    ...options,
  });
  return concernsOf(contract, '2025-07', book, prices).map(
    ({ severity, month, where, message }) => `${severity} ${month} ${where}: ${message}`,
  );
}

test('a complete case has no concerns', () => {
  expect(concerns({})).toEqual([]);
});

test('a gap hides neither the prices that its month lacks nor those of later months', () => {
  const found = concerns({
    kw: { a: () => undefined },
    index: (month) => (month === '2025-05' ? undefined : 100),
    tariff: (month) => (month === '2025-06' ? { demanda_reservada: null } : {}),
  });
  expect(found).toEqual([
    expect.stringMatching(
      /^stops 2025-06 readings: Meter "a" has no reading from 2025-06-01.*not all can be estimated/,
    ),
    expect.stringMatching(/^stops 2025-06 tariffs: Column demanda_reservada of 2025-06/),
    expect.stringMatching(/^stops 2025-07 readings: /),
    ...['ippme', 'ippmb', 'ippom'].map(
      (index) => `stops 2025-07 indices: ${index} of 2025-05 is missing. Add it.`,
    ),
  ]);
});

test('it says where an estimate would do', () => {
  expect(
    concerns({ kw: { a: but(lively(500), { '2025-06-10T05': undefined, '2025-06-12': undefined }) } }),
  ).toEqual([expect.stringMatching(/It has 2 such gaps. Supply the readings, or settle with --estimate.$/)]);
});

test('the CTCP that a later sale needs is named by the stretch', () => {
  const ctcp = (time: string) => (time.startsWith('2025-06-1') ? undefined : 1);
  expect(concerns({ ctcp })).toEqual([]);
  expect(concerns({ ctcp, notices: [{ kind: 'sale', month: '2025-07' }] })).toEqual([
    'stops 2025-07 ctcp: The price of region Oriente is missing for 240 h, from 2025-06-10T00:00:00-06:00 to 2025-06-20T00:00:00-06:00. Add it.',
  ]);
});

test('a missing market-charge notice stops its month', () => {
  expect(concerns({ terms: { convenio: { marketChargeFrom: '2025-07-01' } } })).toEqual([
    expect.stringMatching(/^stops 2025-07 notices: .*market-charge notice for 2025-07/),
  ]);
});
