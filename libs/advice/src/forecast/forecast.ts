import { Decimal, kwhText, type Month, pesosText, sum } from '@porteo/kernel';
import { type SentenceList, sentenceList } from '@porteo/messages';
import { type KwhByPeriod, type LoadFigures, type Statement, yearEndOf } from '@porteo/regulation';
import { bankValue } from '../history/bank-value';
import { bankLeft, billedByPayer, billedCost, costOf } from '../history/cost';
import { type SettledHistory, settleHistory } from '../history/history';
import type { Flow } from './flows';
import type { Forecaster } from './forecaster';
import { longEnoughForLots, type LotOutlook, lotOutlook } from './lots';

export interface ForecastMonth {
  month: Month;
  deliveredKwh: string;
  measuredKwh: string;
  wheeledKwh: string;
  sobranteKwh: string;
  faltanteKwh: string;
  compensatedKwh: string;
  normalSupplyKwh: string;
  soldKwh: string;
  /** At the month's end. */
  bankKwh: string;
  /** Each invoice's subtotal. */
  amounts: { payer: string; amount: string }[];
  /** What the permisionario and the loads pay the suministrador, less what it pays them. */
  billed: string;
}

/** What the end of a bank year does to the bank. */
export interface ForecastYearEnd {
  month: Month;
  carriedKwh: string;
  /** With anything that a notice sells in that month. */
  soldKwh: string;
  saleAmount: string;
  lapsedKwh: string;
}

export interface FlowForecast {
  months: ForecastMonth[];
  yearEnds: ForecastYearEnd[];
  /** What the bank that is left would sell for. */
  bankValue: string;
  cost: string;
}

export interface Forecast
  extends Record<Flow, FlowForecast>, SentenceList<'assumptions'>, SentenceList<'warnings'> {
  from: Month;
  through: Month;
  /** The lots in the bank today. Null where they were not asked for. */
  lots: LotOutlook[] | null;
}

export interface ForecastProgress {
  /** Each lot costs up to three more runs of the months. */
  lots?: boolean;
  onLot?: (done: number, total: number) => void;
}

export async function forecast(
  forecaster: Forecaster,
  { lots = true, onLot }: ForecastProgress = {},
): Promise<Forecast> {
  const settled = await byFlow((flow) => settleHistory(forecaster.ahead(flow)));
  const today = lots ? settled.usual.history.opening.lots : [];
  const outlooks: LotOutlook[] = [];
  if (today.length > 0) {
    const kept = await byFlow((flow) => longEnoughForLots(forecaster, flow, settled[flow]));
    for (const lot of today) {
      onLot?.(outlooks.length, today.length);
      outlooks.push(await lotOutlook(lot, kept));
    }
  }
  return {
    from: forecaster.months[0]!,
    through: forecaster.months.at(-1)!,
    dry: flowForecastOf(settled.dry),
    usual: flowForecastOf(settled.usual),
    wet: flowForecastOf(settled.wet),
    lots: lots ? outlooks : null,
    ...sentenceList('assumptions', forecaster.assumptions),
    ...sentenceList('warnings', forecaster.warnings),
  };
}

async function byFlow<T>(work: (flow: Flow) => Promise<T>): Promise<Record<Flow, T>> {
  return { dry: await work('dry'), usual: await work('usual'), wet: await work('wet') };
}

function flowForecastOf(settled: SettledHistory): FlowForecast {
  const { history, statements } = settled;
  return {
    months: statements.map(monthFiguresOf),
    yearEnds: statements
      .filter(({ month }) => yearEndOf(history.contract.termsIn(month), month) === month)
      .map(({ month, bank, lines }) => ({
        month,
        carriedKwh: totalKwh(bank.lots.map(({ kwh }) => kwh)),
        soldKwh: bank.soldKwh,
        saleAmount: lines.find(({ code }) => code === 'PES')?.amount ?? '0.00',
        lapsedKwh: bank.lapsedKwh,
      })),
    bankValue: pesosText(bankValue(bankLeft(settled))),
    cost: pesosText(costOf(settled)),
  };
}

export function monthFiguresOf(statement: Statement): ForecastMonth {
  const { month, source, loads, bank } = statement;
  const ofLoads = (pick: (load: LoadFigures) => KwhByPeriod): string =>
    totalKwh(Object.values(loads).flatMap((load) => Object.values(pick(load))));
  return {
    month,
    deliveredKwh: totalKwh(Object.values(source.deliveredKwh)),
    measuredKwh: ofLoads((load) => load.measuredKwh),
    wheeledKwh: ofLoads((load) => load.wheeledKwh),
    sobranteKwh: totalKwh(Object.values(source.sobranteKwh)),
    faltanteKwh: ofLoads((load) => load.faltanteKwh),
    compensatedKwh: ofLoads((load) => load.compensatedKwh),
    normalSupplyKwh: ofLoads((load) => load.normalSupplyKwh),
    soldKwh: bank.soldKwh,
    bankKwh: totalKwh(bank.lots.map(({ kwh }) => kwh)),
    amounts: [...billedByPayer(statement)].map(([payer, amount]) => ({ payer, amount: pesosText(amount) })),
    billed: pesosText(billedCost([statement])),
  };
}

function totalKwh(figures: readonly string[]): string {
  return kwhText(sum(figures.map((kwh) => new Decimal(kwh))));
}
