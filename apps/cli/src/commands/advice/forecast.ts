import {
  type Flow,
  FLOWS,
  type Forecast,
  forecast,
  Forecaster,
  type LotOutlook,
  parseGwh,
  settleHistory,
} from '@porteo/advice';
import { Decimal, type Month, sum } from '@porteo/kernel';
import { grouped, nameOf } from '@porteo/messages';
import { columns } from '../../terminal/columns';
import { jsonText, language, say } from '../../terminal/language';
import { progress } from '../../terminal/progress';
import { withCaseHistory } from './case-history';
import { adviceTable, bullets, mwh, print, wholePesos, word } from './report';

export interface ForecastCommandOptions {
  through?: Month;
  gwh?: string;
  asOf?: Month;
  lots: boolean;
  json?: boolean;
}

export async function forecastCase(path: string, options: ForecastCommandOptions): Promise<void> {
  const gwh = options.gwh === undefined ? undefined : parseGwh(options.gwh);
  const { result, socios } = await withCaseHistory(path, options.asOf, async (history) => ({
    socios: new Set(history.contract.allTerms().flatMap((terms) => terms.socios.map(({ id }) => id))),
    result: await forecast(new Forecaster(await settleHistory(history), { through: options.through, gwh }), {
      lots: options.lots,
      onLot: (done, total) => progress(say('progress-lots', { number: done + 1, total })),
    }),
  }));
  if (options.json) return print(jsonText(result));
  print(
    summaryOf(result),
    ...bullets('warnings', result.codedWarnings),
    ...FLOWS.map((flow) => monthsOf(result, flow, socios)),
    ...(result.lots ? [lotsOf(result.lots)] : []),
    ...bullets('assumed', result.codedAssumptions),
    `${say('cost-defined')} ${say('advice-stores-nothing')}`,
  );
}

function flowName(flow: Flow): string {
  return nameOf('flowYear', flow, language());
}

function summaryOf(result: Forecast): string {
  const row = (title: string, cell: (flow: Forecast[Flow]) => string): string[] => [
    title,
    ...FLOWS.map((flow) => cell(result[flow])),
  ];
  const totalOf = ({ months }: Forecast[Flow], field: 'deliveredKwh' | 'normalSupplyKwh'): string =>
    mwh(sum(months.map((month) => new Decimal(month[field]))).toString());
  const rows = [
    row(word('delivered-mwh'), (flow) => totalOf(flow, 'deliveredKwh')),
    row(word('normal-supply-mwh'), (flow) => totalOf(flow, 'normalSupplyKwh')),
    row(word('cost-pesos'), ({ cost }) => wholePesos(cost)),
    ...result.usual.yearEnds.flatMap(({ month }, place) => [
      row(say('year-end-carried', { month }), ({ yearEnds }) => mwh(yearEnds[place]!.carriedKwh)),
      row(say('year-end-sold', { month }), ({ yearEnds }) => mwh(yearEnds[place]!.soldKwh)),
      row(say('year-end-sale', { month }), ({ yearEnds }) => wholePesos(yearEnds[place]!.saleAmount)),
      row(say('year-end-lapsed', { month }), ({ yearEnds }) => mwh(yearEnds[place]!.lapsedKwh)),
    ]),
  ];
  return `${say('forecast-title', result)}\n${columns(['', ...FLOWS.map(flowName)], rows)}`;
}

function monthsOf(result: Forecast, flow: Flow, socios: ReadonlySet<string>): string {
  const kindOf = (payer: string): string =>
    ['permisionario', 'suministrador'].includes(payer) ? payer : socios.has(payer) ? 'socios' : 'loads';
  const kinds = [
    'permisionario',
    'loads',
    'suministrador',
    ...(socios.size > 0 ? (['socios'] as const) : []),
  ] as const;
  const rows = result[flow].months.map((month) => [
    month.month,
    ...[month.deliveredKwh, month.wheeledKwh, month.compensatedKwh, month.normalSupplyKwh, month.bankKwh].map(
      mwh,
    ),
    ...kinds.map((kind) => {
      const own = month.amounts.filter(({ payer }) => kindOf(payer) === kind);
      return wholePesos(sum(own.map(({ amount }) => new Decimal(amount))).toString());
    }),
  ]);
  const header = ['month', 'delivered', 'wheeled', 'compensated', 'normal-supply', 'bank', ...kinds] as const;
  return `${say('forecast-months-title', { flow })}\n${adviceTable(header, rows)}`;
}

function lotsOf(lots: readonly LotOutlook[]): string {
  if (lots.length === 0) return say('forecast-no-lots');
  const rows = lots.map((lot) => [
    `${lot.month} ${lot.period}`,
    grouped(new Decimal(lot.kwh).toFixed(0)),
    new Decimal(lot.usual.usedKwh).div(lot.kwh).times(100).toFixed(0),
    lot.saleValue === null ? '' : wholePesos(lot.saleValue),
    ...FLOWS.map((flow) => wholePesos(lot[flow].worth)),
    word(lot.carried ? 'carried' : lot.advice),
  ]);
  const header = [
    'lot',
    'kwh',
    'used-percent',
    'sell-now',
    'kept-dry',
    'kept-usual',
    'kept-wet',
    'advice',
  ] as const;
  return `${say('forecast-lots-title')}\n${adviceTable(header, rows)}\n${say('forecast-lots-method')}`;
}
