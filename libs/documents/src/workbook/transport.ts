import { INTERVALS_PER_HOUR } from '@porteo/kernel';
import { MINIMUM_SHARE, type TransportGroup } from '../report/transport';
import { type Cell, column, FIRST_ROW, formula, rangeOf, type Table } from './sheet';

/** A row for each load. A substation's figures are on the row of its first load. */
export function transportSheet(groups: readonly TransportGroup[]): Table {
  const rows: Cell[][] = [];
  for (const { substation = null, loads, minimumKwh, billedKwh } of groups) {
    const first = FIRST_ROW + rows.length;
    const range = (letter: string): string => rangeOf('Transporte', letter, loads.length, first);
    const [transported, held] =
      loads.length > 1
        ? [`SUM(${range('C')})`, `SUMPRODUCT(${range('D')},${range('E')})`]
        : [`C${first}`, `D${first}*E${first}`];
    const worked = [
      formula(`ROUND(ROUND(${MINIMUM_SHARE}*${held}/${INTERVALS_PER_HOUR},6),3)`, minimumKwh),
      formula(`MAX(${transported},F${first})`, billedKwh),
    ];
    for (const [place, { id, transportedKwh, capacityKw = 0, intervals = 0 }] of loads.entries())
      rows.push([
        id,
        substation,
        ...[transportedKwh, capacityKw, intervals].map(Number),
        ...(place === 0 ? worked : []),
      ]);
  }
  return { name: 'Transporte', columns: COLUMNS, rows };
}

/** ETPR */
export function transportTotal({ rows }: Table): string {
  return `SUM(${rangeOf('Transporte', 'G', rows.length)})`;
}

const COLUMNS = [
  column('Carga', 18),
  column('Subestación', 18),
  column('Porteada y compensada (kWh)', 18, 'kwh'),
  column('Potencia convenida (kW)', 14),
  column('Intervalos disponibles', 12, 'whole'),
  column('Mínimo (kWh)', 18, 'kwh'),
  column('Se factura (kWh)', 18, 'kwh'),
];
