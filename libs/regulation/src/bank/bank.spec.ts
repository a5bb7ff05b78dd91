import type { Document } from '@porteo/kernel';
import { firstOpening } from '../statement/balances';
import { aCase, aLoad, amounts, type CaseOptions, refusalOf, steps } from '../testing/builder';
import { bankOutlook } from './outlook';

/** One hour of each period, on Monday 2 June 2025. */
const HOURS: Record<string, string> = {
  base: '2025-06-02T03:00',
  intermedio: '2025-06-02T12:00',
  punta: '2025-06-02T20:00',
};
const kwhIn =
  (kwh: Record<string, number>, day = '02') =>
  (time: string) =>
    Object.entries(kwh).find(([period]) => HOURS[period].replace('02T', `${day}T`) === time)?.[1] ?? 0;
/** The source's energy comes a day later than the load's, so none of it is wheeled. */
const sobrante = (kwh: Record<string, number>) => kwhIn(kwh, '03');
const lot = (month: string, period: string, kwh: number, carried = false) => ({
  month,
  period,
  kwh,
  carried,
});

/** June 2025 of a contract that has run for some time. Its bank year ends in December unless `bank` says otherwise. */
function june(opening: Document, options: CaseOptions = {}, bank: Document = {}) {
  const terms = {
    normalOperationDate: '2023-12-01',
    bank: { yearStart: '2023-01', ...bank },
    opening,
    ...options.terms,
  };
  const built = aCase({ ...options, terms });
  const { statement, closing } = built.settle()[0];
  const lots = statement.bank.lots.map(({ month, period, kwh, carried }) =>
    lot(month, period, Number(kwh), carried),
  );
  return { ...statement, ...built, closing, lots, lines: amounts(statement) };
}

describe('compensation', () => {
  test('by load, pays each period from its own lot, and then the dearest from the dearest lot left, by value', () => {
    const { bank, lots } = june(
      {},
      {
        terms: { interpretations: { compensationOrder: 'by-load' } },
        kw: { PI: sobrante({ intermedio: 300, base: 1000 }), a: kwhIn({ punta: 200, intermedio: 100 }) },
      },
    );
    expect(bank.movements.filter(({ kind }) => kind === 'compensation')).toMatchObject([
      {
        lot: { period: 'intermedio' },
        kwh: '100.000',
        point: 'a',
        period: 'intermedio',
        compensatedKwh: '100.000',
        ratio: '1',
      },
      {
        lot: { period: 'intermedio' },
        kwh: '200.000',
        point: 'a',
        period: 'punta',
        compensatedKwh: '100.000',
        ratio: '0.5',
      },
      {
        lot: { period: 'base' },
        kwh: '400.000',
        point: 'a',
        period: 'punta',
        compensatedKwh: '100.000',
        ratio: '0.25',
      },
    ]);
    expect(lots).toEqual([lot('2025-06', 'base', 600)]);
  });

  test("takes this month's lots, and then the oldest, each at its own month's charge", () => {
    const { lots } = june(
      { lots: [lot('2025-05', 'base', 500), lot('2025-04', 'base', 500)] },
      {
        kw: { PI: sobrante({ base: 100 }), a: kwhIn({ base: 300 }) },
        tariff: (month) => (month === '2025-04' ? { base: 0.8 } : {}),
      },
    );
    expect(lots).toEqual([lot('2025-04', 'base', 250), lot('2025-05', 'base', 500)]);
  });

  test.each([
    [[], { a: '100.000', b: '50.000', PI: undefined }],
    [['PI', 'b'], { PI: '100.000', b: '50.000', a: undefined }],
  ])('serves the loads in the order %j', (order, expected) => {
    const need = kwhIn({ base: 100 });
    const options = {
      terms: { loads: { b: aLoad({ priority: 2 }) } },
      kw: { a: need, b: need },
      receivedKw: { PI: need },
    };
    const { loads } = june({ lots: [lot('2025-05', 'base', 150)] }, options, { order });
    expect(
      Object.fromEntries(Object.entries(loads).map(([id, load]) => [id, load.compensatedKwh.base])),
    ).toEqual(expected);
  });

  test('bears losses in kind, and never pays complementaria', () => {
    const terms = { convenio: { losses: 'in-kind', inKindPercent: 5 } };
    const { lots, loads } = june(
      { lots: [lot('2025-05', 'base', 2000)] },
      { terms, kw: { a: kwhIn({ base: 1300 }) } },
    );
    expect(lots).toEqual([lot('2025-05', 'base', 950)]);
    expect(loads.a.normalSupplyKwh).toEqual({ base: '300.000' });
  });

  test('rounds half a watt-hour up', () => {
    const { loads } = june(
      { lots: [lot('2025-05', 'base', 0.005)] },
      { kw: { a: kwhIn({ intermedio: 1 }) } },
    );
    expect(loads.a.compensatedKwh).toEqual({ intermedio: '0.003' });
  });

  test.each([
    ['HS', 'HSL'],
    ['HT', 'HTL'],
  ])('values the bank of a source on %s at the charges of %s', (tariff, longUse) => {
    const options = {
      terms: { source: { tariff } },
      kw: { a: kwhIn({ intermedio: 100 }) },
      tariff: (_: string, name: string) => (name === longUse ? { intermedio: 5 } : {}),
    };
    expect(june({ lots: [lot('2025-05', 'base', 600)] }, options).lots).toEqual([
      lot('2025-05', 'base', 100),
    ]);
  });

  test('values semipunta as intermedio where the row has none', () => {
    const options = { kw: { a: kwhIn({ base: 100 }) }, tariff: () => ({ semipunta: null }) };
    expect(june({ lots: [lot('2025-05', 'semipunta', 100)] }, options).lots).toEqual([
      lot('2025-05', 'semipunta', 50),
    ]);
  });

  test("values a lot by the tariff and region of its own month's terms", () => {
    const options = {
      amendments: [{ from: '2025-06', terms: { source: { region: 'Norte' } } }],
      kw: { a: kwhIn({ base: 100 }) },
      tariff: (_month: string, _name: string, region: string) => (region === 'Norte' ? { base: 1.5 } : {}),
    };
    expect(june({ lots: [lot('2025-05', 'base', 200)] }, options).lots).toEqual([lot('2025-05', 'base', 50)]);
  });

  test('refuses a charge of 0, by which it would divide', () => {
    const options = { kw: { a: kwhIn({ punta: 1 }) }, tariff: () => ({ punta: 0 }) };
    expect(refusalOf(() => june({ lots: [lot('2025-05', 'base', 9)] }, options))).toMatch(
      'Column punta of 2025-06',
    );
  });
});

test('energy owed in kind is repaid first, and only from the new lot of its period', () => {
  const kw = { PI: sobrante({ base: 100, punta: 30 }), a: kwhIn({ base: 100 }) };
  const { bank, loads } = june({ owedKwh: { base: 70, intermedio: 40 } }, { kw });
  expect(bank.owedKwh).toEqual({ intermedio: '40.000' });
  expect(bank.lots).toEqual([{ month: '2025-06', period: 'punta', kwh: '12.500', carried: false }]);
  expect(loads.a.compensatedKwh).toEqual({ base: '100.000' });
});

describe('a sale on notice', () => {
  const opening = {
    lots: [
      lot('2024-12', 'base', 900, true),
      lot('2025-04', 'base', 100),
      lot('2025-04', 'punta', 100),
      lot('2025-05', 'base', 100),
    ],
  };
  const ctcp = (time: string) => (time < '2025-05' ? 2 : 3);

  test("takes the oldest lots that were not carried, at 85 % of their own month's CTCP", () => {
    const { lines, lots } = june(opening, {
      ctcp,
      notices: [{ kind: 'sale', month: '2025-06', kwh: 150, periods: ['base'] }],
    });
    expect(lines.PES).toBe('297.50');
    expect(lots).toEqual([
      lot('2024-12', 'base', 900, true),
      lot('2025-04', 'punta', 100),
      lot('2025-05', 'base', 50),
    ]);
  });

  test("takes the mean CTCP over the intervals of the lot's period", () => {
    // DIT's punta is from 20:30 to 22:30: (1 + 2 × 2 + 7) / 4.
    const options = {
      terms: { source: { tariff: 'DIT' } },
      notices: [{ kind: 'sale', month: '2025-06' }],
      ctcp: (time: string) => ({ '20': 1, '21': 2, '22': 7 })[time.slice(11, 13)],
    };
    expect(june({ lots: [lot('2025-05', 'punta', 100)] }, options).lines.PES).toBe('255.00');
  });
});

describe("a bank year's end", () => {
  const lots = [
    lot('2024-05', 'base', 300, true),
    lot('2025-04', 'base', 400),
    lot('2025-05', 'base', 500),
    lot('2025-05', 'punta', 100),
  ];
  const end = (deliveredKwh: number, carryOverKwh: number, options = {}) =>
    june({ lots, deliveredKwh }, options, { yearStart: '2023-07', carryOverKwh });

  test('keeps carried lots, then the newest, up to the agreed energy, and sells the rest', () => {
    const { lots, lines, closing } = end(1e6, 600);
    expect(lots).toEqual([
      lot('2024-05', 'base', 300, true),
      lot('2025-05', 'punta', 100, true),
      lot('2025-05', 'base', 200, true),
    ]);
    expect([lines.PES, closing.deliveredKwh]).toEqual(['595.00', '0.000']);
  });

  test("keeps at most 5 % of the year's energy, and carried energy that does not fit lapses", () => {
    expect(end(4000, 600).bank).toMatchObject({
      lots: [{ month: '2024-05', kwh: '200.000' }],
      lapsedKwh: '100.000',
      soldKwh: '1000.000',
    });
  });

  test("comes with the contract's last month, which keeps nothing", () => {
    const { bank } = june(
      { lots, deliveredKwh: 1e6 },
      { terms: { lastMonth: '2025-06' } },
      { carryOverKwh: 600 },
    );
    expect(bank).toMatchObject({ lots: [], lapsedKwh: '300.000', soldKwh: '1000.000' });
  });

  test("has energy that is still owed paid for, at the month's mean CTCP", () => {
    const ctcp = (time: string) => (time < '2025-06-11' ? 4 : 1);
    const { lines, bank } = june({ owedKwh: { punta: 30, base: 70 } }, { ctcp }, { yearStart: '2023-07' });
    expect([lines.PEE3, bank.owedKwh]).toEqual(['200.00', {}]);
  });

  test('does not come while the month is still running', () => {
    const terms = { normalOperationDate: '2023-12-01', bank: { yearStart: '2023-07' }, opening: { lots } };
    const [{ statement }] = aCase({ terms, kw: { a: steps(0, { '2025-06-20': undefined }) } }).settle(
      '2025-06',
      { provisional: true },
    );
    expect(statement.bank).toMatchObject({ soldKwh: '0.000', lapsedKwh: '0.000' });
  });

  test('is foreseen by the outlook, which leaves a value open where it knows no price', () => {
    const { contract, prices } = end(1e6, 600);
    const outlook = (book: typeof prices) => bankOutlook(contract, '2025-06', firstOpening(contract), book);
    const yearEnd = {
      month: '2025-06',
      assumption: 'mean-so-far',
      expectedDeliveredKwh: '1089552.239',
      allowanceKwh: '600.000',
      carriedKwh: '600.000',
      soldKwh: '700.000',
      lapsedKwh: '0.000',
    };
    expect(outlook(prices)).toMatchObject({
      totalKwh: '1300.000',
      value: '1600.00',
      yearEnd: { ...yearEnd, saleValue: '595.00' },
    });
    expect(outlook({ ...prices, ctcp: () => undefined }).yearEnd).toEqual({ ...yearEnd, saleValue: null });
  });
});

describe('the order of compensation', () => {
  const twoLoads = (interpretations: Document) =>
    june(
      {},
      {
        terms: { interpretations, loads: { a: aLoad(), b: aLoad({ priority: 2 }) } },
        kw: { PI: sobrante({ base: 100 }), a: kwhIn({ punta: 100 }), b: kwhIn({ base: 80 }) },
      },
    ).loads;

  test('by default, a period pays its own faltante for all the loads before any is converted', () => {
    const { a, b } = twoLoads({});
    expect(b.compensatedKwh).toEqual({ base: '80.000' });
    expect(a.compensatedKwh).toEqual({ punta: '5.000' });
  });

  test('by-load, the first load converts what the second could have used', () => {
    const { a, b } = twoLoads({ compensationOrder: 'by-load' });
    expect([a.compensatedKwh, b.compensatedKwh]).toEqual([{ punta: '25.000' }, {}]);
  });
});

describe("the outlook's allowance rests on the whole year's energy", () => {
  function outlookAt(time: string, deliveredKwh: string, opening: Document = {}, firstMonth = '2025-01') {
    const bank = { yearStart: '2023-01', carryOverKwh: 500_000 };
    const { contract, prices } = aCase({
      terms: { normalOperationDate: '2023-12-01', firstMonth, bank, opening },
    });
    const lots = [{ month: '2025-01', period: 'base' as const, kwh: '297600.000', carried: false }];
    const untilMs = Date.parse(`${time}-06:00`);
    return bankOutlook(
      contract,
      time.slice(0, 7),
      { lots, deliveredKwh, owedKwh: {} },
      prices,
      undefined,
      untilMs,
    ).yearEnd;
  }

  test('a steady 1,600 kW shows in February what December will do', () => {
    expect(outlookAt('2025-02-01T00:00', '1190400')).toMatchObject({
      assumption: 'mean-so-far',
      expectedDeliveredKwh: '14016000.000',
      allowanceKwh: '500000.000',
      soldKwh: '0.000',
    });
  });

  test('a steady 100 kW is held to 5 % of its year, in mid-month too', () => {
    for (const [time, kwh] of [
      ['2025-02-01T00:00', '74400'],
      ['2025-02-11T12:00', '99600'],
    ])
      expect(outlookAt(time, kwh)).toMatchObject({ allowanceKwh: '43800.000', soldKwh: '253800.000' });
  });

  test("the year's first days are no measure of it", () => {
    expect(outlookAt('2025-01-02T00:00', '0')).toMatchObject({ assumption: 'full-capacity' });
  });

  test('a contract taken over counts its mean from where its energy begins', () => {
    const expected = (kwh: string, opening: Document) =>
      outlookAt('2025-03-01T00:00', kwh, opening, '2025-02').expectedDeliveredKwh;
    expect(expected('67200', {})).toBe('801600.000');
    expect(expected('141600', { deliveredKwh: 74_400 })).toBe('876000.000');
  });
});
