import { amountOf, type AuditAddendum, byPeriod, escalatorFor, supplyOf } from '@porteo/regulation';
import { priceEnergy } from './energy';
import { sociosByLoad } from './settle';

/** The `SOCIO_ENERGY` lines that the quantities of CFE's statement give. */
export const socioChargesOf: AuditAddendum = (timeline, loads, prices) => {
  const [owners, escalate] = [sociosByLoad(timeline.terms), escalatorFor(timeline.month, prices)];
  return loads.flatMap((load) => {
    const socio = owners.get(load.point.id);
    if (!socio) return [];
    const quantities = {
      supply: supplyOf(timeline, load),
      measuredKwh: load.measuredKwh,
      measuredDemandKw: load.measuredDemandKw,
      transportedKwh: byPeriod((period) => load.wheeledKwh[period].plus(load.compensatedKwh[period])),
      normalSupply: load.charges.map((charge) => ({ code: charge.code, amount: amountOf(charge) })),
    };
    return [priceEnergy(socio, quantities, prices, escalate).charge];
  });
};
