import { daysInMonth, sum, walkDays } from '@porteo/kernel';
import { findLoad, type Flows, type KwhByPeriod } from '@porteo/regulation';
import {
  LOAD_ENERGIES,
  type LoadEnergy,
  loadsOf,
  monthlyEnergiesOf,
  periodsOf,
  SOURCE_ENERGIES,
  totalKwh,
} from '../report/energies';
import { partyLabel, pointLabel } from '../report/parties';
import type { MonthReport } from '../report/report';
import { numberText } from '../spanish/format';
import { energyName, periodName } from '../spanish/names';
import { barChart, CHART_HEIGHT, type Series } from './bar-chart';
import type { Pages } from './pages';
import { figure, groupRow, type Row, table, text } from './table';
import { tiles, TILES_HEIGHT } from './tiles';

const INTERVAL_WATTS_PER_KWH = 12_000;

/** The month at a glance: its totals, and a bar for each day. */
export function monthAtAGlance(pages: Pages, report: MonthReport): void {
  const series = dailySeries(report.flows);
  pages.section('La energía del mes', TILES_HEIGHT + CHART_HEIGHT + 24);
  energyTiles(pages, report);
  if (!series.some(({ values }) => values.some(Boolean)))
    return pages.paragraph('No hubo energía en el periodo.');
  barChart(
    pages,
    series[0]!.values.map((_, day) => String(day + 1)),
    series,
  );
  pages.note(
    'Por día. Arriba, el destino de la energía de la central; abajo, la que las cargas tomaron del suministrador, antes de compensar.',
  );
}

function energyTiles(pages: Pages, report: MonthReport): void {
  const { source } = report.statement;
  const ofLoads = (energy: LoadEnergy): KwhByPeriod[] => loadsOf(report).map((load) => load[energy]);
  const totals = Object.entries({
    deliveredKwh: [source.deliveredKwh],
    wheeledKwh: ofLoads('wheeledKwh'),
    sobranteKwh: [source.sobranteKwh],
    faltanteKwh: ofLoads('faltanteKwh'),
    compensatedKwh: ofLoads('compensatedKwh'),
    complementariaKwh: ofLoads('complementariaKwh'),
  });
  tiles(
    pages,
    totals.map(([energy, parts]) => [
      `${energyName(energy)}, MWh`,
      numberText(sum(parts.map(totalKwh)).div(1000), 1),
    ]),
  );
}

function dailySeries(flows: Flows): Series[] {
  const { terms, month, span, intervals } = flows.timeline;
  const dayOf = new Uint8Array(intervals);
  walkDays(span, terms.clock, (date) => (from, to) => dayOf.fill(Number(date.slice(8)) - 1, from, to));
  const daily = (plus: Float64Array[], minus: Float64Array[] = []): number[] => {
    const totalsW = Array<number>(daysInMonth(month)).fill(0);
    for (const watts of plus) for (let i = 0; i < intervals; i++) totalsW[dayOf[i]!]! += watts[i]!;
    for (const watts of minus) for (let i = 0; i < intervals; i++) totalsW[dayOf[i]!]! -= watts[i]!;
    return totalsW.map((total) => total / INTERVAL_WATTS_PER_KWH);
  };
  // One load at a time: a large contract's series are unpacked when they are read.
  const [measured, committed] = [new Float64Array(intervals), new Float64Array(intervals)];
  for (const { measuredW, committedW } of flows.loads)
    for (let i = 0; i < intervals; i++) {
      measured[i]! += measuredW[i]!;
      committed[i]! += committedW[i]!;
    }
  return [
    { name: 'Porteada', color: '#1f5f8f', values: daily([flows.wheeledW]) },
    { name: 'Pérdidas', color: '#c3cad1', values: daily([flows.lossesW]) },
    { name: 'Emergencia', color: '#4b2c6f', values: daily([flows.requestedW, flows.undeliverableW]) },
    { name: 'Sobrante', color: '#7cc6b4', values: daily([flows.sobranteW]) },
    { name: 'De pruebas', color: '#66727e', values: daily([flows.testW]) },
    {
      name: 'Faltante',
      color: '#f0a94b',
      values: daily([flows.wheeledW], [committed, flows.localFaltanteW]),
    },
    { name: 'Complementaria', color: '#9c3d1c', values: daily([committed], [measured]) },
  ];
}

export function energies(pages: Pages, report: MonthReport): void {
  const { terms, statement } = report;
  const { source } = statement;
  const periods = periodsOf(statement);
  const row = (energy: string, kwh: KwhByPeriod): string[] => [
    energyName(energy),
    ...periods.map((period) => numberText(kwh[period] ?? 0, 3)),
    numberText(totalKwh(kwh), 3),
  ];
  const monthly = Object.entries(monthlyEnergiesOf(statement))
    .filter(([, kwh]) => Number(kwh) > 0)
    .map(([energy, kwh]) => [energyName(energy), ...periods.map(() => ''), numberText(kwh, 3)]);
  const rows: (Row | string[])[] = [
    groupRow(`Punto de interconexión: ${pointLabel(terms, source.id)}`, 3),
    ...SOURCE_ENERGIES.map((energy) => row(energy, source[energy])),
    ...monthly,
    ...loadsOf(report).flatMap((load) => [
      groupRow(partyLabel(terms, load.id), LOAD_ENERGIES.length),
      ...LOAD_ENERGIES.map((energy) => row(energy, load[energy])),
    ]),
  ];
  pages.section('Energías por punto y periodo', 90);
  table(
    pages,
    [
      text('kWh'),
      ...[...periods.map((period) => periodName(period)), 'Total'].map((name) => figure(name, 74)),
    ],
    rows,
  );
  pages.note(
    `Suministro normal = faltante − compensada + complementaria. Energía porteada que se factura (ETPR): ${numberText(statement.billedTransportKwh, 3)} kWh.`,
  );
  demands(pages, report);
}

function demands(pages: Pages, report: MonthReport): void {
  const { terms, statement } = report;
  const { source } = terms;
  const rows = loadsOf(report).map(({ id, demandKw, selfSuppliedKw, billingDemandKw }) => {
    const { tariff, capacityKw } = findLoad(terms, id) ?? {
      ...source,
      capacityKw: source.localLoadKw,
    };
    return [
      partyLabel(terms, id),
      tariff,
      numberText(capacityKw),
      numberText(demandKw),
      numberText(selfSuppliedKw, 3),
      numberText(billingDemandKw),
    ];
  });
  const { demandKw, selfSuppliedKw } = statement.source;
  pages.heading('Potencias y demandas, en kW');
  table(
    pages,
    [
      text('Punto'),
      text('Tarifa', 52),
      ...['Convenida', 'Demanda medida', 'Autoabastecida', 'Demanda facturable'].map((name) =>
        figure(name, 68),
      ),
    ],
    [
      [
        pointLabel(terms, source.id),
        source.tariff,
        numberText(source.capacityKw),
        numberText(demandKw),
        numberText(selfSuppliedKw, 3),
        '',
      ],
      ...rows,
    ],
  );
}
