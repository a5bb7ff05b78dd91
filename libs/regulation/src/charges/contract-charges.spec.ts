import { aCase, amounts, type CaseOptions, steps } from '../testing/builder';

describe('before normal operation', () => {
  const [april, may, june, july] = aCase({
    terms: { firstMonth: '2025-04', testPeriodStart: '2025-05-31', normalOperationDate: '2025-06-16' },
    notices: [{ kind: 'late-start', month: '2025-04', annualKwh: 1_200_000, rate: 0.05 }],
    kw: { PI: steps(undefined, { '2025-05-31': 100 }), a: steps(undefined, { '2025-06-16': 100 }) },
    ctcp: (time) => (time < '2025-06' ? 2 : 1),
  }).statements('2025-07');

  test('only a late start and test energy are billed, and the loads need no readings', () => {
    expect(amounts(april)).toEqual({ LATE: '2500.00' });
    expect(amounts(may)).toEqual({ LATE: '2500.00', PEP: '3360.00' });
    expect(may).toMatchObject({ source: { testKwh: '2400.000', deliveredKwh: {} }, bank: { lots: [] } });
  });

  test('the month in which it starts pays both, and its fixed charges in full', () => {
    expect(amounts(june)).toEqual({
      LATE: '2500.00',
      PEP: '25200.00',
      CFAC: '500.00',
      CMIN: '3600.00',
      ADMIN: '1000.00',
      CONEXOS: '400.00',
      'NS_FIXED a': '500.00',
    });
    expect(amounts(july).LATE).toBeUndefined();
  });

  test('a later late-start notice replaces an earlier one, and lastMonth stops the charge', () => {
    const late = (month: string, rate: number) => ({ kind: 'late-start', month, annualKwh: 24, rate });
    const terms = { firstMonth: '2025-01', lastMonth: '2025-03' };
    const statements = aCase({ terms, notices: [late('2025-03', 7), late('2025-02', 5)] }).statements(
      '2025-04',
    );
    expect(statements.map((statement) => amounts(statement).LATE)).toEqual([
      undefined,
      '5.00',
      '7.00',
      undefined,
    ]);
  });
});

describe('servicios conexos, at 0.4 × 20 pesos a kW', () => {
  const maintenance = { kind: 'maintenance', from: '2025-06-01', to: '2025-06-16' };

  test.each<[string, object, CaseOptions['notices'], string]>([
    ['are charged on the mean that is wheeled, and the local load', { localLoadKw: 100 }, [], '7200.00'],
    ["are capped by the source's capacity", { capacityKw: 700 }, [], '5600.00'],
    ["are capped by the link's", { linkCapacityKw: 600 }, [], '4800.00'],
    ["leave out the plant's maintenance", { localLoadKw: 100 }, [maintenance], '3600.00'],
    ["do not leave out a load's", {}, [{ ...maintenance, loads: ['a'] }], '6400.00'],
  ])('%s', (_, source, notices, expected) => {
    const statement = aCase({ terms: { source }, notices, kw: { PI: 2000, a: 800 } }).statement();
    expect(amounts(statement).CONEXOS).toBe(expected);
  });
});

test('power above the declared capacity counts like any other, and is one finding', () => {
  const settle = (PI: number) => aCase({ terms: { source: { capacityKw: 100 } }, kw: { PI } }).statement();
  expect(settle(100).findings).toEqual([]);
  expect(settle(200)).toMatchObject({
    source: { sobranteKwh: { punta: '8400.000' } },
    findings: [
      { code: 'capacity-exceeded', point: 'PI', message: expect.stringContaining('reached 200 kW') },
    ],
  });
});
