import { Decimal } from '@porteo/kernel';
import type { Flows } from '../intervals/allocate';
import type { Sums } from '../intervals/sums';
import { Prices } from '../prices/prices';
import type { Charge } from '../statement/lines';
import type { Finding, TransportRow } from '../statement/statement';
import { conexosCharges } from './contract-charges';
import { distributionCharges, type SuppliedLoad } from './distribution';
import type { Escalate } from './escalate';
import { marketMonthOf } from './market';
import { plantFactorScale } from './plant-factor';
import { stampCharges, stampedKwh } from './stamp';
import { type BilledTransport, billedTransport, transmissionCharges } from './transmission';

export interface Wheeling {
  /** ETPR */
  billedKwh: Decimal;
  transport?: TransportRow[];
  charges: Charge[];
  findings: Finding[];
}

/** What the permisionario pays for the use of the network: under its convenio, or the market charge that replaces it. */
export function wheelingOf(
  flows: Flows,
  sums: Sums,
  loads: readonly SuppliedLoad[],
  prices: Prices,
  escalate: Escalate,
): Wheeling {
  const { timeline } = flows;
  const { contract, terms, month } = timeline;
  const market = marketMonthOf(contract, month);
  const { etpr, table }: Partial<BilledTransport> =
    terms.convenio.kind === 'stamp' ? {} : billedTransport(timeline, loads);
  const underConvenio = (): Charge[] => {
    if (!etpr) return stampCharges(timeline, loads, escalate);
    const byPlantFactor = plantFactorScale(timeline, sums);
    return [
      ...transmissionCharges(timeline, etpr, escalate, byPlantFactor),
      ...loads.flatMap((load) => distributionCharges(timeline, load, prices, escalate, byPlantFactor)),
    ];
  };
  const conexos = (): Charge[] => conexosCharges(flows, loads, prices);
  return {
    billedKwh: etpr?.value ?? stampedKwh(timeline, loads),
    transport: table,
    charges: [
      ...market.remainderOf(underConvenio),
      ...market.charges,
      // Interpretation `marketChargeReplaces`.
      ...(terms.interpretations.marketChargeReplaces === 'convenio'
        ? conexos()
        : market.remainderOf(conexos)),
    ],
    findings: market.findings,
  };
}
