import { firstOpening } from '../statement/balances';
import { aCase, aLoad, amounts, refusalOf, steps } from '../testing/builder';
import { assertBankBalances } from './bank-balance';

const until16th = (kw: number) => steps(kw, { '2025-06-16': undefined });

describe("a load's supplyEnd", () => {
  const terms = {
    loads: {
      a: { selfSupplyShare: 0.5 },
      b: aLoad({ priority: 2, selfSupplyShare: 0.5, supplyEnd: '2025-06-15' }),
    },
  };
  const [june, july] = aCase({ terms, kw: { PI: 100, b: until16th(100) } }).settle('2025-07');

  test('needs no later reading, and is charged for its 15 days of 30', () => {
    // 0.04 × 0.25 × 1,000 kW × (720 + 360) h
    expect(amounts(june.statement)).toMatchObject({
      CFAC: '1000.00',
      CMIN: '10800.00',
      'NS_FIXED b': '250.00',
    });
    expect(june.closing.demands.map(({ point }) => point)).toEqual(['a']);
  });

  test('counts as a removal from the next month', () => {
    expect(Object.keys(july.statement.loads)).toEqual(['a']);
    expect(july.statement.loads.a.selfSuppliedKw).toBe('100.000');
  });

  test('frees its share and its priority for a later amendment, which cannot change the load itself', () => {
    const amended = (loads: object) => () =>
      aCase({ terms, amendments: [{ from: '2025-10', terms: { loads } }] });
    expect(amended({ a: { selfSupplyShare: 1, priority: 2 } })).not.toThrow();
    expect(refusalOf(amended({ b: { capacityKw: 5 } }))).toContain('Amend it from 2025-06 or earlier');
  });
});

describe("the contract's lastDay", () => {
  const built = aCase({ terms: { lastDay: '2025-06-15' }, kw: { PI: until16th(300), a: until16th(100) } });
  const [{ statement, closing }] = built.settle();

  test('ends the bank year, pays the fixed charges in full, and keeps the mean of conexos over the whole month', () => {
    expect(built.contract.lastMonth).toBe('2025-06');
    // 200 kW × 360 h × 0.85, and 0.4 × 20 × 50 kW
    expect(amounts(statement)).toEqual({
      CFAC: '500.00',
      CMIN: '3600.00',
      ADMIN: '1000.00',
      CONEXOS: '400.00',
      PES: '61200.00',
      'NS_FIXED a': '500.00',
    });
  });

  test('makes its month complete at its last interval in service', () => {
    expect(built.settle('2025-06', { provisional: true })[0].statement.provisional).toBeUndefined();
  });

  test('must lie in lastMonth', () => {
    expect(refusalOf(() => aCase({ terms: { lastDay: '2025-06-15', lastMonth: '2025-07' } }))).toContain(
      'lastDay',
    );
  });

  test('leaves a bank that balances, which one with a kWh too many does not', () => {
    const opening = firstOpening(built.contract);
    expect(() => assertBankBalances(opening, statement, closing)).not.toThrow();
    const lots = [{ month: '2025-06', period: 'base' as const, kwh: '1.000', carried: false }];
    expect(() => assertBankBalances(opening, statement, { ...closing, lots })).toThrow(
      'base lot of 2025-06 is off by -1.000',
    );
  });
});
