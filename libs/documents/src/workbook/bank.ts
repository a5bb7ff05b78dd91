import { directionOf, lotBalancesOf, movementLabel } from '../report/lots';
import type { MonthReport } from '../report/report';
import { periodName } from '../spanish/names';
import { type Cell, column, FIRST_ROW, formula, rangeOf, type Sheet } from './sheet';

export function movementsSheet({ statement }: MonthReport): Sheet {
  const rows = statement.bank.movements.map((movement): Cell[] => [
    movementLabel(movement),
    movement.lot.month,
    periodName(movement.lot.period),
    ...['in', 'out', 'stays'].map((direction) =>
      directionOf(movement) === direction ? Number(movement.kwh) : null,
    ),
    ...(movement.kind === 'compensation'
      ? [
          movement.point,
          periodName(movement.period),
          Number(movement.compensatedKwh),
          Number(movement.ratio),
          movement.formula,
        ]
      : []),
  ]);
  const columns = [
    column('Movimiento', 26),
    column('Mes del lote', 10),
    column('Periodo del lote', 12),
    column('Entra (kWh)', 17, 'kwh'),
    column('Sale (kWh)', 17, 'kwh'),
    column('Se traspasa (kWh)', 17, 'kwh'),
    column('Punto compensado', 16),
    column('Periodo del faltante', 12),
    column('Compensada (kWh)', 17, 'kwh'),
    column('kWh compensados por kWh del lote', 17),
    column('Fórmula de la razón', 36),
  ];
  return { name: 'Movimientos', columns, rows };
}

/** A column of the sheet of movements. */
function movementsRange({ statement }: MonthReport, letter: string): string {
  return rangeOf('Movimientos', letter, statement.bank.movements.length);
}

export function lotsSheet(report: MonthReport): Sheet {
  const rows = lotBalancesOf(report.statement.bank).map((lot, index): Cell[] => {
    const at = FIRST_ROW + index;
    const ofLot = `(${movementsRange(report, 'B')}=A${at})*(${movementsRange(report, 'C')}=B${at})`;
    return [
      lot.month,
      periodName(lot.period),
      lot.openingKwh.toNumber(),
      formula(`SUMPRODUCT(${ofLot}*${movementsRange(report, 'D')})`, lot.inKwh),
      formula(`SUMPRODUCT(${ofLot}*${movementsRange(report, 'E')})`, lot.outKwh),
      formula(`ROUND(C${at}+D${at}-E${at},3)`, lot.closingKwh),
      lot.carried ? 'Sí' : 'No',
    ];
  });
  const columns = [
    column('Mes del lote', 10),
    column('Periodo', 12),
    ...['Saldo inicial', 'Entradas', 'Salidas', 'Saldo final'].map((header) =>
      column(`${header} (kWh)`, 18, 'kwh'),
    ),
    column('Traspasado de año', 12),
  ];
  return { name: 'Banco', columns, rows };
}
