import { sum } from '@porteo/kernel';
import { type Movement, type Period, PERIODS } from '@porteo/regulation';
import { totalKwh } from '../report/energies';
import { lotBalancesOf, movementLabel } from '../report/lots';
import type { MonthReport } from '../report/report';
import { MAX_ROWS_LISTED } from '../report/size';
import { numberText, shortMonth } from '../spanish/format';
import { periodName } from '../spanish/names';
import { barChart, CHART_HEIGHT } from './bar-chart';
import { COLORS, type Pages } from './pages';
import { figure, listed, table, text } from './table';

const CHART_MONTHS = 13;
const PERIOD_COLORS: Record<Period, string> = {
  punta: '#9c3d1c',
  semipunta: '#f0a94b',
  intermedio: '#1f5f8f',
  base: '#a9cfe8',
};
const BALANCES = ['openingKwh', 'inKwh', 'outKwh', 'closingKwh'] as const;

function lotLabel({ month, period }: Movement['lot']): string {
  return `${shortMonth(month)}, ${period}`;
}

export function bank(pages: Pages, report: MonthReport): void {
  const { statement, earlier = [] } = report;
  const history = [...earlier.filter(({ month }) => month < statement.month), statement]
    .sort((a, b) => (a.month < b.month ? -1 : 1))
    .slice(-CHART_MONTHS);
  const hasChart = history.some(({ bank }) => bank.lots.length > 0);
  pages.section('Banco de energía', hasChart ? CHART_HEIGHT + 16 : 30);
  if (hasChart) {
    const series = PERIODS.map((period) => ({
      name: periodName(period),
      color: PERIOD_COLORS[period],
      values: history.map(({ bank }) =>
        bank.lots.reduce((kwh, lot) => kwh + (lot.period === period ? Number(lot.kwh) : 0), 0),
      ),
    }));
    barChart(
      pages,
      history.map(({ month }) => shortMonth(month)),
      series,
    );
    pages.note('Saldo del banco al cierre de cada mes, por periodo horario.');
  }
  lots(pages, report);
  movements(pages, statement.bank.movements);
}

function lots(pages: Pages, { statement: { bank } }: MonthReport): void {
  const balances = lotBalancesOf(bank);
  if (balances.length === 0) pages.paragraph('El banco no tuvo saldo ni movimientos en el mes.');
  else {
    const totals = BALANCES.map((name) => numberText(sum(balances.map((lot) => lot[name])), 3));
    pages.heading('Lotes, en kWh');
    table(
      pages,
      [
        text('Lote'),
        ...['Saldo inicial', 'Entradas', 'Salidas', 'Saldo final'].map((name) => figure(name, 88)),
      ],
      [
        ...balances.map((lot) => [
          `${lotLabel(lot)}${lot.carried ? ' (traspasado)' : ''}`,
          ...BALANCES.map((name) => numberText(lot[name], 3)),
        ]),
        { cells: ['Total', ...totals], bold: true, fill: COLORS.tint },
      ],
    );
  }
  const outcomes = [
    ['Vendida en el mes', bank.soldKwh],
    ['Caducada en el mes', bank.lapsedKwh],
    ['Energía en emergencia por devolver en especie', totalKwh(bank.owedKwh).toString()],
  ].filter(([, kwh]) => Number(kwh) > 0);
  if (outcomes.length > 0)
    pages.paragraph(outcomes.map(([what, kwh]) => `${what}: ${numberText(kwh!, 3)} kWh.`).join(' '));
}

function movements(pages: Pages, all: readonly Movement[]): void {
  if (all.length === 0) return;
  pages.heading('Movimientos');
  table(
    pages,
    [
      text('Movimiento', 100),
      text('Lote', 84),
      figure('kWh del lote', 68),
      text('Faltante que paga'),
      figure('kWh pagados', 68),
      figure('Razón', 70),
    ],
    listed(
      all,
      (movement) => [
        [
          movementLabel(movement),
          lotLabel(movement.lot),
          numberText(movement.kwh, 3),
          ...(movement.kind === 'compensation'
            ? [
                `${movement.point}, ${movement.period}`,
                numberText(movement.compensatedKwh, 3),
                numberText(movement.ratio, 12),
              ]
            : ['']),
        ],
      ],
      2 * MAX_ROWS_LISTED,
    ),
    7.5,
  );
  if (all.some(({ kind }) => kind === 'compensation')) {
    pages.note(
      'Razón: kWh de faltante que paga un kWh del lote. Es el cargo por energía del lote entre el del faltante, con las pérdidas en especie (XV.3 ii).',
    );
  }
}
