import { Decimal, energyKwh } from '@porteo/kernel';
import type { LoadFigures, Period } from '@porteo/regulation';
import { withLocalLoadOnly } from '../report/condensed';
import {
  LOAD_ENERGIES,
  type LoadEnergy,
  loadsOf,
  monthlyEnergiesOf,
  periodsOf,
  SOURCE_ENERGIES,
} from '../report/energies';
import { pointName } from '../report/parties';
import type { MonthReport } from '../report/report';
import { hasManyLoads } from '../report/size';
import { energyName, periodName } from '../spanish/names';
import type { Detail, Series } from './detail';
import {
  type Cell,
  column,
  FIRST_ROW,
  formula,
  type Formula,
  type Sheet,
  sumsByKey,
  type Table,
} from './sheet';

/** Each energy of the statement, beside the same energy summed again from the detail or the bank's movements. */
export function energiesSheet(report: MonthReport, detail: Detail): Table {
  const { terms, statement } = report;
  const periods = periodsOf(statement);
  const rows: Cell[][] = [];
  const add = (
    id: string,
    energy: string,
    period: Period | undefined,
    kwh: string | undefined,
    redo: (at: number) => Formula,
  ): void => {
    const at = FIRST_ROW + rows.length;
    const redone = redo(at);
    const difference = formula(`ROUND(F${at}-E${at},3)`, new Decimal(redone.result).minus(kwh ?? 0));
    const when = period ? periodName(period) : 'Todo el mes';
    rows.push([
      id,
      pointName(terms, id) ?? null,
      energyName(energy),
      when,
      Number(kwh ?? 0),
      redone,
      difference,
    ]);
  };

  const { source } = statement;
  const compensated = compensationsOf(report);
  for (const period of periods) {
    for (const energy of SOURCE_ENERGIES) {
      add(source.id, energy, period, source[energy][period], (at) =>
        summed(detail.of(source.id, energy)!, at, period),
      );
    }
  }
  for (const [energy, kwh] of Object.entries(monthlyEnergiesOf(statement))) {
    add(source.id, energy, undefined, kwh, (at) => summed(detail.of(source.id, energy)!, at));
  }
  for (const load of loadsOf(hasManyLoads(terms) ? withLocalLoadOnly(report) : report)) {
    // All that the local load takes is faltante.
    const energies = LOAD_ENERGIES.filter((energy) => load.id !== source.id || !NOT_LOCAL.includes(energy));
    for (const period of periods) {
      for (const energy of energies) {
        add(load.id, energy, period, load[energy][period], (at) => {
          if (energy === 'compensatedKwh') return compensated(load.id, period);
          if (energy === 'normalSupplyKwh') return supplied(load, period, energies, at);
          return summed(detail.of(load.id, energy)!, at, period);
        });
      }
    }
  }
  return { name: 'Energías', columns: ENERGY_COLUMNS, rows };
}

const NOT_LOCAL: LoadEnergy[] = ['measuredKwh', 'wheeledKwh', 'complementariaKwh'];

/** Σ watts / 12000, rounded to 0.001. Rounding to whole watt-hours first keeps a tie exact in binary. */
function summed(series: Series, at: number, period?: Period): Formula {
  const watts = period ? `SUMIF(${series.periodRange},D${at},${series.range})` : `SUM(${series.range})`;
  return formula(`ROUND(${watts}/12,0)/1000`, energyKwh(series.sumW(period)));
}

/** What the bank paid of a load's faltante in a period, summed from its movements. */
function compensationsOf({ statement: { bank } }: MonthReport): (id: string, period: Period) => Formula {
  const paid = sumsByKey(
    'Movimientos',
    'I',
    bank.movements,
    (each) => (each.kind === 'compensation' ? `${each.period} ${each.point}` : ''),
    (each) => (each.kind === 'compensation' ? each.compensatedKwh : '0'),
  );
  return (id, period) => {
    const { cells, total } = paid(`${period} ${id}`);
    return formula(`ROUND(${cells},3)`, total);
  };
}

/** For many loads: a row for each period in which a load has energy. The detail that gives its first four is not in the workbook. */
export function loadEnergiesSheet(report: MonthReport): Table {
  const { terms, statement } = report;
  const [periods, compensated] = [periodsOf(statement), compensationsOf(report)];
  const rows: Cell[][] = [];
  for (const load of loadsOf(report).filter(({ id }) => id !== terms.source.id))
    for (const period of periods) {
      const kwh = LOAD_ENERGIES.map((energy) => Number(load[energy][period] ?? 0));
      if (!kwh.some(Boolean)) continue;
      const [, , faltante, complementaria, paid, normal] = kwh as [
        number,
        number,
        number,
        number,
        number,
        number,
      ];
      const [at, redone] = [FIRST_ROW + rows.length, compensated(load.id, period)];
      const difference = Math.abs(faltante + complementaria - paid - normal) + Math.abs(redone.result - paid);
      rows.push([
        load.id,
        pointName(terms, load.id) ?? null,
        periodName(period),
        ...kwh,
        redone,
        formula(`ROUND(ABS(F${at}+G${at}-H${at}-I${at})+ABS(J${at}-H${at}),3)`, difference.toFixed(3)),
      ]);
    }
  const columns = [
    column('Punto', 14),
    column('Nombre del punto', 26),
    column('Periodo', 13),
    ...LOAD_ENERGIES.map((energy) => column(`${energyName(energy)} (kWh)`, 16, 'kwh')),
    column('Compensada según Movimientos (kWh)', 16, 'kwh'),
    column('Diferencia (kWh)', 12, 'kwh'),
  ];
  return { name: 'EnergíasPorCarga', columns, rows };
}

/** Faltante less compensated plus complementaria, which are the rows just above. */
function supplied(load: LoadFigures, period: Period, energies: LoadEnergy[], at: number): Formula {
  const cell = (energy: LoadEnergy): string =>
    energies.includes(energy)
      ? `E${at + energies.indexOf(energy) - energies.indexOf('normalSupplyKwh')}`
      : '0';
  const kwh = (energy: LoadEnergy): Decimal => new Decimal(load[energy][period] ?? 0);
  return formula(
    `ROUND(${cell('faltanteKwh')}-${cell('compensatedKwh')}+${cell('complementariaKwh')},3)`,
    kwh('faltanteKwh').minus(kwh('compensatedKwh')).plus(kwh('complementariaKwh')),
  );
}

const ENERGY_COLUMNS = [
  column('Punto', 14),
  column('Nombre del punto', 26),
  column('Energía', 34),
  column('Periodo', 13),
  column('En el estado de cuenta (kWh)', 18, 'kwh'),
  column('Sumada de nuevo (kWh)', 18, 'kwh'),
  column('Diferencia (kWh)', 12, 'kwh'),
];

export function demandsSheet(report: MonthReport): Sheet {
  const { terms, statement } = report;
  const { id, demandKw, selfSuppliedKw } = statement.source;
  const rows: Cell[][] = [
    [id, pointName(terms, id) ?? null, Number(demandKw), Number(selfSuppliedKw)],
    ...loadsOf(report).map((load) => [
      load.id,
      load.id === id ? 'Carga local' : (pointName(terms, load.id) ?? null),
      ...[load.demandKw, load.selfSuppliedKw, load.billingDemandKw].map(Number),
    ]),
  ];
  const columns = [
    column('Punto', 14),
    column('Nombre del punto', 26),
    column('Demanda medida (kW)', 16, 'whole'),
    column('Potencia autoabastecida (kW)', 16, 'kwh'),
    column('Demanda facturable (kW)', 16, 'whole'),
  ];
  return { name: 'Demandas', columns, rows };
}
