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

const TWO_LOADS = {
  a: { firstLimitKw: 600, selfSupplyShare: 0.75 },
  b: aLoad({ priority: 2, firstLimitKw: 300, selfSupplyShare: 0.25 }),
};

/** The watts of the month's first interval. */
function first(options: CaseOptions) {
  const { flows } = aCase(options).settle()[0];
  return {
    wheeled: flows.loads.map((load) => load.wheeledW[0]),
    sobrante: flows.sobranteW[0],
    losses: flows.lossesW[0],
  };
}

describe('an interval, with commitments of 1000 and 800 kW', () => {
  test.each([
    ['leaves what is over as sobrante', 2000, [1000, 800], 200],
    ['cuts priority 1 first', 1500, [700, 800], 0],
    ['cuts the next once the first is at its limit', 1000, [600, 400], 0],
    ['goes round again once all are at their limits', 500, [200, 300], 0],
    ['cuts the last one last', 100, [0, 100], 0],
  ])('%s', (_, PI, wheeled, sobrante) => {
    expect(first({ terms: { loads: TWO_LOADS }, kw: { PI, a: 1200, b: 800 } })).toEqual({
      wheeled: wheeled.map((kw) => kw * 1000),
      sobrante: sobrante * 1000,
      losses: 0,
    });
  });

  test('takes losses in kind from the source, and more for a load below 69 kV', () => {
    const distribution = { kind: 'dispersed', fixed: indexed(0), lossPercent: 3 };
    const terms = {
      convenio: { losses: 'in-kind', inKindPercent: 2 },
      loads: { ...TWO_LOADS, b: { ...TWO_LOADS.b, distribution } },
    };
    // b: 0.02 + 3/97 = 0.050928, so it takes 840 742 W. a gets the other 659 258 W, over 1.02.
    expect(first({ terms, kw: { PI: 1500, a: 1200, b: 800 } })).toEqual({
      wheeled: [646_331, 800_000],
      sobrante: 0,
      losses: 53_669,
    });
  });

  test('rounds half a watt up, even where the product is past 2^53', () => {
    const terms = {
      convenio: { losses: 'in-kind', inKindPercent: 49.9999 },
      loads: { a: { capacityKw: 9e6 } },
    };
    // 6 000 500 000 × 0.499999 = 3 000 243 999.5
    expect(first({ terms, kw: { PI: 1e7, a: 6_000_500 } }).losses).toBe(3_000_244_000);
  });
});

describe('a meter', () => {
  test('has each channel multiplied and rounded on its own', () => {
    // 1500.5 W delivered and 0.4 W received
    const options = {
      terms: { source: { meterFactor: 0.5 } },
      kw: { PI: 3.001 },
      receivedKw: { PI: 0.0008 },
    };
    expect(first(options).sobrante).toBe(1501);
  });

  test('at the source that draws more than it gives makes the local load short', () => {
    const statement = aCase({ kw: { PI: 10 }, receivedKw: { PI: 30 } }).statement();
    expect(statement.loads.PI.faltanteKwh).toEqual({
      punta: '840.000',
      intermedio: '8580.000',
      base: '4980.000',
    });
    expect(statement.findings).toMatchObject([{ code: 'capacity-exceeded', point: 'PI' }]);
  });

  test('with gaps is refused, and each gap is named', () => {
    const kw = {
      a: steps(5, { '2025-06-10T03': undefined, '2025-06-10T05': 5 }),
      PI: steps(5, { '2025-06-30T23': undefined }),
    };
    expect(refusalOf(aCase({ kw }).statement).split('\n  ')).toEqual([
      '2 faults',
      expect.stringContaining(
        '"PI" has no reading from 2025-06-30T23:00:00-06:00 to 2025-07-01T00:00:00-06:00',
      ),
      expect.stringContaining(
        '"a" has no reading from 2025-06-10T03:00:00-06:00 to 2025-06-10T05:00:00-06:00 (24 × 5',
      ),
    ]);
  });

  test('whose factor takes it past 10 GW is refused', () => {
    const absurd = aCase({ terms: { source: { meterFactor: 1e6 } }, kw: { PI: 11 } });
    expect(refusalOf(absurd.statement)).toMatch('meterFactor of 1000000, is more than 10 GW');
  });

  test('is replaced at an instant, and the new one has its own factor', () => {
    const notices = [
      { kind: 'meter-replaced', meter: 'a', by: 'new', at: '2025-06-30T22:30', meterFactor: 10 },
    ];
    const { loads } = aCase({ notices, kw: { a: 0, new: 4 } }).statement();
    expect(loads.a.measuredKwh).toEqual({ intermedio: '60.000' });
  });

  test("is not needed for a profile, which follows the load's clock and takes holidays as Sundays", () => {
    const at = (hour: number, kw: number) => Array.from({ length: 24 }, (_, i) => (i === hour ? kw : 0));
    const profile = { weekday: at(20, 1), saturday: at(3, 10), sunday: at(22, 100) };
    const terms = { extraHolidays: ['2025-06-02'], loads: { a: { profile, timeZone: 'America/Cancun' } } };
    expect(aCase({ terms }).statement().loads.a.measuredKwh).toEqual({
      punta: '20.000',
      base: '40.000',
      intermedio: '600.000',
    });
  });
});

describe('demand', () => {
  test("is the highest mean of three intervals, rounded up, and a period's uses only its own", () => {
    const a = steps(0, { '2025-06-02T19:55': 900, '2025-06-02T20:05': 1, '2025-06-02T20:10': 0 });
    const { loads, lines } = aCase({
      terms: { loads: { a: { tariff: 'HM' } } },
      minutes: 5,
      kw: { a },
    }).statement();
    expect(loads.a.demandKw).toBe('601');
    const inputs = lines.find(({ code }) => code === 'NS_DEMAND')!.inputs;
    expect(Object.fromEntries(inputs.map(({ name, value }) => [name, value]))).toMatchObject({
      DP: '301',
      DI: '300',
      DB: '0',
    });
  });
});

describe('potencia autoabastecida', () => {
  const hourOfDay = (time: string) => Number(time.slice(11, 13));

  test.each([
    ['SIN', '2025-03-01', '20.000'],
    ['SIN', '2025-04-01', '21.000'],
    ['SIN', '2025-11-01', '20.000'],
    ['BC', '2025-02-01', '19.000'],
    ['BC', '2025-10-01', '20.000'],
    ['BC', '2025-05-01', '21.000'],
  ])('in %s from %s is the mean of the three peak hours', (system, date, expected) => {
    const { source } = aCase({ terms: { ...startingOn(date), system }, kw: { PI: hourOfDay } }).statement();
    expect(source.selfSuppliedKw).toBe(expected);
  });

  test('in BCS follows peakHours', () => {
    const terms = {
      system: 'BCS',
      timeZone: 'America/Mazatlan',
      peakHours: [0, 0, 0, 0, 0, 14, 0, 0, 0, 0, 0, 0],
    };
    expect(aCase({ terms, kw: { PI: hourOfDay } }).statement().source.selfSuppliedKw).toBe('15.000');
  });

  test('is shared among the loads that are left, and lowers their billing demand', () => {
    const terms = { loads: { ...TWO_LOADS, a: { selfSupplyShare: 0.75, tariff: 'PDBT' } } };
    const amendments = [{ from: '2025-07', terms: { loads: { b: null } } }];
    const [june, july] = aCase({ terms, amendments, kw: { PI: 400, a: 1200 } }).statements('2025-07');
    expect(june.loads.a).toMatchObject({ selfSuppliedKw: '300.000', billingDemandKw: '900' });
    expect(july.loads).toEqual({
      a: expect.objectContaining({ selfSuppliedKw: '400.000', billingDemandKw: '800' }),
    });
  });
});

describe('emergencies', () => {
  const span = { from: '2025-06-10T10:00', to: '2025-06-10T12:00' };
  const during = (usual: number, then: number) => steps(usual, { [span.from]: then, [span.to]: usual });
  const settle = (notices: object[], kw: CaseOptions['kw'], options: CaseOptions = {}) => {
    const statement = aCase({ notices, kw, ...options }).statement();
    return { ...statement.source.emergencyKwh, ...amounts(statement) };
  };

  test('requested energy is the sobrante up to kw, at 1.5 times precio_medio', () => {
    expect(settle([{ kind: 'requested', ...span, kw: 300 }], { PI: 1500, a: 1000 })).toMatchObject({
      requested: '600.000',
      PEE1: '1800.00',
    });
    expect(settle([{ kind: 'requested', ...span }], { PI: 1500, a: 1000 })).toMatchObject({
      requested: '1000.000',
    });
  });

  test('act on the intervals that start within them', () => {
    const notice = { kind: 'requested', from: '2025-06-10T10:02', to: '2025-06-10T10:11' };
    expect(settle([notice], { PI: 1200 }).requested).toBe('200.000');
  });

  test('a load that is cut off sells its last commitment, at 0.9 times the CTCP of each hour', () => {
    const ctcp = (time: string) => (time.endsWith('10:00') ? 1 : 3);
    const kw = { PI: 5000, a: during(1200, 100) };
    expect(settle([{ kind: 'undeliverable', ...span, sell: true }], kw, { ctcp })).toMatchObject({
      undeliverable: '1800.000',
      PEE2: '3240.00',
    });
    expect(settle([{ kind: 'undeliverable', ...span }], kw).undeliverable).toBe('0.000');
  });

  test('requested energy leaves the sobrante first', () => {
    const notices = [
      { kind: 'undeliverable', ...span, sell: true },
      { kind: 'requested', ...span, kw: 700 },
    ];
    expect(settle(notices, { PI: 1000, a: during(1000, 0) })).toMatchObject({
      requested: '1400.000',
      undeliverable: '600.000',
    });
  });

  test('a source that cannot be received is stood in for up to the need, and that is paid by default', () => {
    const figures = settle([{ kind: 'unreceivable', ...span }], { PI: during(1500, 100), a: 1000 });
    // CONEXOS leaves that energy out: 0.4 × 20 × (1000 − 1800 / 720).
    expect(figures).toMatchObject({ unreceivable: '1800.000', PEE3: '1800.00', CONEXOS: '7980.00' });
  });

  test('under a frequency fault, power below the last is stood in for and power above it is sold', () => {
    const PI = steps(900, { [span.from]: 500, '2025-06-10T11': 1300 });
    const figures = settle([{ kind: 'frequency', ...span, sell: true }], { PI, a: 800 });
    expect(figures).toMatchObject({ unreceivable: '300.000', undeliverable: '400.000' });
  });

  describe('that began in the month before', () => {
    const notices = [
      { kind: 'unreceivable', from: '2025-06-01T01:00', to: '2025-06-01T03:00' },
      { kind: 'unreceivable', from: '2025-05-31T20:00', to: '2025-06-01T01:00' },
    ];

    test('take "before" from the start of the chain, even before normal operation', () => {
      expect(settle(notices, { PI: steps(700, { '2025-05-31T20': 0 }), a: 1000 }).unreceivable).toBe(
        '2100.000',
      );
    });

    test('need that reading like any other', () => {
      const refusal = refusalOf(() => settle(notices, { PI: steps(undefined, { '2025-06': 0 }) }));
      expect(refusal).toMatch('"PI" has no reading from 2025-05-31T19:55');
    });

    test('sell nothing for a load that was not yet in service', () => {
      const notice = { ...notices[1], kind: 'undeliverable', sell: true };
      expect(settle([notice], { PI: 1000, a: steps(1000, { '2025-06': 0 }) }).undeliverable).toBe('0.000');
    });
  });
});
