import { type ByPeriod, type Period, PERIODS } from '../calendar/periods';
import { CHECKED_BLOCKS, CHECKED_PLANT_ROWS, type CfeRow, type MonthRows, TOLERANCE } from './cfe-statement';

/** Where each quantity of a load is in CFE's statement. */
export const LOAD_QUANTITIES = {
  measuredKwh: { block: 'measured', unit: 'kwh' },
  demandKw: { block: 'measured', unit: 'kw' },
  transportedKwh: { block: 'transported', unit: 'kwh' },
  normalSupplyKwh: { block: 'normal', unit: 'kwh' },
  supplyDemandKw: { block: 'normal', unit: 'kw' },
  uncoveredKwh: { block: 'uncovered', unit: 'kwh' },
} as const;

/** The row of each quantity of the whole contract. */
export const PLANT_QUANTITIES = {
  totalTransportedKwh: 'transported',
  sentKwh: 'sent',
  receivedKwh: 'received',
  bankedKwh: 'banked',
} as const;

export type LoadQuantity = keyof typeof LOAD_QUANTITIES;
export type PlantQuantity = keyof typeof PLANT_QUANTITIES;
export type QuantityCode = LoadQuantity | PlantQuantity | 'hours';

/** One figure on which two statements of a month differ. */
export interface Difference {
  code: QuantityCode | 'kvarh';
  /** Null for a quantity of the whole contract. */
  point: string | null;
  /** Null for kvarh. */
  period: Period | null;
  ours: number;
  theirs: number;
}

/** CFE may round half an hour. */
export const TOLERANCE_HOURS = 0.99;

export function keyOf({ code, point, period }: Pick<Difference, 'code' | 'point' | 'period'>): string {
  return `${code} ${period} ${point}`;
}

export function excessOf({ ours, theirs }: Difference): number {
  return theirs - ours;
}

export function totalExcess(differences: readonly Difference[], code: Difference['code']): number {
  return differences.reduce((total, each) => total + (each.code === code ? excessOf(each) : 0), 0);
}

/** What differs by more than CFE's rounding, of the loads that `theirs` lists. */
export function differencesOf(
  ours: MonthRows,
  theirs: MonthRows,
  sourceId: string,
  toleranceKwh: number,
): Difference[] {
  const found = new Map<string, Difference>();
  type Values = ByPeriod<number> | undefined;
  const compare = (
    code: QuantityCode,
    point: string | null,
    own: Values,
    other: Values,
    tolerance: number,
  ): void => {
    if (!own || !other) return;
    for (const period of PERIODS) {
      if (Math.abs(other[period] - own[period]) <= tolerance) continue;
      const difference = { code, point, period, ours: own[period], theirs: other[period] };
      // Hours, and the local load's energy, are in several rows.
      if (!found.has(keyOf(difference))) found.set(keyOf(difference), difference);
    }
  };
  const compareHours = (point: string, own: CfeRow, rows: CfeRow[]): void =>
    rows.forEach(({ hours }) => compare('hours', point, own.hours, hours, TOLERANCE_HOURS));

  for (const [id, own] of ours.loads) {
    const other = theirs.loads.get(id);
    if (!other) continue;
    for (const [code, { block, unit }] of Object.entries(LOAD_QUANTITIES)) {
      const tolerance = unit === 'kw' ? TOLERANCE.kw : toleranceKwh;
      compare(code as LoadQuantity, id, own[block][unit], other[block][unit], tolerance);
    }
    compareHours(
      id,
      own.measured,
      CHECKED_BLOCKS.map((block) => other[block]),
    );
    // Our meter may give no kvarh, and CFE's figure for the local load is not defined.
    const [kvarh, theirKvarh] = [own.measured.kvarh, other.measured.kvarh];
    if (id !== sourceId && kvarh > 0 && Math.abs(theirKvarh - kvarh) > toleranceKwh)
      found.set(`kvarh ${id}`, { code: 'kvarh', point: id, period: null, ours: kvarh, theirs: theirKvarh });
  }
  compare('measuredKwh', sourceId, ours.plant.backup.kwh, theirs.plant.backup.kwh, toleranceKwh);
  compareHours(
    sourceId,
    ours.plant.sent,
    CHECKED_PLANT_ROWS.map((row) => theirs.plant[row]),
  );
  for (const [code, row] of Object.entries(PLANT_QUANTITIES))
    compare(code as PlantQuantity, null, ours.plant[row].kwh, theirs.plant[row].kwh, toleranceKwh);

  const differences = [...found.values()];
  const moved = new Set(
    differences.filter(({ code }) => code === 'transportedKwh').map(({ period }) => period),
  );
  // A total of rounded rows gathers the rounding of each.
  const isSumOfRoundings = ({ code, period, theirs: total }: Difference): boolean =>
    code === 'totalTransportedKwh' &&
    !moved.has(period) &&
    Math.abs(total - transportedKwhOf(theirs, period!)) <= toleranceKwh &&
    Math.abs(total - ours.plant.transported.kwh[period!]) <= theirs.loads.size * toleranceKwh;
  return differences.filter((difference) => !isSumOfRoundings(difference));
}

/** The sum of the block `ENERGIA PORTEADA`. */
export function transportedKwhOf({ loads }: MonthRows, period: Period): number {
  let total = 0;
  for (const { transported } of loads.values()) total += transported.kwh[period];
  return total;
}

/** How far a total may lie from the sum of its rounded rows. */
export function toleranceOfTotal({ loads }: MonthRows, toleranceKwh: number): number {
  return Math.ceil((loads.size + 1) / 2) * toleranceKwh;
}
