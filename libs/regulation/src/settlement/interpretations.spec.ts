import { type Document, mergePatch } from '@porteo/kernel';
import { type InterpretationName, INTERPRETATION_NAMES, INTERPRETATIONS } from '../law/interpretations';
import type { Statement } from '../statement/statement';
import { aCase, aLoad, amounts, type CaseOptions, indexed } from '../testing/builder';

// Each scenario is June 2025, with the energy charges at 1 (base), 2 (intermedio) and 4 (punta) unless it says otherwise.

/** Hours of Monday 2 June. */
const [BASE, PUNTA] = ['2025-06-02T03:00', '2025-06-02T20:00'];
const only = (hour: string, kwh: number) => (time: string) => (time === hour ? kwh : 0);
const lots = (...list: [month: string, period: string, kwh: number][]) => ({
  opening: { lots: list.map(([month, period, kwh]) => ({ month, period, kwh })), deliveredKwh: 1e6 },
});
const lotMonths = ({ bank }: Statement) => bank.lots.map(({ month }) => month).join();
const line = (name: string) => (statement: Statement) => amounts(statement)[name] ?? 'none';

interface Scenario extends CaseOptions {
  situation: string;
  look: (statement: Statement) => unknown;
  /** For each of the interpretation's values, the default first. */
  gives: unknown[];
}

const SCENARIOS: Record<InterpretationName, Scenario> = {
  compensationOrder: {
    situation: 'the first load lacks punta, and the second lacks the base that the bank holds',
    terms: { ...lots(['2025-05', 'base', 100]), loads: { b: aLoad({ priority: 2 }) } },
    kw: { a: only(PUNTA, 100), b: only(BASE, 80) },
    look: ({ loads }) => [loads.a.compensatedKwh.punta, loads.b.compensatedKwh.base],
    gives: [
      ['5.000', '80.000'],
      ['25.000', undefined],
    ],
  },
  lotOrder: {
    situation: 'either of two old lots would cover the faltante',
    terms: lots(['2025-04', 'base', 100], ['2025-05', 'base', 100]),
    kw: { a: only(BASE, 100) },
    look: lotMonths,
    gives: ['2025-05', '2025-04'],
  },
  conversionMonth: {
    situation: "May's base pays June's punta, which has doubled in price",
    terms: lots(['2025-05', 'base', 400]),
    kw: { a: only(PUNTA, 1000) },
    tariff: (month) => (month === '2025-05' ? { punta: 2 } : {}),
    look: line('NS_ENERGY a'),
    gives: ['3600.00', '3200.00'],
  },
  faltanteTariff: {
    situation: 'a shop that pays 3 for a kWh lacks energy at night',
    terms: { ...lots(['2025-05', 'base', 300]), loads: { a: { tariff: 'PDBT' } } },
    kw: { a: only(BASE, 1000) },
    look: line('NS_ENERGY a'),
    gives: ['2100.00', '2700.00'],
  },
  lossesOnCompensated: {
    situation: 'losses are 25 % in kind',
    terms: { ...lots(['2025-05', 'base', 100]), convenio: { losses: 'in-kind', inKindPercent: 25 } },
    kw: { a: only(BASE, 1000) },
    look: line('NS_ENERGY a'),
    gives: ['920.00', '900.00'],
  },
  carryOverLots: {
    situation: "the bank year ends with room for one of two lots, and April's sells dearer",
    terms: {
      ...lots(['2025-04', 'base', 100], ['2025-05', 'base', 100]),
      bank: { yearStart: '2023-07', carryOverKwh: 100 },
    },
    ctcp: (time) => (time < '2025-05' ? 2 : 1),
    look: (statement) => [lotMonths(statement), amounts(statement).PES],
    gives: [
      ['2025-05', '170.00'],
      ['2025-04', '85.00'],
    ],
  },
  peakDays: {
    situation: "the plant runs only on June's 21 business days",
    kw: { PI: (time) => (new Date(time.slice(0, 10)).getUTCDay() % 6 === 0 ? 0 : 1000), a: 1000 },
    look: ({ source }) => source.selfSuppliedKw,
    gives: ['700.000', '1000.000'],
  },
  demandCapEnergy: {
    situation: 'of 1,000 kWh in punta, 500 are wheeled and 200 compensated; each 410.4 kWh allow 1 kW',
    terms: lots(['2025-05', 'punta', 200]),
    kw: { PI: only(PUNTA, 500), a: only(PUNTA, 1000) },
    look: line('NS_DEMAND a'),
    gives: ['400.00', '800.00', '1200.00'],
  },
  transportBelow69kV: {
    situation: 'the only load is below 69 kV',
    terms: { loads: { a: { distribution: { kind: 'dispersed', fixed: indexed(0), lossPercent: 0 } } } },
    look: line('CMIN'),
    gives: ['7200.00', 'none'],
  },
  transportOfLocalLoad: {
    situation: 'the bank pays 100 kWh of the local load',
    terms: lots(['2025-05', 'base', 100]),
    receivedKw: { PI: only(BASE, 100) },
    look: line('CMIN'),
    gives: ['7200.00', '7204.00'],
  },
  conexosOnCompensated: {
    situation: 'the bank pays 720 kWh, a mean of 1 kW',
    terms: lots(['2025-05', 'base', 720]),
    kw: { a: only(BASE, 720) },
    look: line('CONEXOS'),
    gives: ['none', '8.00'],
  },
  localLoadPowerFactor: {
    situation:
      'the local load draws 100 kWh with 100 kvarh, and the plant has more kvarh while it draws nothing',
    receivedKw: { PI: only(BASE, 100) },
    kvar: { PI: (time) => (time === BASE ? 100 : 50) },
    look: line('NS_POWER_FACTOR PI'),
    gives: ['none', '114.80'],
  },
  plantFactor: {
    situation: 'the study assumed 0.5, and the plant runs at 0.25',
    terms: { convenio: { kind: 'N1', cfur: indexed(1000), cvur: 0, plantFactor: 0.5 } },
    kw: { PI: 2500 },
    look: line('CFUR'),
    gives: ['1000.00', '500.00'],
  },
  marketChargeReplaces: {
    situation: 'the market charge applies for half of the month',
    terms: { convenio: { marketChargeFrom: '2025-06-16' } },
    kw: { PI: 100, a: 100 },
    look: line('CONEXOS'),
    gives: ['800.00', '400.00'],
  },
};

describe.each(INTERPRETATION_NAMES)('%s', (name) => {
  const { situation, look, gives, terms = {}, ...options } = SCENARIOS[name];
  const running: Document = { normalOperationDate: '2023-12-01', bank: { yearStart: '2023-01' } };
  const [usual, ...others] = INTERPRETATIONS[name].values.map((value) =>
    aCase({
      ...options,
      terms: { ...mergePatch(running, terms), interpretations: { [name]: value } },
    }).statement(),
  );

  test(situation, () => expect([usual, ...others].map(look)).toEqual(gives));

  test('each line that it moves says so, and no line does by default', () => {
    expect(usual.lines.filter(({ interpretations }) => interpretations)).toEqual([]);
    others.forEach((other, at) => {
      const moved = other.lines.filter(
        ({ code, point, amount }) => amounts(usual)[point ? `${code} ${point}` : code] !== amount,
      );
      for (const { interpretations } of moved)
        expect(interpretations).toEqual({ [name]: INTERPRETATIONS[name].values[at + 1] });
    });
  });
});
