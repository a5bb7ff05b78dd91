import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addDays, Clock, instantOf } from '@porteo/kernel';
import { describeWithShared, SHARED } from '../../../../test/support/needs';
import { addBusinessDays, isHoliday } from '../calendar/holidays';
import { periodsOn, SYSTEMS } from '../calendar/time-of-use';
import { aCase, refusalOf, startingOn, steps } from '../testing/builder';

const daysOf = (year: number) =>
  Array.from({ length: 366 }, (_, i) => addDays(`${year}-01-01`, i)).filter((date) =>
    date.startsWith(`${year}`),
  );

describe('holidays', () => {
  test.each([
    [2018, '01-01 02-05 03-19 05-01 09-16 11-19 12-01 12-25'],
    [2021, '01-01 02-01 03-15 05-01 09-16 11-15 12-25'],
    [2022, '01-01 02-07 03-21 05-01 09-16 11-21 12-25'],
    [2024, '01-01 02-05 03-18 05-01 09-16 10-01 11-18 12-25'],
    [2030, '01-01 02-04 03-18 05-01 09-16 10-01 11-18 12-25'],
  ])('of %i', (year, expected) => {
    const holidays = daysOf(year).filter((date) => isHoliday(date, []));
    expect(holidays.map((date) => date.slice(5)).join(' ')).toBe(expected);
  });

  test.each([
    ['2025-06-06', 1, [], '2025-06-09'],
    ['2025-06-07', 5, [], '2025-06-13'],
    ['2024-12-24', 5, [], '2025-01-02'],
    ['2024-12-24', 5, ['2024-12-31'], '2025-01-03'],
  ])('%s and %i business days, with extra holidays %j, is %s', (date, count, extra, expected) => {
    expect(addBusinessDays(date, count, extra)).toBe(expected);
  });

  test("the statement is due ten business days after the month's end", () => {
    // 3 February 2025 is a holiday.
    expect(aCase({ terms: startingOn('2025-01-01') }).statement().statementDueDate).toBe('2025-02-17');
  });
});

describe("a month's hours, as a source of 1 kW delivers them", () => {
  const hours = (date: string, terms = {}) =>
    aCase({ terms: { ...startingOn(date), ...terms }, kw: { PI: 1 } }).statement().source.deliveredKwh;

  test('June 2025 has 21 weekdays, 4 Saturdays and 5 Sundays', () => {
    expect(hours('2025-06-01')).toEqual({ punta: '42.000', intermedio: '429.000', base: '249.000' });
  });

  test('an extra holiday is a Sunday', () => {
    const terms = { extraHolidays: ['2025-06-02'] };
    expect(hours('2025-06-01', terms)).toEqual({ punta: '40.000', intermedio: '418.000', base: '262.000' });
  });

  test('April 2018 begins with a Sunday of 23 hours', () => {
    expect(hours('2018-04-01')).toEqual({ punta: '42.000', intermedio: '429.000', base: '248.000' });
  });

  test('October 2018 has a Sunday of 25 hours, on which winter begins', () => {
    // Summer: 20 weekdays, 4 Saturdays, 3 Sundays. Winter: that Sunday and 3 weekdays.
    expect(hours('2018-10-01')).toEqual({ punta: '52.000', intermedio: '451.000', base: '242.000' });
  });

  test('the border still has a day of 25 hours in 2025', () => {
    // 19 weekdays, 5 Saturdays, 5 Sundays and a holiday.
    const terms = { system: 'BC', timeZone: 'America/Tijuana' };
    expect(hours('2025-11-01', terms)).toEqual({ intermedio: '110.000', base: '611.000' });
  });

  test('February 2024 has a 29th', () => {
    // 20 weekdays, 4 Saturdays, 4 Sundays and a holiday.
    expect(hours('2024-02-01')).toEqual({ punta: '88.000', intermedio: '366.000', base: '242.000' });
  });

  test("a month runs from one local midnight to another, not UTC's", () => {
    const kw = {
      PI: steps(0, {
        '2025-05-31T23': 1,
        '2025-06-01T00': 10,
        '2025-06-01T01': 0,
        '2025-06-30T23': 100,
        '2025-07': 1000,
      }),
    };
    expect(aCase({ kw }).statement().source.deliveredKwh).toEqual({ base: '10.000', intermedio: '100.000' });
  });
});

describe("a load's periods", () => {
  const measured = (load: object) =>
    aCase({
      terms: { loads: { a: load } },
      minutes: 30,
      kw: {
        a: steps(0, {
          '2025-06-02T19:00': 2,
          '2025-06-02T19:30': 20,
          '2025-06-02T20:00': 200,
          '2025-06-02T20:30': 0,
        }),
      },
    }).statement().loads.a.measuredKwh;

  test.each([
    ['are those of its own tariff', { tariff: 'DIT' }, { intermedio: '111.000' }],
    [
      "are the source's under a flat tariff",
      { tariff: 'PDBT', timeZone: 'America/Cancun' },
      { intermedio: '11.000', punta: '100.000' },
    ],
    ['are on its own clock', { timeZone: 'America/Cancun' }, { punta: '111.000' }],
  ])('%s', (_, load, expected) => expect(measured(load)).toEqual(expected));
});

describe("a notice's time", () => {
  const clock = Clock.of('America/Mexico_City');

  test.each([
    ['2018-10-28T01:30', '2018-10-28T06:30'],
    ['2018-10-28T01:30-06:00', '2018-10-28T07:30'],
    ['2023-07-01', '2023-07-01T06:00'],
  ])('%s is %s UTC', (text, utc) => expect(instantOf(text, clock)).toBe(Date.parse(`${utc}Z`)));

  test('cannot be in the hour that spring skips', () => {
    expect(refusalOf(() => instantOf('2018-04-01T02:30', clock))).toMatch(
      'does not exist in America/Mexico_City',
    );
  });
});

describeWithShared('the time-of-use tables', () => {
  const STARTS: Record<number, Record<string, string>> = {
    2018: { 'first Sunday of April': '04-01', 'last Sunday of October': '10-28' },
    2020: { 'first Sunday of April': '04-05', 'last Sunday of October': '10-25' },
    2021: { 'first Sunday of April': '04-04', 'last Sunday of October': '10-31' },
    2024: { 'first Sunday of April': '04-07', 'last Sunday of October': '10-27' },
  };
  const FIXED = { 'February 1': '02-01', 'May 1': '05-01', 'August 1': '08-01' };
  const minutes = Array.from({ length: 96 }, (_, i) => i * 15);
  const tables = (['GDMTH', 'DIST', 'DIT'] as const).flatMap((table) =>
    SYSTEMS.map((system) => [table, system] as const),
  );

  test.each(tables)('%s in %s is as published, on every day of four years', (table, system) => {
    const published = JSON.parse(readFileSync(join(SHARED, 'data/time-of-use.json'), 'utf8'));
    const seasons = Object.values<any>(published[table][system].seasons);
    const wrong = Object.entries(STARTS).flatMap(([year, sundays]) =>
      daysOf(Number(year)).filter((date) => {
        const starts: Record<string, string> = { ...FIXED, ...sundays };
        const season = seasons.findLast((each) => starts[each.starts] <= date.slice(5)) ?? seasons.at(-1);
        return (['weekday', 'saturday', 'sunday'] as const).some((day) => {
          const ours = periodsOn(table, system, date, day);
          const theirs = (minute: number) =>
            season[day].find(([, from, to]: number[]) => from <= minute && minute < to);
          return minutes.some((minute) => ours(minute / 60) !== (theirs(minute)?.[0] ?? 'intermedio'));
        });
      }),
    );
    expect(wrong).toEqual([]);
  });
});
