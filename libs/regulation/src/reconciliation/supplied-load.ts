import { Decimal, ZERO } from '@porteo/kernel';
import type { SuppliedLoad } from '../charges/distribution';
import { type ByPeriod, byPeriod, totalOf } from '../calendar/periods';
import { normalSupply } from '../charges/normal-supply';
import { supplyOf } from '../charges/supply';
import type { Load } from '../contract/terms';
import { scheduleOf } from '../intervals/schedule';
import { lossRateOf } from '../intervals/share';
import type { Timeline } from '../intervals/timeline';
import type { Prices } from '../prices/prices';
import type { Charge } from '../statement/lines';
import type { LoadRows } from './cfe-statement';

export type BilledLoad = SuppliedLoad & { charges: Charge[]; measuredDemandKw: ByPeriod<number> };

/**
 * A load's rows as the quantities that a settlement prices, with its normal supply billed. Without `load` it is the
 * local load. CFE does not tell wheeled from compensated energy; `faltanteKwh` does, where it is known.
 */
export function billedLoadOf(
  timeline: Timeline,
  prices: Prices,
  { load, rows, faltanteKwh }: { load?: Load; rows: LoadRows; faltanteKwh?: ByPeriod<Decimal> },
): BilledLoad {
  const { terms, month } = timeline;
  const [measuredKwh, normalSupplyKwh, transportedKwh, uncoveredKwh] = [
    rows.measured,
    rows.normal,
    rows.transported,
    rows.uncovered,
  ].map(({ kwh }) => byPeriod((period) => new Decimal(Math.max(kwh[period], 0)))) as Four<ByPeriod<Decimal>>;
  const knownFaltanteKwh = load ? (faltanteKwh ?? uncoveredKwh) : measuredKwh;
  const compensatedKwh = byPeriod((period) =>
    Decimal.max(knownFaltanteKwh[period].minus(uncoveredKwh[period]), 0),
  );
  // CFE writes 0 for a meter that gives no kvarh. Interpretation `localLoadPowerFactor`.
  const hasKvarh = rows.measured.kvarh > 0 && (load ?? terms.interpretations.localLoadPowerFactor);
  const quantities = {
    point: load ?? terms.source,
    load,
    schedule: scheduleOf(terms, month, load),
    lossRate: load ? lossRateOf(terms, load) : ZERO,
    measuredKwh,
    wheeledKwh: byPeriod((period) => transportedKwh[period].minus(compensatedKwh[period])),
    faltanteKwh: byPeriod((period) => uncoveredKwh[period].plus(compensatedKwh[period])),
    complementariaKwh: byPeriod((period) => normalSupplyKwh[period].minus(uncoveredKwh[period])),
    kvarh: hasKvarh ? new Decimal(rows.measured.kvarh) : undefined,
    selfSuppliedW: 0,
    demandKw: Math.max(...Object.values(rows.measured.kw)),
    profileDemandKw: byPeriod((period) => Math.max(rows.normal.kw[period], 0)),
    compensatedKwh,
    normalSupplyKwh,
    transportedKwh: totalOf(transportedKwh),
  };
  return {
    ...quantities,
    measuredDemandKw: rows.measured.kw,
    ...normalSupply(supplyOf(timeline, quantities), prices),
  };
}

type Four<T> = [T, T, T, T];

/** The local load is billed only where it is declared or drew any power. */
export function isBilled({ terms }: Timeline, id: string, rows: LoadRows): boolean {
  return (
    id !== terms.source.id ||
    terms.source.localLoadKw.gt(0) ||
    Object.values(rows.measured.kwh).some((kwh) => kwh > 0)
  );
}
