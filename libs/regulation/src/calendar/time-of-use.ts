import { addDays, type IsoDate, type Month, monthOf, weekdayOf, yearOf } from '@porteo/kernel';
import type { DayType } from './holidays';
import type { Period } from './periods';

/** The national grid, and the isolated ones of Baja California and Baja California Sur. */
export const SYSTEMS = ['SIN', 'BC', 'BCS'] as const;
export type System = (typeof SYSTEMS)[number];

export type TableName = 'GDMTH' | 'DIST' | 'DIT';

/** `[period, from, to)` in hours after local midnight. Any other time of the day is intermedio. */
type Hours = readonly (readonly [Period, number, number])[];
type Week = Record<DayType, Hours>;
/** In calendar order; each runs until the next starts, and the last runs on into the new year. */
type Seasons = readonly (readonly [start: (year: number) => IsoDate, week: Week])[];

const sundayFrom = (date: IsoDate): IsoDate => addDays(date, (7 - weekdayOf(date)) % 7);
const february1 = (year: number): IsoDate => `${year}-02-01`;
const firstSundayOfApril = (year: number): IsoDate => sundayFrom(`${year}-04-01`);
const may1 = (year: number): IsoDate => `${year}-05-01`;
const august1 = (year: number): IsoDate => `${year}-08-01`;
const lastSundayOfOctober = (year: number): IsoDate => sundayFrom(`${year}-10-25`);

const base = (from: number, to: number): Hours[number] => ['base', from, to];
const semipunta = (from: number, to: number): Hours[number] => ['semipunta', from, to];
const punta = (from: number, to: number): Hours[number] => ['punta', from, to];

/** DIT's punta falls half an hour later than that of the other two tariffs: `late` is 0 or 0.5. */
function sinWinter(late: number): Week {
  return {
    weekday: [base(0, 6), punta(18 + late, 22 + late)],
    saturday: [base(0, 8), punta(19 + late, 21 + late)],
    sunday: [base(0, 18)],
  };
}

function sinSummer(baseFrom: number, late: number): Week {
  return {
    weekday: [base(baseFrom, 6), punta(20 + late, 22 + late)],
    saturday: [base(baseFrom, 7)],
    sunday: [base(0, 19)],
  };
}

function sinFourSeasons(late: number): Seasons {
  const springAndAutumn: Week = {
    weekday: [base(0, 6), punta(19 + late, 22 + late)],
    saturday: [base(0, 7)],
    sunday: [base(0, 19), base(23, 24)],
  };
  return [
    [february1, springAndAutumn],
    [firstSundayOfApril, sinSummer(1, late)],
    [august1, springAndAutumn],
    [lastSundayOfOctober, sinWinter(late)],
  ];
}

function bc(...summerWeekday: Hours): Seasons {
  const winter: Week = {
    weekday: [base(0, 17), base(22, 24)],
    saturday: [base(0, 18), base(21, 24)],
    sunday: [base(0, 24)],
  };
  return [
    [may1, { weekday: summerWeekday, saturday: [], sunday: [] }],
    [lastSundayOfOctober, winter],
  ];
}

function bcs(late: number): Seasons {
  const summer: Week = {
    weekday: [punta(12 + late, 22 + late)],
    saturday: [punta(19 + late, 22 + late)],
    sunday: [],
  };
  const winter: Week = {
    weekday: [base(0, 18), base(22, 24)],
    saturday: [base(0, 18), base(21, 24)],
    sunday: [base(0, 19), base(21, 24)],
  };
  return [
    [firstSundayOfApril, summer],
    [lastSundayOfOctober, winter],
  ];
}

const TABLES: Record<TableName, Record<System, Seasons>> = {
  GDMTH: {
    SIN: [
      [firstSundayOfApril, sinSummer(0, 0)],
      [lastSundayOfOctober, sinWinter(0)],
    ],
    BC: bc(punta(14, 18)),
    BCS: bcs(0),
  },
  DIST: { SIN: sinFourSeasons(0), BC: bc(semipunta(12, 14), punta(14, 18), semipunta(18, 22)), BCS: bcs(0) },
  DIT: { SIN: sinFourSeasons(0.5), BC: bc(punta(13, 17), semipunta(17, 23)), BCS: bcs(0.5) },
};

/** CFE's periods on one local date, as a function of the hour of the day. */
export function periodsOn(
  table: TableName,
  system: System,
  date: IsoDate,
  day: DayType,
): (hour: number) => Period {
  const seasons = TABLES[table][system];
  const [, week] = seasons.findLast(([start]) => start(yearOf(date)) <= date) ?? seasons.at(-1)!;
  const hours = week[day];
  return (hour) => hours.find(([, from, to]) => hour >= from && hour < to)?.[0] ?? 'intermedio';
}

/** The days of a month on which a season begins. */
export function seasonStartsIn(table: TableName, system: System, month: Month): IsoDate[] {
  return TABLES[table][system]
    .map(([start]) => start(yearOf(month)))
    .filter((date) => monthOf(date) === month);
}
