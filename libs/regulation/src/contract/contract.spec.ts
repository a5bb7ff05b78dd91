import type { Document } from '@porteo/kernel';
import { aCase, aLoad, indexed, refusalOf, TERMS } from '../testing/builder';
import { parseContractFile } from './contract-file';

const lot = { month: '2025-05', period: 'base', kwh: 1 };
const day = Array(24).fill(1);

describe('terms', () => {
  test.each<[Document, string]>([
    [{ source: { capacityKW: 1 } }, 'source: "capacityKW" is not a field here. Did you mean "capacityKw"?'],
    [{ source: { region: null } }, 'source.region: is missing'],
    [{ source: { capacityKw: '42,000' } }, 'source.capacityKw: "42,000" is not a number'],
    [{ source: { capacityKw: -5 } }, 'source.capacityKw: -5 must be above 0'],
    [
      { source: { capacityKw: 42e6 } },
      'source.capacityKw: 42000000 must be at most 10000000. Check the unit.',
    ],
    [{ source: { tariff: 'PDBT' } }, 'source.tariff: "PDBT" has no periods'],
    [{ timeZone: 'America/Mexico' }, 'timeZone: "America/Mexico" is not a time zone'],
    [{ normalOperationDate: '2025-02-29' }, 'normalOperationDate: "2025-02-29" is not a date'],
    [{ testPeriodStart: '2025-06-02' }, 'testPeriodStart: 2025-06-02 is after normalOperationDate'],
    [{ lastMonth: '2025-05' }, 'lastMonth: 2025-05 is before firstMonth'],
    [{ system: 'BCS' }, 'peakHours: is missing'],
    [{ peakHours: [19] }, 'peakHours: has 1 entries. It takes exactly 12.'],
    [{ convenio: { kind: 'M3' } }, 'convenio.kind: "M3" is not one of M1, M2, N1, N2'],
    [{ convenio: { kind: 'M2' } }, 'convenio.fco: is missing, and an M2 convenio needs it'],
    [{ convenio: { kind: 'N1', cfur: indexed(1) } }, 'convenio.variable: is missing'],
    [{ convenio: { losses: 'in-kind' } }, 'convenio.inKindPercent: is missing'],
    [{ bank: { yearStart: '2025-07' } }, 'bank.yearStart: 2025-07 is after the month of normalOperationDate'],
    [{ bank: { order: ['P1'] } }, 'bank.order: "P1" is not a point of this contract. Did you mean "PI"?'],
    [{ bank: { order: ['a', 'a'] } }, 'bank.order: "a" is there twice'],
    [{ loads: { b: aLoad() } }, 'loads.b.priority: 1 is also the priority of a'],
    [{ loads: { a: { selfSupplyShare: 0.9 } } }, 'add up to 0.9. They must add up to 1.'],
    [{ loads: { a: { meter: 'PI' } } }, 'loads.a.meter: "PI" already measures PI'],
    [{ loads: { PI: aLoad({ priority: 2 }) } }, "loads.PI: is the source's id"],
    [{ loads: { suministrador: aLoad({ priority: 2 }) } }, '"suministrador" names a party'],
    [
      { loads: { a: { meter: 'm', profile: { weekday: day, saturday: day, sunday: day } } } },
      'loads.a.profile: stands in for a meter',
    ],
    [
      { loads: { a: { distribution: { kind: 'point', fixed: indexed(1), lossPercent: 1 } } } },
      'loads.a.distribution.om: is missing',
    ],
    [{ loads: { a: { supplyStart: '2025-08-04' } } }, 'Add the load by an amendment from 2025-08.'],
    [
      { opening: { lots: [{ ...lot, month: '2025-06' }] } },
      'opening.lots[0].month: 2025-06 is not before firstMonth',
    ],
    [{ opening: { lots: [lot, lot] } }, 'opening.lots[1]: repeats the base lot of 2025-05'],
  ])('%j are refused', (terms, message) => {
    expect(refusalOf(() => aCase({ terms }))).toContain(message);
  });

  test('have their faults told together, up to a cap', () => {
    const extraHolidays = Array.from({ length: 25 }, (_, i) => `day ${i}`);
    const lines = refusalOf(() => aCase({ terms: { extraHolidays } })).split('\n  ');
    expect([lines[0], lines.length, lines.at(-1)]).toEqual(['25 faults', 22, 'and 5 more']);
  });

  test('are read as the decimals that were typed', () => {
    const loads = {
      a: { selfSupplyShare: 0.7 },
      b: aLoad({ priority: 2, selfSupplyShare: '0.2' }),
      c: aLoad({ priority: 0, selfSupplyShare: 0.1 }),
    };
    const terms = aCase({ terms: { loads, convenio: { m: indexed('0.12345678901234567891') } } }).contract
      .latestTerms;
    expect(terms.convenio.m!.amount.toString()).toBe('0.12345678901234567891');
    expect(terms.loads.map(({ id }) => id)).toEqual(['c', 'a', 'b']);
  });

  test('that are not a mapping, or are nested without end, are refused', () => {
    expect(refusalOf(() => parseContractFile([TERMS]))).toMatch('is not a contract');
    const deep = Array.from({ length: 40 }).reduce((inner) => ({ inner }), {});
    expect(refusalOf(() => parseContractFile({ ...TERMS, deep }))).toMatch('nested more than 32 deep');
  });
});

describe('amendments', () => {
  const amend = (from: string, terms: Document) => ({ from, terms });

  test('apply in order of their month, and null removes', () => {
    const { contract } = aCase({
      amendments: [
        amend('2025-09', { loads: { a: { firstLimitKw: null } } }),
        amend('2025-07', { loads: { a: { capacityKw: 700, firstLimitKw: 70 } } }),
      ],
    });
    const load = (month: string) =>
      contract.termsIn(month).loads.map((a) => `${a.capacityKw} ${a.firstLimitKw}`)[0];
    expect(['2025-06', '2025-07', '2025-08', '2025-09'].map(load)).toEqual([
      '1000 0',
      '700 70',
      '700 70',
      '700 0',
    ]);
  });

  test('of one month are judged together', () => {
    const amendments = [
      amend('2025-07', { loads: { b: aLoad({ priority: 2, selfSupplyShare: 0.4 }) } }),
      amend('2025-07', { loads: { a: { selfSupplyShare: 0.6 } } }),
    ];
    expect(aCase({ amendments }).contract.latestTerms.loads).toHaveLength(2);
    expect(refusalOf(() => aCase({ amendments: amendments.slice(0, 1) }))).toMatch(
      /amendment from 2025-07.*add up to 1.4/,
    );
  });

  test.each<[Document, string]>([
    [{ id: 'other' }, 'id: cannot be amended'],
    [{ system: 'BC' }, 'system: cannot be amended'],
    [{ timeZone: 'America/Cancun' }, 'timeZone: cannot be amended'],
    [{ opening: { deliveredKwh: 5 } }, 'opening: belongs to firstMonth'],
    [{ lastMonth: '2025-07' }, 'lastMonth: 2025-07 is before the amendment'],
    [{ loads: { A: { capacityKw: 5 } } }, 'loads.A.tariff: is missing'],
  ])('%j are refused', (terms, message) => {
    expect(refusalOf(() => aCase({ amendments: [amend('2025-08', terms)] }))).toContain(
      `amendment from 2025-08, ${message}`,
    );
  });
});

describe('notices', () => {
  const span = (kind: string, from: number, to: number) => ({
    kind,
    from: `2025-06-${from}T00:00`,
    to: `2025-06-${to}T00:00`,
  });
  const sale = { kind: 'sale', month: '2025-06', kwh: 5 };

  test.each<[object[], string]>([
    [[{ kind: 'sales' }], 'Did you mean "sale"?'],
    [[sale, { ...sale, kwh: -1 }], 'notices[1], kwh: -1 must be at least 0'],
    [[{ ...sale, periods: ['peak'] }], 'periods[0]: "peak" is not one of punta, semipunta, intermedio, base'],
    [[span('requested', 10, 31)], 'to: "2025-06-31T00:00" is not a date and time'],
    [[span('requested', 10, 10)], 'to: 2025-06-10T00:00 is not after from'],
    [[{ ...span('maintenance', 10, 11), loads: ['b'] }], 'loads: "b" is not a load of this contract'],
    [[{ ...span('unreceivable', 10, 11), settle: 'later' }], 'settle: "later" is not one of pay, return'],
    [
      [span('requested', 10, 20), span('requested', 12, 13)],
      'overlaps the requested notice of 2025-06-10T00:00',
    ],
    [[span('undeliverable', 12, 14), span('undeliverable', 10, 13)], 'overlaps the undeliverable notice'],
    [[span('frequency', 10, 13), span('unreceivable', 12, 14)], 'overlaps the frequency notice'],
    [
      [
        { ...sale, id: 'x' },
        { ...sale, id: 'x', kwh: 6 },
      ],
      '"x" is taken by an earlier entry',
    ],
    [[{ kind: 'meter-replaced', meter: 'a', by: 'PI', at: '2025-06-10' }], '"PI" already measures PI'],
  ])('%j are refused', (notices, message) => {
    expect(refusalOf(() => aCase({ notices }))).toContain(message);
  });

  test('may touch, and those of different kinds may overlap', () => {
    const notices = [
      span('requested', 10, 12),
      span('requested', 12, 14),
      span('frequency', 11, 13),
      span('maintenance', 10, 20),
      span('maintenance', 11, 21),
    ];
    expect(aCase({ notices }).contract.notices).toHaveLength(5);
  });

  test('count once when repeated, unless each has its own id', () => {
    expect(aCase({ notices: [sale, { ...sale, kwh: '5.0' }] }).contract.notices).toHaveLength(1);
    expect(
      aCase({
        notices: [
          { ...sale, id: 'x' },
          { ...sale, id: 'y' },
        ],
      }).contract.notices,
    ).toHaveLength(2);
  });
});
