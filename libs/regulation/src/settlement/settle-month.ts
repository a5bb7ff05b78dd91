import {
  type Decimal,
  type Fault,
  firstDayOf,
  INTERVAL_MS,
  kwhText,
  lengthOf,
  type Month,
  ZERO,
} from '@porteo/kernel';
import { sentenceList } from '@porteo/messages';
import type { MeterReadings } from '@porteo/metering';
import { Bank } from '../bank/bank';
import { compensated, runBankMonth } from '../bank/run-month';
import { soldLots } from '../bank/sell';
import { saleValue, Valuation } from '../bank/value';
import { type AgreedLine, withAgreedAmounts } from '../billing/agreed';
import { statementDueDate } from '../billing/documents';
import { administrationCharges, emergencyCharges, startUpCharges } from '../charges/contract-charges';
import type { SuppliedLoad } from '../charges/distribution';
import { escalatorFor } from '../charges/escalate';
import { normalSupply } from '../charges/normal-supply';
import { oneOffCharges } from '../charges/one-off';
import { supplyOf } from '../charges/supply';
import { tariffFindings } from '../charges/tariff-findings';
import { wheelingOf } from '../charges/wheeling';
import type { Contract } from '../contract/contract';
import { pointEndMs } from '../contract/service';
import type { Load, Terms } from '../contract/terms';
import { allocate, type Flows } from '../intervals/allocate';
import { type Measured, measureSoFar, measureWhole } from '../intervals/measure';
import { quantitiesOf } from '../intervals/quantities';
import { selfSuppliedW } from '../intervals/self-supply';
import { type Sums, sumsOf } from '../intervals/sums';
import { timelineOf } from '../intervals/timeline';
import { noticeFindings } from '../notice-periods/short-notice';
import { type PriceBook, Prices } from '../prices/prices';
import type { Balances, MonthlyDemand } from '../statement/balances';
import { demandsInWindow } from '../statement/demand-window';
import { type Charge, linesOf } from '../statement/lines';
import type { Finding, Provisional, Statement } from '../statement/statement';
import { loadFigures, sourceFigures } from './figures';
import { capacityFindings, lowDemandFindings, reactiveFindings } from './findings';

export interface MonthInputs {
  month: Month;
  readings: MeterReadings;
  prices: PriceBook;
  /** Instead of refusing, stop at the first gap, and take the last known price for one that is not published. */
  provisional?: boolean;
  /** In the order agreed. */
  agreed?: readonly AgreedLine[];
  /** Is told of each missing price, instead of a refusal. The figures are then worthless: this is only for a check. */
  onMissingPrice?: (fault: Fault) => void;
}

export interface SettledMonth {
  statement: Statement;
  closing: Balances;
  /** The 5-minute detail behind the statement. */
  flows: Flows;
  /** What `advanceBank` goes on from. */
  sums: Sums;
}

/** A month as the regulation leaves it, with what a private agreement needs to be priced on top. */
export interface RegulatedMonth {
  statement: Statement;
  flows: Flows;
  /** By priority, and then the local load. */
  loads: readonly SuppliedLoad[];
  /** The month's own, so that one refusal names every missing price and a preview lists every assumed one. */
  prices: Prices;
}

/** Gives the statement with what private agreements add to it. */
export type Addendum = (month: RegulatedMonth) => Statement;

/** What a month with any interval in service adds to the charges before normal operation. */
interface Service {
  loads: SuppliedLoad[];
  billedTransportKwh: Decimal;
  transport?: Statement['transport'];
  charges: Charge[];
  findings: Finding[];
  demands: MonthlyDemand[];
}

/**
 * The one calculation. It serves the close, the preview, the running bank, the adjustment and the what-if.
 * It gives the regulation's lines; `settleWithSocios` of @porteo/socios calls it with the addendum that gives the socios'.
 * @throws Refusal naming the readings or the prices that are missing.
 */
export function settleMonth(
  contract: Contract,
  inputs: MonthInputs,
  opening: Balances,
  addendum?: Addendum,
): SettledMonth {
  const { month, provisional } = inputs;
  const measured = (provisional ? measureSoFar : measureWhole)(timelineOf(contract, month), inputs.readings);
  const flows = allocate(measured);
  const { terms, service: inService } = flows.timeline;
  const prices = new Prices(inputs.prices, contract.clock, provisional, inputs.onMissingPrice);
  const bank = new Bank(opening);
  const ownW = selfSuppliedW(flows);
  const sums = sumsOf(flows, measured.completeUntil);

  const service: Service =
    lengthOf(inService) > 0
      ? settleService({ flows, sums, ownW, bank, prices, opening })
      : { loads: [], billedTransportKwh: ZERO, charges: [], findings: [], demands: opening.demands };
  const charges = [...startUpCharges(flows, prices), ...oneOffCharges(flows.timeline), ...service.charges];

  const regulated: Statement = {
    contract: contract.id,
    month,
    source: sourceFigures(flows, sums, ownW),
    loads: Object.fromEntries(service.loads.map((load) => [load.point.id, loadFigures(load)])),
    billedTransportKwh: kwhText(service.billedTransportKwh),
    ...(service.transport && { transport: service.transport }),
    bank: bank.figures(),
    lines: withAgreedAmounts(linesOf(charges, terms), inputs.agreed ?? []),
    findings: [...service.findings, ...noticeFindings(contract, month)],
    meters: [measured.source, ...measured.loads].flatMap((power) => power.meters),
    statementDueDate: statementDueDate(terms, month),
  };
  const whole = addendum?.({ statement: regulated, flows, loads: service.loads, prices }) ?? regulated;
  prices.throwIfMissing();

  const statement = Object.assign({ contract: contract.id, month }, provisionalOf(measured, prices), whole);
  return { statement, closing: { ...bank.balances(), demands: service.demands }, flows, sums };
}

interface ServiceInputs {
  flows: Flows;
  sums: Sums;
  ownW: number;
  bank: Bank;
  prices: Prices;
  opening: Balances;
}

function settleService({ flows, sums, ownW, bank, prices, opening }: ServiceInputs): Service {
  const { timeline } = flows;
  const { contract, terms, month } = timeline;
  const valuation = new Valuation(contract, prices);
  const escalate = escalatorFor(month, prices);

  const { shortfalls, unreturnedKwh } = runBankMonth(bank, timeline, sums, valuation);
  const loads = quantitiesOf(flows, sums, ownW)
    .map((load, index) => compensated(load, shortfalls[index]!))
    .map((load) => ({ ...load, ...normalSupply(supplyOf(timeline, load), prices) }));

  const wheeling = wheelingOf(flows, sums, loads, prices, escalate);
  const charges: Charge[] = [
    ...wheeling.charges,
    ...administrationCharges(terms, escalate),
    ...emergencyCharges(flows, unreturnedKwh, prices, valuation),
    {
      code: 'PES',
      figure: saleValue(soldLots(bank), ({ month, period }) => valuation.meanCtcp(month, period)),
    },
    ...loads.flatMap((load) => load.charges),
  ];

  const measuredNow = loads.flatMap(({ load, demandKw }) =>
    load && isServedAllMonth(terms, load, month) ? [{ point: load.id, month, kw: `${demandKw}` }] : [],
  );
  const demands = demandsInWindow(terms, month, [...opening.demands, ...measuredNow]);
  const findings = [
    ...(sums.intervals === timeline.intervals ? lowDemandFindings(terms, month, demands) : []),
    ...capacityFindings(flows),
    ...wheeling.findings,
    ...reactiveFindings(flows),
    ...tariffFindings(
      loads.map(({ point: { tariff, region } }) => ({ month, tariff, region })),
      prices,
    ),
  ];
  return {
    loads,
    billedTransportKwh: wheeling.billedKwh,
    transport: wheeling.transport,
    charges,
    findings,
    demands,
  };
}

/** Only such a month enters the load's six-month window. */
function isServedAllMonth(terms: Terms, load: Load, month: Month): boolean {
  return (
    (load.supplyStart ?? '') <= firstDayOf(month) && pointEndMs(terms, load) >= terms.clock.spanOf(month).toMs
  );
}

function provisionalOf(
  { timeline, completeUntil }: Measured,
  { assumed }: Prices,
): { provisional?: Provisional } {
  const complete = completeUntil === timeline.intervals;
  if (complete && assumed.length === 0) return {};
  const until = timeline.terms.clock.format(timeline.span.fromMs + completeUntil * INTERVAL_MS);
  return { provisional: { until, complete, ...sentenceList('assumedPrices', assumed) } };
}
