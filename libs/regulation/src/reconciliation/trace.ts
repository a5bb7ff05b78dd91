import { kwOf } from '@porteo/kernel';
import type { Message } from '@porteo/messages';
import type { CompensatedLoad } from '../bank/run-month';
import { type Period, PERIODS } from '../calendar/periods';
import { coverageOf } from './bank-orders';
import { type MonthRows, sumOverPeriods, TOLERANCE } from './cfe-statement';
import { type Difference, excessOf, toleranceOfTotal, totalExcess, transportedKwhOf } from './differences';
import type { MatchedStatement } from './match';
import * as sentence from './sentences';

export const CAUSE_KINDS = ['meter', 'calendar', 'allocation', 'shares', 'bank'] as const;
export type CauseKind = (typeof CAUSE_KINDS)[number];

/** Differences that one mistake would give. */
export interface Traced {
  kind: CauseKind;
  what: Message;
  differences: Difference[];
}

export interface Evidence {
  ours: MonthRows;
  theirs: MatchedStatement;
  /** Our settlement of each load, by its id. */
  settled: ReadonlyMap<string, CompensatedLoad>;
  sourceId: string;
}

type Code = Difference['code'];

const SHARED_OUT: Code[] = ['transportedKwh', 'normalSupplyKwh', 'uncoveredKwh'];
const SOURCE_METER: Code[] = ['sentKwh', 'receivedKwh'];
/** A difference in these changes what is left for the other loads. */
const MOVING_OTHERS: Code[] = ['transportedKwh', 'uncoveredKwh', 'sentKwh'];
/** A slip in this many loads at once is less likely than one mistake that reached them all. */
const MANY_LOADS = 3;
/** Gains and losses that cancel to within this share are energy that went from some loads to others. */
const CANCELLING_SHARE = 0.1;

/**
 * Gives each difference to one likely cause. It follows the calculation, since a mistake in one step moves the
 * figures of the later ones: calendar, meters, allocation and bank, and then the shares.
 */
export function trace(differences: readonly Difference[], evidence: Evidence): Traced[] {
  const left = new Untraced(differences);
  const measuring = [...calendar(left, evidence), ...sourceMeter(left, evidence), ...loadMeters(left)];
  takeConsequences(measuring, left, evidence);
  const causes = [...measuring, ...allocationAndBank(left, evidence), ...shares(left, evidence)];
  return [...causes, ...totals(causes, left, evidence)];
}

/** The differences that have no cause yet, by their point. */
class Untraced {
  private readonly byPoint = new Map<string | null, Difference[]>();

  constructor(differences: readonly Difference[]) {
    for (const each of differences) this.byPoint.set(each.point, [...this.of(each.point), each]);
  }

  of(point: string | null, codes?: readonly Code[]): Difference[] {
    return (this.byPoint.get(point) ?? []).filter(({ code }) => !codes || codes.includes(code));
  }

  loadsWith(codes: readonly Code[]): string[] {
    return [...this.byPoint.keys()].flatMap((id) =>
      id !== null && this.of(id, codes).length > 0 ? [id] : [],
    );
  }

  take(point: string | null, codes?: readonly Code[]): Difference[] {
    const taken = this.of(point, codes);
    this.byPoint.set(
      point,
      this.of(point).filter((each) => !taken.includes(each)),
    );
    return taken;
  }
}

/** Other hours, or the same energy in other periods. */
function calendar(left: Untraced, { ours, theirs, settled, sourceId }: Evidence): Traced[] {
  const isShifted = (differences: Difference[], code: Code): boolean =>
    differences.length > 1 &&
    Math.abs(totalExcess(differences, code)) <= PERIODS.length * theirs.toleranceKwh;
  const shifted = new Set(
    left.loadsWith(['measuredKwh']).filter((id) => isShifted(left.of(id, ['measuredKwh']), 'measuredKwh')),
  );
  if (isShifted(left.of(null, ['sentKwh']), 'sentKwh')) shifted.add(sourceId);
  // A load without a meter takes its energy from the calendar's days.
  for (const id of left.loadsWith(['hours']))
    if (settled.get(id)?.load?.profile && left.of(id, ['measuredKwh']).length > 0) shifted.add(id);
  const points = [...new Set([...shifted, ...left.loadsWith(['hours'])])];
  if (points.length === 0) return [];

  // The bank keeps its lots by the source's periods, so those reach every load.
  const isPlantShifted = shifted.has(sourceId) && left.of(null, ['sentKwh']).length > 0;
  const reached = isPlantShifted
    ? [...ours.loads.keys()].filter((id) => left.of(id, ['measuredKwh']).length === 0)
    : [];
  const differences = [
    ...points.flatMap((id) => left.take(id, shifted.has(id) ? undefined : ['hours'])),
    ...reached.flatMap((id) => left.take(id, SHARED_OUT)),
    ...(isPlantShifted ? left.take(null, [...SOURCE_METER, 'bankedKwh']) : []),
  ];
  return [{ kind: 'calendar', what: sentence.ofCalendar(points, shifted.size > 0), differences }];
}

function sourceMeter(left: Untraced, { sourceId }: Evidence): Traced[] {
  const metered = left.take(null, SOURCE_METER);
  if (metered.length === 0) return [];
  const local = left.of(sourceId, ['measuredKwh']).length > 0 ? left.take(sourceId) : [];
  return [{ kind: 'meter', what: sentence.ofSourceMeter(metered), differences: [...metered, ...local] }];
}

function loadMeters(left: Untraced): Traced[] {
  return left.loadsWith(['measuredKwh', 'demandKw', 'kvarh']).map((id) => {
    const has = (code: Code): boolean => left.of(id, [code]).length > 0;
    const differences = left.take(id, [
      'measuredKwh',
      'demandKw',
      'kvarh',
      ...(has('measuredKwh') ? SHARED_OUT : []),
      ...(has('demandKw') ? (['supplyDemandKw'] as const) : []),
    ]);
    return { kind: 'meter', what: sentence.ofLoadMeter(id, differences), differences };
  });
}

/** Energy that a meter adds to one load, or takes from the plant, is missing from the other loads or from the bank. */
function takeConsequences(causes: readonly Traced[], left: Untraced, evidence: Evidence): void {
  const takenKwh = ({ differences }: Traced): number =>
    totalExcess(differences, 'transportedKwh') - totalExcess(differences, 'sentKwh');
  const moving = causes.filter(({ differences }) =>
    differences.some(({ code }) => MOVING_OTHERS.includes(code)),
  );
  const main = largest(moving, takenKwh);
  if (!main) return;

  const others = left.loadsWith(SHARED_OUT);
  const lostKwh =
    -totalExcess(
      others.flatMap((id) => left.of(id)),
      'transportedKwh',
    ) - totalExcess(left.of(null), 'bankedKwh');
  const ratio = lostKwh / (moving.reduce((total, cause) => total + takenKwh(cause), 0) || Infinity);
  // The bank converts by value and spans months, so the two agree only roughly.
  const hasReachedAll =
    isRoughlyOne(ratio) ||
    (ratio > 0 && others.length > 1 && isWheeledOtherwise(others, evidence)) ||
    others.length >= MANY_LOADS;
  const reached = hasReachedAll ? others : others.filter(bankTest(left, evidence));
  main.differences = [
    ...main.differences,
    ...reached.flatMap((id) => left.take(id, SHARED_OUT)),
    ...left.take(null, ['bankedKwh']),
  ];

  // Potencia autoabastecida is a mean of the source's meter.
  const source = causes.find(({ differences }) => differences.some(({ code }) => code === 'sentKwh'));
  const demands = left
    .loadsWith(['supplyDemandKw'])
    .filter((id) => isShiftedInEveryPeriod(id, left, evidence.ours));
  if (source)
    source.differences = [
      ...source.differences,
      ...demands.flatMap((id) => left.take(id, ['supplyDemandKw'])),
    ];
}

/** The meters agree, and the energy is shared out in another way. */
function allocationAndBank(left: Untraced, evidence: Evidence): Traced[] {
  const { settled } = evidence;
  const loads = left.loadsWith(SHARED_OUT);
  const takeWithBank = (ids: string[]): Difference[] => [
    ...ids.flatMap((id) => left.take(id, SHARED_OUT)),
    ...left.take(null, ['bankedKwh']),
  ];

  if (isWheeledOtherwise(loads, evidence)) {
    // Where potencia autoabastecida passes the agreed capacity, it is the capacity that lowers the billing demand.
    const capped = loads.filter((id) => {
      const { load, selfSuppliedW } = settled.get(id) ?? {};
      return load?.capacityKw.lte(kwOf(selfSuppliedW!));
    });
    const differences = [
      ...takeWithBank(loads),
      ...capped.flatMap((id) => left.take(id, ['supplyDemandKw'])),
    ];
    return [{ kind: 'allocation', what: sentence.ofAllocation(loads, differences), differences }];
  }

  const couldBeBank = bankTest(left, evidence);
  const ofBank = loads.filter(couldBeBank);
  const rest = loads.filter((id) => left.of(id, SHARED_OUT).length > 0 && !couldBeBank(id));
  const gains = rest.map((id) => totalExcess(left.of(id), 'transportedKwh'));
  const [net, gross] = [gains.reduce((a, b) => a + b, 0), gains.reduce((a, b) => a + Math.abs(b), 0)];
  const groups = Math.abs(net) < CANCELLING_SHARE * gross ? [rest] : rest.map((id) => [id]);
  const causes = groups.map((ids): Traced => {
    const differences = ids.flatMap((id) => left.take(id, SHARED_OUT));
    return { kind: 'allocation', what: sentence.ofAllocation(ids, differences), differences };
  });
  const differences = takeWithBank(ofBank);
  return differences.length > 0
    ? [...causes, { kind: 'bank', what: sentence.ofBank(ofBank, differences), differences }]
    : causes;
}

/**
 * The demands beside `ENERGIA PORTEADA` and the faltante are taken before the bank, so only the allocation moves them.
 * They are evidence only where CFE takes them as we do, which the loads that agree show.
 */
function isWheeledOtherwise(loads: readonly string[], { ours, theirs }: Evidence): boolean {
  const differs = (id: string): boolean =>
    (['transported', 'uncovered'] as const).some((block) =>
      PERIODS.some(
        (period) =>
          Math.abs(theirs.loads.get(id)![block].kw[period] - ours.loads.get(id)![block].kw[period]) >
          TOLERANCE.kw,
      ),
    );
  const differing = new Set(loads);
  const agreeing = [...theirs.loads.keys()].filter((id) => !differing.has(id));
  return loads.some(differs) && (agreeing.length < MANY_LOADS || !agreeing.every(differs));
}

/** Whether some bank could have given a load's figures from the same faltante. */
function bankTest(left: Untraced, { ours, theirs, settled }: Evidence): (id: string) => boolean {
  const { toleranceKwh } = theirs;
  const faltanteOf = (id: string, period: Period): number =>
    settled.get(id)?.faltanteKwh[period].toNumber() ?? 0;
  const isPaidInPart = (id: string, period: Period): boolean =>
    coverageOf(faltanteOf(id, period), theirs.loads.get(id)!.uncovered.kwh[period], toleranceKwh) === 'some';
  // Where the meter differs, we do not know their faltante.
  const known = [...theirs.loads].flatMap(([id, { measured }]) =>
    PERIODS.every(
      (period) => Math.abs(measured.kwh[period] - ours.loads.get(id)!.measured.kwh[period]) <= toleranceKwh,
    )
      ? [id]
      : [],
  );
  const paidInPart = new Map(
    PERIODS.map((period) => [period, known.filter((id) => isPaidInPart(id, period)).length]),
  );
  const hasLotsLeft = sumOverPeriods(theirs.plant.banked.kwh) > toleranceKwh;
  const unpaidKwh = totalExcess(
    left.loadsWith(SHARED_OUT).flatMap((id) => left.of(id)),
    'uncoveredKwh',
  );
  const isKeptInBank = isRoughlyOne(totalExcess(left.of(null), 'bankedKwh') / unpaidKwh);

  return (id) =>
    left.of(id, SHARED_OUT).every(({ period }) => {
      const [transported, normal, uncovered] = SHARED_OUT.map((code) =>
        totalExcess(
          left.of(id).filter((each) => each.period === period),
          code,
        ),
      ) as [number, number, number];
      const isCompensation =
        uncovered !== 0 &&
        Math.max(Math.abs(normal - uncovered), Math.abs(normal + transported)) <= 2 * toleranceKwh;
      const isWithinFaltante =
        theirs.loads.get(id)!.uncovered.kwh[period!] <= faltanteOf(id, period!) + toleranceKwh;
      // A bank leaves no load short while it has lots, and runs out at one load only.
      const isOutOfTurn =
        (hasLotsLeft && uncovered > 0) || (isPaidInPart(id, period!) && paidInPart.get(period!)! > 1);
      return isCompensation && isWithinFaltante && (isKeptInBank || !isOutOfTurn);
    });
}

/** The measured demand agrees, so the potencia autoabastecida that was taken off it does not. */
function shares(left: Untraced, { ours }: Evidence): Traced[] {
  const loads = left.loadsWith(['supplyDemandKw']);
  const shifted = new Set(loads.filter((id) => isShiftedInEveryPeriod(id, left, ours)));
  const groups = [[...shifted], ...loads.filter((id) => !shifted.has(id)).map((id) => [id])];
  return groups
    .filter((ids) => ids.length > 0)
    .map((ids) => {
      const differences = ids.flatMap((id) => left.take(id, ['supplyDemandKw']));
      return { kind: 'shares', what: sentence.ofShares(ids, differences), differences };
    });
}

/** Another share moves a load's demand in all the periods that have any. */
function isShiftedInEveryPeriod(id: string, left: Untraced, ours: MonthRows): boolean {
  const differences = left.of(id, ['supplyDemandKw']);
  // At the edge of the tolerance, rounding shows a shift in some periods and hides it in others.
  if (differences.every((each) => Math.abs(excessOf(each)) <= 2 * TOLERANCE.kw)) return true;
  const { kw } = ours.loads.get(id)!.normal;
  return PERIODS.every(
    (period) => kw[period] <= TOLERANCE.kw || differences.some((each) => each.period === period),
  );
}

/** The total follows its rows. Where it does not, or where it lacks loads, that is a cause of its own. */
function totals(causes: readonly Traced[], left: Untraced, { theirs }: Evidence): Traced[] {
  const own: Difference[] = [];
  for (const total of left.take(null)) {
    const movedKwh = ({ differences }: Traced): number =>
      differences.reduce(
        (kwh, each) =>
          kwh +
          (each.code === 'transportedKwh' && each.period === total.period ? Math.abs(excessOf(each)) : 0),
        0,
      );
    const gapKwh = Math.abs(total.theirs - transportedKwhOf(theirs, total.period!));
    const cause = largest(causes, movedKwh);
    const isOfRows =
      cause && (movedKwh(cause) > 0 || Math.abs(excessOf(total)) <= theirs.loads.size * theirs.toleranceKwh);
    if (isOfRows && gapKwh <= toleranceOfTotal(theirs, theirs.toleranceKwh)) cause.differences.push(total);
    else own.push(total);
  }
  return own.length > 0
    ? [{ kind: 'allocation', what: sentence.ofTotal(own, theirs.leftOut), differences: own }]
    : [];
}

function isRoughlyOne(ratio: number): boolean {
  return ratio > 0.5 && ratio < 2;
}

function largest<T>(items: readonly T[], sizeOf: (item: T) => number): T | undefined {
  let [best, size]: [T | undefined, number] = [undefined, -1];
  for (const item of items) {
    const own = Math.abs(sizeOf(item));
    if (own > size) [best, size] = [item, own];
  }
  return best;
}
