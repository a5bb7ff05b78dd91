import {
  aCase,
  amounts,
  type CaseOptions,
  refusalOf,
  type Series,
  startingOn,
  steps,
} from '../testing/builder';

/** The bill of load `a`, beside a source that gives nothing. */
function bill(load: object, a: Series, options: CaseOptions = {}) {
  const statement = aCase({
    ...options,
    terms: { ...options.terms, loads: { a: load } },
    kw: { a },
  }).statement();
  const lines = Object.entries(amounts(statement)).filter(([name]) => /^NS_.* a$/.test(name));
  return Object.fromEntries(lines.map(([name, amount]) => [name.slice(3, -2), amount]));
}

const at = (kw: Record<string, number>) => (time: string) => kw[time.slice(5, 13)] ?? 0;

describe('a steady 100 kW through June', () => {
  test('on GDMTH pays for energy by period, for punta demand and for distribution', () => {
    // 100 × (4 × 42 + 2 × 429 + 249)
    expect(bill({}, 100)).toEqual({
      ENERGY: '127500.00',
      FIXED: '500.00',
      DEMAND: '40000.00',
      DISTRIBUTION: '10000.00',
    });
  });

  test('on a flat tariff pays fijo and demanda only if they are given', () => {
    expect(bill({ tariff: 'PDBT' }, 100)).toEqual({
      ENERGY: '216000.00',
      FIXED: '500.00',
      DEMAND: '20000.00',
    });
    expect(bill({ tariff: 'PDBT' }, 100, { tariff: () => ({ fijo: null, demanda: null }) })).toEqual({
      ENERGY: '216000.00',
    });
  });

  test('metered at low voltage pays 2 % more, and the power factor applies to that too', () => {
    expect(bill({ lowVoltageMetering: true }, 100, { kvar: { a: 0 } })).toMatchObject({
      LOW_VOLTAGE: '3560.00',
      POWER_FACTOR: '-4539.00',
    });
  });
});

describe('billing demand', () => {
  test.each([
    // 9000 kWh over 720 hours at a load factor of 0.57, 0.74 and 0.71
    ['GDMTH', 22],
    ['DIST', 17],
    ['DIT', 18],
  ])('on %s is at most what the energy implies', (tariff, kw) => {
    const { DEMAND, DISTRIBUTION } = bill({ tariff }, at({ '06-02T21': 9000 }));
    expect([DEMAND, DISTRIBUTION]).toEqual([`${kw * 400}.00`, tariff === 'GDMTH' ? '2200.00' : undefined]);
  });

  test('counts only the days in service, and is not rounded up when it is whole', () => {
    // 1368 kWh is exactly 10 kW for 10 days at 0.57.
    expect(bill({}, at({ '06-23T21': 1368 }), { terms: startingOn('2025-06-21') }).DEMAND).toBe('4000.00');
  });

  test('is what the energy implies in a month without punta', () => {
    const terms = { ...startingOn('2025-01-01'), system: 'BC', timeZone: 'America/Tijuana' };
    expect(bill({}, 57, { terms })).toMatchObject({ DEMAND: '40000.00', DISTRIBUTION: '5700.00' });
  });

  test('on an old tariff counts a fraction of what each cheaper period adds', () => {
    const terms = { ...startingOn('2025-10-01'), system: 'BC', timeZone: 'America/Tijuana' };
    const kw = at({ '10-01T15': 100, '10-01T19': 200, '10-01T08': 301, '10-28T03': 400 });
    // 100 + 0.5 × 100 + 0.3 × 101 + 0.1 × 99 = 190.2
    expect(bill({ tariff: 'HS' }, kw, { terms })).toEqual({ ENERGY: '2002.00', DEMAND: '38200.00' });
  });
});

describe('a supply that starts in mid-month', () => {
  const load = { tariff: 'PDBT', supplyStart: '2025-06-21' };
  const kw = { a: steps(undefined, { '2025-06-21': 100 }) };

  test('needs no readings before, and that month pays a part of its fixed and demand charges and of the minimum', () => {
    const [june, july] = aCase({ terms: { loads: { a: load } }, kw })
      .statements('2025-07')
      .map(amounts);
    expect(june).toMatchObject({
      'NS_ENERGY a': '72000.00',
      'NS_FIXED a': '166.65',
      'NS_DEMAND a': '6666.00',
      CMIN: '2400.00',
    });
    expect(july).toMatchObject({ 'NS_FIXED a': '500.00', 'NS_DEMAND a': '20000.00' });
  });

  test('has a preview before it starts', () => {
    const terms = { loads: { a: { ...load, tariff: 'GDMTH' } } };
    const running = aCase({ terms, kw: { ...kw, PI: steps(0, { '2025-06-10': undefined }) } });
    expect(running.settle('2025-06', { provisional: true })[0].statement.loads.a.billingDemandKw).toBe('0');
  });
});

describe('the power factor, on other lines of 178 000 pesos', () => {
  test.each([
    ['80', 75, 90, '13350.00'],
    ['92.85', 40, 90, '-1424.00'],
    ['92.85 under a minimum of 95', 40, 95, '2492.00'],
    ['100, whose bonus is capped at 2.5 %', 0, 80, '-4450.00'],
    ['9.95, whose surcharge is capped at 120 %', 1000, 90, '213600.00'],
    ['0', 9e6, 90, undefined],
  ])('of %s', (_, a, minimum, expected) => {
    const tariff = () => (minimum === 90 ? {} : { fp_minimo: minimum });
    expect(bill({}, 100, { kvar: { a }, tariff }).POWER_FACTOR).toBe(expected);
  });

  test('is not billed in a month without kvarh, though the hours next to it have some', () => {
    const a = steps(50, { '2025-06': undefined, '2025-07': 50 });
    expect(bill({}, 100, { kvar: { a } }).POWER_FACTOR).toBeUndefined();
  });

  test('counts the kvarh that there is, and says that some is lacking', () => {
    const statement = aCase({
      kw: { a: 100 },
      kvar: { a: steps(150, { '2025-06-16': undefined }) },
    }).statement();
    expect(amounts(statement)['NS_POWER_FACTOR a']).toBe('13350.00');
    expect(statement.findings).toMatchObject([{ code: 'kvarh-incomplete', point: 'a' }]);
  });
});

test('the local load is billed if it is declared or has faltante, and never for its power factor', () => {
  const billed = (options: CaseOptions) =>
    Object.keys(amounts(aCase(options).statement())).filter((line) => line.endsWith(' PI'));
  expect(billed({})).toEqual([]);
  expect(billed({ terms: { source: { localLoadKw: 5 } } })).toEqual(['NS_FIXED PI']);
  expect(
    billed({
      kw: { PI: at({ '06-03T03': 9 }) },
      receivedKw: { PI: at({ '06-02T03': 9 }) },
      kvar: { PI: 50 },
    }),
  ).toEqual(['NS_FIXED PI']);
});

test('an empty charge is an error only where it multiplies more than 0', () => {
  const tariff = () => ({ punta: null, capacidad: null });
  expect(bill({}, at({ '06-02T03': 100 }), { tariff }).ENERGY).toBe('100.00');
  expect(refusalOf(() => bill({}, 100, { tariff }))).toMatch(
    /Column punta of 2025-06.*\n.*Column capacidad of 2025-06/,
  );
});

describe('the tariffs of shops and lights, at a steady 100 kW', () => {
  const findings = (tariff: string, patch: Record<string, unknown>) =>
    aCase({ terms: { loads: { a: { tariff } } }, tariff: (_, name) => (name === tariff ? patch : {}) })
      .statement()
      .findings.map(({ code, params }) => `${code} ${params.charges}`);

  // 100 kW over the load factor, rounded up, at 400 a kW
  test.each([
    ['GDMTO', '72800.00'],
    ['GDBT', '82000.00'],
    ['RAMT', '80000.00'],
  ])('%s bills capacity by its load factor, and distribution by the demand', (tariff, DEMAND) => {
    expect(bill({ tariff }, 100)).toEqual({
      ENERGY: '216000.00',
      FIXED: '500.00',
      DEMAND,
      DISTRIBUTION: '10000.00',
    });
  });

  test('APMT bills distribution and no capacity, and its energy may stand under base', () => {
    const row = { energia: null, base: 2, demanda: null, capacidad: 400 };
    expect(bill({ tariff: 'APMT' }, 100, { tariff: () => row })).toEqual({
      ENERGY: '144000.00',
      FIXED: '500.00',
      DISTRIBUTION: '10000.00',
    });
  });

  test('a charge that goes unused is reported, and so is one that is due and absent', () => {
    expect(findings('GDMTO', {})).toEqual([]);
    expect(findings('PDBT', { capacidad: 400, distribucion: 0 })).toEqual(['tariff-charge-unused capacidad']);
    expect(findings('DIST', { distribucion: 100 })).toEqual(['tariff-charge-unused distribucion']);
    expect(findings('GDBT', { demanda: 9, distribucion: null })).toEqual([
      'tariff-charge-unused demanda',
      'tariff-charge-absent distribucion',
    ]);
  });
});
