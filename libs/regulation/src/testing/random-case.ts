import { addDays, addMonths, monthRange } from '@porteo/kernel';
import { PERIODS } from '../calendar/periods';
import { TIME_OF_USE_TARIFFS } from '../calendar/tariffs';
import { aCase, aLoad, ALL_CHARGES, indexed, type Series } from './builder';

/** A number from 0 up to 1 that depends only on the text. */
function hash(text: string): number {
  let state = 2166136261;
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 16777619);
  state = Math.imul(state ^ (state >>> 16), 2246822507);
  return ((state ^ (state >>> 13)) >>> 0) / 2 ** 32;
}

/** Three months of a contract that draws on every rule of the intervals and the bank. A seed replays it. */
export function randomCase(seed: number) {
  let draws = 0;
  const at = (key: unknown) => hash(`${seed} ${key}`);
  const between = (low: number, high: number, places = 0, key: unknown = draws++) =>
    Number((low + at(key) * (high - low)).toFixed(places));
  const pick = <T>(options: readonly T[]) => options[Math.floor(at(draws++) * options.length)];
  const maybe = <T>(value: T) => pick([value, undefined]);

  // At the larger scale, products of watts and loss rates pass 2^53.
  const scale = pick([1, 1, 1500]);
  const first = `${pick([2011, 2020, 2024])}-${pick(['02', '03', '07', '09', '10'])}`;
  const months = monthRange(first, addMonths(first, 2));
  const ids = ['a', 'b', 'c'];
  const load = (priority: number, selfSupplyShare?: number) =>
    aLoad({
      priority,
      selfSupplyShare,
      tariff: pick([...TIME_OF_USE_TARIFFS, 'APMT']),
      timeZone: maybe(pick(['America/Cancun', 'America/Hermosillo', 'America/Tijuana'])),
      capacityKw: between(500, 1100, 3) * scale,
      firstLimitKw: maybe(between(0, 900, 1) * scale),
      meterFactor: maybe(between(0.9, 1.1, 4)),
      substation: maybe('SE'),
      lowVoltageMetering: maybe(true),
      distribution: maybe({
        kind: 'point',
        fixed: indexed(30_000),
        om: indexed(9000),
        lossPercent: between(1, 9, 2),
      }),
    });
  const takenOver = {
    normalOperationDate: addDays(`${first}-01`, -400),
    opening: {
      lots: [-14, -3, -1].map((back) => ({
        month: addMonths(first, back),
        period: 'intermedio',
        kwh: between(0, 400_000 * scale, 3),
        carried: back < -12,
      })),
      deliveredKwh: between(0, 1e6, 3),
      owedKwh: { punta: between(0, 30_000, 3) },
    },
  };
  const terms = {
    ...pick([
      { system: 'SIN' },
      { system: 'BC', timeZone: 'America/Tijuana' },
      { system: 'BCS', timeZone: 'America/Mazatlan', peakHours: Array(12).fill(19) },
    ]),
    ...pick([takenOver, { testPeriodStart: `${first}-03`, normalOperationDate: `${first}-20` }]),
    firstMonth: first,
    lastMonth: maybe(months[2]),
    source: { tariff: pick(TIME_OF_USE_TARIFFS), capacityKw: 5000 * scale, localLoadKw: 50 },
    convenio: {
      kind: pick(['M1', 'M2', 'N1', 'N2']),
      fco: 1.137,
      cfur: indexed(80_000),
      variable: { punta: { lossKw: 41, price: 1.9 }, base: { lossKw: -3, price: 0.8 } },
      losses: pick(['paid', 'in-kind']),
      inKindPercent: between(0, 40, 3),
    },
    interpretations: { compensationOrder: seed % 2 ? 'by-period' : 'by-load' },
    bank: {
      yearStart: addMonths(first, pick([-23, -22, -18])),
      carryOverKwh: between(0, 150_000 * scale),
      order: pick([[], ['PI', 'c'], ['b']]),
    },
    loads: { a: load(pick([1, 9]), 0.5), b: load(pick([2, 8]), 0.3), c: load(5, 0.2) },
  };
  const amendments = [
    { from: months[1], terms: { source: { tariff: pick(TIME_OF_USE_TARIFFS), region: 'Norte' } } },
    {
      from: months[2],
      terms: { loads: pick([{ c: null }, { d: load(0) }, { a: { capacityKw: 300 * scale } }]) },
    },
  ];

  // Pairs of notices, of which the second prolongs the first. Some cross a month's end.
  const noon = (day: number) => `${addDays(`${first}-01`, day)}T12:${pick(['00', '05', '35'])}`;
  const chained = (day: number, notice: () => object) => {
    const [from, middle, to] = [day, day + 3, day + 6].map(noon);
    return [
      { ...notice(), from, to: middle },
      { ...notice(), from: middle, to },
    ];
  };
  const settle = () => pick(['pay', 'return']);
  const notices = [
    ...chained(pick([-2, 17, 27]), () => ({ kind: 'unreceivable', settle: settle() })),
    ...chained(pick([40, 57]), () => ({ kind: 'frequency', settle: settle(), sell: maybe(true) })),
    ...chained(pick([26, 39, 56]), () => ({ kind: 'requested', kw: maybe(between(0, 900) * scale) })),
    ...chained(pick([-1, 17, 28, 41]), () => ({
      kind: 'undeliverable',
      sell: true,
      loads: maybe([pick(ids)]),
    })),
    {
      kind: 'sale',
      month: pick(months),
      kwh: maybe(between(0, 90_000, 3)),
      periods: maybe([pick(PERIODS), 'base']),
    },
  ];

  const power =
    (meter: string, peakKw: (month: string) => number): Series =>
    (time) =>
      between(0, peakKw(time.slice(0, 7)) * scale, 4, meter + time);
  const built = aCase({
    terms,
    amendments,
    notices,
    minutes: pick([30, 60]),
    kw: {
      PI: power('PI', (month) => between(1000, 6500, 0, month)),
      ...Object.fromEntries([...ids, 'd'].map((id) => [id, power(id, () => 1200)])),
    },
    receivedKw: { PI: power('received', () => 300) },
    kvar: { a: power('kvar', () => between(0, 1500, 0, 'kvar')) },
    tariff: (month, tariff, region) => {
      const vary = ([charge, value]: [string, number]) => [
        charge,
        between(value * 0.7, value * 1.3, 4, month + tariff + region + charge),
      ];
      const row = Object.fromEntries(Object.entries(ALL_CHARGES).map(vary));
      return ['GDMTH', 'HM'].includes(tariff) ? { ...row, semipunta: null } : row;
    },
    index: (month) => [1, 2, 3].map((which) => between(95, 130, 3, month + which)),
    ctcp: (time, region) => between(0.3, 2, 5, time + region),
  });
  return { ...built, months, last: months[2] };
}
