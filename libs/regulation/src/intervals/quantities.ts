import { type Decimal, energyKwh, ZERO } from '@porteo/kernel';
import { type ByPeriod, byPeriod, totalOf } from '../calendar/periods';
import type { Load, Point } from '../contract/terms';
import type { Flows, LoadFlows } from './allocate';
import { type Schedule, scheduleOf } from './schedule';
import { billingProfile, selfSuppliedShares } from './self-supply';
import { demandKw, demandKwByPeriod, kwhOf, sumW, sumWByPeriod } from './series';
import { lossRateOf } from './share';
import { faltanteKwhOf, type LoadSums, type Sums } from './sums';

/** A load's month, rounded as the statement prints it. Every later step works from these figures. */
export interface LoadQuantities {
  point: Point;
  /** Absent for the local load. */
  load?: Load;
  schedule: Schedule;
  lossRate: Decimal;
  measuredKwh: ByPeriod<Decimal>;
  wheeledKwh: ByPeriod<Decimal>;
  faltanteKwh: ByPeriod<Decimal>;
  complementariaKwh: ByPeriod<Decimal>;
  kvarh?: Decimal;
  selfSuppliedW: number;
  demandKw: number;
  /** DP, DS, DI and DB. */
  profileDemandKw: ByPeriod<number>;
}

/** The loads by priority, and then the local load if it is declared or drew any power. */
export function quantitiesOf(flows: Flows, sums: Sums, selfSuppliedW: number): LoadQuantities[] {
  const { terms, intervals } = flows.timeline;
  const shareOf = selfSuppliedShares(selfSuppliedW, terms);
  const scratchW = new Float64Array(intervals);
  const loads = flows.loads.map((load, index) =>
    ofLoad(flows, load, sums.loads[index]!, shareOf(load.load), scratchW),
  );
  const local = ofLocalLoad(flows, sums);
  return terms.source.localLoadKw.gt(0) || totalOf(local.faltanteKwh).gt(0) ? [...loads, local] : loads;
}

function ofLoad(
  { timeline }: Flows,
  flows: LoadFlows,
  sums: LoadSums,
  selfSuppliedW: number,
  scratchW: Float64Array,
): LoadQuantities {
  const { load, power } = flows;
  const schedule = scheduleOf(timeline.terms, timeline.month, load);
  const { committedW: committed, wheeledW: wheeled } = sums;
  const measured = flows.measuredW === flows.committedW ? committed : sumWByPeriod(flows.measuredW, schedule);
  return {
    point: load,
    load,
    schedule,
    lossRate: lossRateOf(timeline.terms, load),
    measuredKwh: kwhOf(measured),
    wheeledKwh: kwhOf(wheeled),
    faltanteKwh: faltanteKwhOf(sums),
    complementariaKwh: byPeriod((period) => energyKwh(measured[period] - committed[period])),
    kvarh: power.vars && energyKwh(sumW(power.vars)),
    selfSuppliedW,
    demandKw: demandKw(flows.measuredW),
    profileDemandKw: demandKwByPeriod(billingProfile(flows, selfSuppliedW, scratchW), schedule),
  };
}

/** F-H II.3: all that the local load takes from the grid is faltante. */
function ofLocalLoad({ timeline, localFaltanteW, sourceVars }: Flows, sums: Sums): LoadQuantities {
  // Interpretation `localLoadPowerFactor`.
  const vars = timeline.terms.interpretations.localLoadPowerFactor ? sourceVars : undefined;
  const schedule = scheduleOf(timeline.terms, timeline.month);
  const faltanteKwh = kwhOf(sums.localFaltanteW);
  const none = byPeriod(() => ZERO);
  return {
    point: timeline.terms.source,
    schedule,
    lossRate: ZERO,
    measuredKwh: faltanteKwh,
    wheeledKwh: none,
    faltanteKwh,
    complementariaKwh: none,
    kvarh: vars && energyKwh(sumW(vars.filter((_, interval) => localFaltanteW[interval]! > 0))),
    selfSuppliedW: 0,
    demandKw: demandKw(localFaltanteW),
    profileDemandKw: demandKwByPeriod(localFaltanteW, schedule),
  };
}
