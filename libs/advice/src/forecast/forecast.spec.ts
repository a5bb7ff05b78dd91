import { Clock, monthRange } from '@porteo/kernel';
import { type History, settleHistory } from '../history/history';
import { likeIntervals } from '../moved/like-days';
import { aHistory, aLoad, steps } from '../testing/histories';
import { expectedGeneration, FLOWS } from './flows';
import { forecast } from './forecast';
import { Forecaster, type ForecastOptions } from './forecaster';
import { parseGwh } from './given-gwh';

const forecasterOf = async (history: History, options?: ForecastOptions) =>
  new Forecaster(await settleHistory(history), options);
const banking = { PI: 1000, a: 800 };
/** The bank year ends in August. */
const bank = { yearStart: '2024-09', carryOverKwh: 10_000 };

test('where nothing changes, it gives what will be billed, with no price published and whatever the meters', async () => {
  const options = {
    kw: { PI: 700, a: (time: string) => (time.endsWith('21:00') ? 30 : 20), b: 1 },
    kvar: { a: 15 },
    terms: { bank, loads: { a: { meterFactor: 30 } } },
    notices: [{ kind: 'meter-replaced', meter: 'a', by: 'b', at: '2025-09-01T00:00', meterFactor: 7 }],
  };
  const unpublished = {
    tariff: (month: string) => (month > '2025-06' ? null : undefined),
    index: (month: string) => (month > '2025-04' ? undefined : 100),
    ctcp: (time: string) => (time > '2025-07' ? undefined : 1),
  };
  const forecaster = await forecasterOf(aHistory('2025-06', { ...options, ...unpublished }), {
    through: '2025-09',
  });
  const [real, continued] = [aHistory('2025-08', options), forecaster.continued('usual')];
  const linesOf = async (history: History) =>
    (await settleHistory(history)).statements.map(({ lines }) =>
      lines.map(({ code, amount }) => [code, amount]),
    );
  expect((await linesOf(continued)).slice(0, 3)).toEqual(await linesOf(real));
  expect((await forecast(forecaster, { lots: false })).usual.months[2]!.measuredKwh).toBe('441000.000');
});

test("it runs to the year's end, says what is carried and sold, and that its history is short", async () => {
  const result = await forecast(await forecasterOf(aHistory('2025-06', { kw: banking, terms: { bank } })));
  const soldKwh = 200 * (720 + 744 + 744) - 10_000;
  expect(result.usual.yearEnds).toEqual([
    {
      month: '2025-08',
      carriedKwh: '10000.000',
      soldKwh: soldKwh.toFixed(3),
      saleAmount: (soldKwh * 0.85).toFixed(2),
      lapsedKwh: '0.000',
    },
  ]);
  expect(result.codedWarnings[0]).toMatchObject({ code: 'forecast-short-history', params: { count: 1 } });
  expect(result.lots!.map(({ advice }) => advice)).toEqual(['either', 'either', 'either']);
});

test('a lot is worth the normal supply that it saves in a dry year, and its sale in a wet one', async () => {
  const history = aHistory('2025-06', { kw: banking, terms: { bank: { ...bank, carryOverKwh: 0 } } });
  const gwh = parseGwh('2025-07=0/0.744/1.2, 2025-08=0/0.744/1.2');
  const result = await forecast(await forecasterOf(history, { gwh }));
  expect(FLOWS.map((flow) => Math.round(+result[flow].months[0]!.deliveredKwh))).toEqual([
    0, 744_000, 1_200_000,
  ]);
  const intermedio = result.lots!.find(({ period }) => period === 'intermedio')!;
  expect(intermedio).toMatchObject({
    saleValue: '72930.00',
    dry: { usedKwh: '85800.000' },
    wet: { soldKwh: '85800.000', worth: '72930.00' },
    advice: 'keep',
  });
  expect(+intermedio.dry.worth).toBeGreaterThan(85_800 * (2 - 0.04) - 1);
});

describe('flows', () => {
  const flowsOf = (first: string, means: number[], month: string) => {
    const record = monthRange(first, '2025-12').map((each, place) => ({
      month: each,
      meanW: means[place] ?? 1,
    }));
    return FLOWS.map((flow) => expectedGeneration(record, month, flow).meanW);
  };

  test("three years give a calendar month's own lowest, median and highest", () => {
    const means = Object.assign([], { 0: 50, 12: 20, 24: 30 });
    expect(flowsOf('2023-01', means, '2026-01')).toEqual([20, 30, 50]);
  });

  test('one year borrows its range from the months either side', () => {
    expect(flowsOf('2025-01', [10, 20, 40, 80], '2026-02')).toEqual([10, 20, 40]);
  });

  test('a month that is not on record starts from the last', () => {
    expect(flowsOf('2025-10', [10, 20, 90], '2026-01')).toEqual([50, 55, 90]);
  });
});

test('like days keep the type of day and the hour, through a change of the clock', () => {
  const clock = Clock.of('America/Mexico_City');
  const timeOf = (month: string, place: number) => clock.format(clock.spanOf(month).fromMs + place * 300_000);
  const places = likeIntervals({ clock, extraHolidays: [] }, '2018-05', '2018-04');
  const modelOf = (day: number, hour: number) =>
    timeOf('2018-04', places[((day - 1) * 24 + hour) * 12]!).slice(0, 16);
  // 1 May is a holiday, and 1 April a Sunday without 02:00.
  expect([modelOf(1, 2), modelOf(1, 20), modelOf(9, 20)]).toEqual([
    '2018-04-01T03:00',
    '2018-04-01T20:00',
    '2018-04-11T20:00',
  ]);
});

test.each([
  ['2025-07=1,5', /"5" is not a month and its GWh/],
  ['2025-07=3/2/1', /not in rising order/],
  ['2025-07=744', /more than the 7.440 GWh/],
  ['2025-06=1', /2025-06 is not among the months/],
])('refuses the GWh %s', async (text, refusal) => {
  const history = aHistory('2025-06', { kw: banking });
  await expect((async () => forecasterOf(history, { gwh: parseGwh(text) }))()).rejects.toThrow(refusal);
});

test('refuses what it has nothing to go on for', async () => {
  const late = aHistory('2025-06', {
    kw: { PI: steps(0, {}) },
    terms: { normalOperationDate: '2025-06-10' },
  });
  await expect(forecasterOf(late)).rejects.toThrow(/too little history/);
  const amendments = [{ from: '2025-08', terms: { loads: { b: aLoad({ priority: 2 }) } } }];
  const joins = await forecasterOf(aHistory('2025-06', { amendments }));
  expect(() => joins.ahead('usual')).toThrow(/load b is served in 2025-08/);
  await expect(forecasterOf(aHistory('2025-06'), { through: '2025-06' })).rejects.toThrow(/from 2025-07/);
});
