import {
  aCase,
  aLoad,
  amounts,
  type CaseOptions,
  indexed,
  refusalOf,
  startingOn,
  steps,
} from '../testing/builder';

const linesOf = (options: CaseOptions) => amounts(aCase(options).statement());

describe('the convenio, with 360 000 kWh transported at a load factor of 0.5', () => {
  const kw = { PI: 500, a: 500 };
  // (110 / 100 + 240 / 200 + 65 / 50) / 3 = 1.2, from the indices of two months before.
  const index = (month: string) => ({ '2024-11': [100, 200, 50], '2025-04': [110, 240, 65] })[month];
  const variable = { punta: { lossKw: 100, price: 2 }, base: { lossKw: -10, price: 1 } };
  const convenio = { fco: 1.5, cfur: indexed(50_000), variable, inKindPercent: 0 };

  test.each([
    ['M1', 'paid', { CMIN: '17280.00' }],
    ['M2', 'paid', { CMIN: '25920.00' }],
    // 0.5 × (2 × 100 × 42 − 10 × 249)
    ['N1', 'paid', { CFUR: '60000.00', CVUR: '2955.00' }],
    ['N2', 'paid', { CFUR: '90000.00', CVUR: '2955.00' }],
    ['N1', 'in-kind', { CFUR: '60000.00' }],
  ])('%s with losses %s', (kind, losses, expected) => {
    expect(linesOf({ terms: { convenio: { ...convenio, kind, losses } }, kw, index })).toEqual({
      ...expected,
      CFAC: '500.00',
      ADMIN: '1200.00',
      CONEXOS: '4000.00',
      'NS_FIXED a': '500.00',
    });
  });

  test('half a centavo is rounded up, though it is reached by way of thirds', () => {
    const terms = { source: { adminCharge: indexed('0.015') } };
    expect(linesOf({ terms, index: (month) => (month === '2025-04' ? 100 : 300) }).ADMIN).toBe('0.01');
  });
});

describe('the 25 % minimum of a load of 1000 kW', () => {
  const billed = (options: CaseOptions) => Number(aCase(options).statement().billedTransportKwh);
  const days = (kind: string, from: string, to: string, loads?: string[]) => ({
    kind,
    from: `2025-${from}`,
    to: `2025-${to}`,
    loads,
  });

  test('is shared by the loads of one substation', () => {
    const of = (substation?: string) =>
      billed({
        terms: { loads: { a: { substation }, b: aLoad({ priority: 2, substation }) } },
        kw: { PI: 600, a: 600 },
      });
    expect([of(), of('SE')]).toEqual([432_000 + 180_000, 432_000]);
  });

  test('leaves out excused hours, each once, and not those of another load', () => {
    const notices = [
      days('force-majeure', '06-01', '06-04'),
      days('maintenance', '06-03', '06-06', ['a']),
      days('undeliverable', '06-10', '06-11', ['a']),
    ];
    expect(billed({ terms: { loads: { b: aLoad({ priority: 2 }) } }, notices })).toBe(250 * 24 * (24 + 27));
  });

  test.each([
    [
      'counts maintenance before firstMonth, once',
      '2024-01-01',
      [days('maintenance', '02-01', '02-26'), days('maintenance', '02-20', '02-27', ['a'])],
      26,
    ],
    [
      'counts maintenance that another notice also excuses',
      '2024-01-01',
      [days('maintenance', '03-01', '04-15'), days('force-majeure', '03-01', '04-15')],
      30,
    ],
    [
      "does not count last year's",
      '2024-01-01',
      [{ kind: 'maintenance', from: '2024-11-01', to: '2025-01-24' }],
      23,
    ],
    [
      'does not count that before normal operation',
      '2025-05-04',
      [days('maintenance', '01-01', '06-01')],
      28,
    ],
  ])('excuses 720 hours of maintenance a year, and %s', (_, normalOperationDate, earlier, daysBilled) => {
    const terms = { normalOperationDate, bank: { yearStart: '2024-01' } };
    expect(billed({ terms, notices: [...earlier, days('maintenance', '06-11', '06-21')] })).toBe(
      250 * 24 * daysBilled,
    );
  });

  test('counts the hours in service, and those that the clock really has', () => {
    expect(billed({ terms: startingOn('2018-10-28') })).toBe(250 * 97);
  });
});

describe('a load below 69 kV', () => {
  const distribution = { kind: 'point', fixed: indexed(30_000), om: indexed(7300), lossPercent: 4 };
  const terms = { loads: { a: { tariff: 'PDBT', distribution } } };

  test.each([
    ['X − Y is Z', { PI: 1000, a: 1200 }, '30000.00'],
    ['X is under Z', { PI: 500, a: 800 }, '21000.00'],
    ['X is over Z', { PI: 400, a: 1200 }, '12000.00'],
  ])('pays its share of the fixed charge where %s', (_, kw, expected) => {
    expect(linesOf({ terms, kw })['CF a']).toBe(expected);
  });

  test('pays O&M less the part that it bought, and losses on what was transported', () => {
    // Er is 730 000 kWh, ETN 216 000, and 360 000 kWh lose 15 000.
    expect(linesOf({ terms, kw: { PI: 500, a: 800 } })).toMatchObject({
      'COM a': '5140.00',
      'CP a': '30000.00',
    });
  });

  test('has an Er of 8784 hours in a leap year', () => {
    // 7300 × (732 000 − 696 000) / 732 000
    expect(linesOf({ terms: { ...terms, ...startingOn('2024-02-01') }, kw: { a: 1000 } })['COM a']).toBe(
      '359.02',
    );
  });

  test('pays no O&M if it is dispersed, and no losses that are given in kind', () => {
    const dispersed = {
      loads: { a: { distribution: { ...distribution, kind: 'dispersed' } } },
      convenio: { losses: 'in-kind', inKindPercent: 1 },
    };
    const lines = linesOf({ terms: dispersed, kw: { PI: 900, a: 500 } });
    expect(Object.keys(lines).filter((line) => /^C\w+ a/.test(line))).toEqual(['CF a']);
  });

  test.each([
    ['PDBT', '36000.00'],
    ['GDMTH', '33000.00'],
  ])("on %s, has its losses estimated from last year's precio_medio", (tariff, amount) => {
    const { lines } = aCase({
      terms: { loads: { a: { tariff, distribution } } },
      kw: { PI: 500, a: 500 },
      tariff: (month) => (month === '2025-06' ? { precio_medio: null, energia: 3.6, intermedio: 2.2 } : {}),
    }).statement();
    expect(lines.filter((line) => line.estimated)).toMatchObject([{ code: 'CP', amount }]);
  });

  test('is refused where neither year has a precio_medio', () => {
    const refusal = refusalOf(() =>
      linesOf({ terms, kw: { PI: 500, a: 500 }, tariff: () => ({ precio_medio: null }) }),
    );
    expect(refusal).toMatch('Column precio_medio of 2025-06, tariff "PDBT", region "Oriente" is empty');
  });
});

describe('the six-month window', () => {
  const proposals = (options: CaseOptions, last: string) =>
    aCase(options)
      .statements(last)
      .map(({ findings }) => findings.find(({ code }) => code === 'low-demand')?.proposedKw ?? '-')
      .join(' ');

  test('judges a load once it has six whole months, until a demand reaches half its capacity', () => {
    const kw = { a: steps(499, { '2026-01': 500 }) };
    expect(proposals({ terms: startingOn('2025-06-02'), kw }, '2026-01')).toBe('- - - - - - 998 -');
  });

  test('takes earlier months from the opening, and proposes at least 1 kW', () => {
    const demandKw = { a: { '2025-01': 400, '2025-02': 0, '2025-03': 0, '2025-04': 0, '2025-05': 0 } };
    const terms = {
      normalOperationDate: '2025-01-01',
      bank: { yearStart: '2025-01' },
      opening: { demandKw },
    };
    expect(proposals({ terms }, '2025-07')).toBe('800 1');
  });

  test('starts for a load that joins with its first whole month', () => {
    const amendments = [
      { from: '2025-07', terms: { loads: { b: aLoad({ priority: 2, supplyStart: '2025-07-10' }) } } },
    ];
    expect(proposals({ amendments, kw: { a: 900, b: 100 } }, '2026-01')).toBe('- - - - - - - 200');
  });
});

describe('the market charge of 2026', () => {
  const notice = {
    kind: 'market-charge',
    month: '2026-10',
    transmission: 9000.1,
    distribution: 0,
    operation: 500,
    ancillary: -30,
  };
  const distribution = { kind: 'dispersed', fixed: indexed(3100), lossPercent: 0 };
  const statements = (convenio: object, notices: object[] = []) =>
    aCase({
      terms: { ...startingOn('2026-09-01'), convenio, loads: { a: { distribution } } },
      notices,
    }).statements('2026-11');
  const findings = (convenio: object) =>
    statements(convenio).map((each) => each.findings.map(({ code }) => code).join());

  test("replaces the convenio's lines, in its first month by calendar days, and the later notice stands", () => {
    const notices = [{ ...notice, transmission: 1 }, notice, { ...notice, month: '2026-11' }];
    const [september, october, november] = statements({ marketChargeFrom: '2026-10-19' }, notices).map(
      amounts,
    );
    const others = { ADMIN: '1000.00', 'NS_FIXED a': '500.00' };
    const market = {
      MARKET_TRANSMISSION: '9000.10',
      MARKET_OPERATION: '500.00',
      MARKET_ANCILLARY: '-30.00',
      ...others,
    };
    expect(september).toEqual({ CFAC: '500.00', CMIN: '7200.00', 'CF a': '3100.00', ...others });
    // 18 / 31 of 500, 7440 and 3100
    expect(october).toEqual({ CFAC: '290.32', CMIN: '4320.00', 'CF a': '1800.00', ...market });
    expect(november).toEqual(market);
  });

  test('does not apply on the days of an exemption', () => {
    const convenio = { marketChargeFrom: '2026-10-19', exemptFrom: '2026-10-25', exemptUntil: '2028-10-06' };
    const [, october, november] = statements(convenio, [notice]).map(amounts);
    // 25 / 31 of 500
    expect([october.CFAC, october.MARKET_OPERATION, november.CFAC]).toEqual(['403.23', '500.00', '500.00']);
  });

  test('says so where its amounts are given and it does not apply', () => {
    expect(statements({ exemptUntil: '2028-10-06' }, [notice])[1].findings).toMatchObject([
      { code: 'market-charge-unused' },
    ]);
  });

  test.each([
    [{ exemptFrom: '2026-11-01', exemptUntil: '2028-10-06' }, ['', 'market-charge-may-apply', '']],
    [
      { marketChargeFrom: '2026-10-25' },
      ['', 'market-charge-may-apply,market-charge-missing', 'market-charge-missing'],
    ],
    [{}, ['', 'market-charge-may-apply', 'market-charge-may-apply']],
    [{ exemptUntil: '2028-10-06' }, ['', '', '']],
    [{ exemptUntil: '2026-11-29' }, ['', '', 'market-charge-may-apply']],
    [{ marketChargeFrom: '2026-10-19' }, ['', 'market-charge-missing', 'market-charge-missing']],
    [{ marketChargeFrom: '2026-11-01' }, ['', 'market-charge-may-apply', 'market-charge-missing']],
  ])('with %j, September to November have the findings %j', (convenio, expected) => {
    expect(findings(convenio)).toEqual(expected);
  });
});

test('past 500 loads, ETPR is a sum over a table', () => {
  const steadyAt = (kw: number) => ({
    weekday: Array(24).fill(kw),
    saturday: Array(24).fill(kw),
    sunday: Array(24).fill(kw),
  });
  // The first two share a substation, and reach its minimum only together. The third stays under its own.
  const loads = Array.from({ length: 501 }, (_, place) => [
    `load-${place}`,
    aLoad({
      capacityKw: 10,
      priority: place,
      selfSupplyShare: place === 0 ? 1 : 0,
      profile: steadyAt([1, 5, 1][place] ?? 4),
      ...(place < 2 && { substation: 'north' }),
    }),
  ]);
  const { lines, transport, billedTransportKwh } = aCase({
    terms: { loads: { a: null, ...Object.fromEntries(loads) } },
    kw: { PI: 5000 },
  }).statement();

  const held = { capacityKw: '10', intervals: 8640 };
  expect(transport!.slice(0, 3)).toEqual([
    { point: 'load-0', substation: 'north', ...held, transportedKwh: '720.000', billedKwh: '4320.000' },
    { point: 'load-1', substation: 'north', ...held, transportedKwh: '3600.000' },
    { point: 'load-2', ...held, transportedKwh: '720.000', billedKwh: '1800.000' },
  ]);
  // 4,320 + 1,800 + 498 × 2,880
  expect(billedTransportKwh).toBe('1440360.000');
  expect(transport!.reduce((total, { billedKwh = 0 }) => total + Number(billedKwh), 0)).toBe(1_440_360);
  expect(lines.find(({ code }) => code === 'CMIN')!.inputs.slice(-2)).toEqual([
    { name: 'ETPR', value: '1440360', unit: 'kWh', formula: 'sumOfTransport[billedKwh]' },
    { name: 'sumOfTransport[billedKwh]', value: '1440360', unit: 'kWh' },
  ]);
});
