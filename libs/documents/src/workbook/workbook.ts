import { worded } from '@porteo/messages';
import { type MonthReport, statusOf } from '../report/report';
import { hasManyLoads } from '../report/size';
import { findingText, meterFindingText } from '../spanish/findings';
import { dateText, numberText } from '../spanish/format';
import { findingName, meterFindingName, monthName } from '../spanish/names';
import { lotsSheet, movementsSheet } from './bank';
import { documentLinesSheet, documentsSheet, paymentsSheet } from './billing';
import { Detail } from './detail';
import { demandsSheet, energiesSheet, loadEnergiesSheet } from './energies';
import { lineSheets } from './lines';
import { type Cell, column, formula, type Formula, letterOf, rangeOf, type Sheet, type Table } from './sheet';
import { sociosSheet } from './socios';
import { xlsxOf } from './xlsx';

export function writeWorkbook(report: MonthReport): Promise<Buffer> {
  const detail = new Detail(report);
  const { lines, inputs } = lineSheets(report);
  const [energies, documents] = [energiesSheet(report, detail), documentsSheet(report)];
  const byLoad = hasManyLoads(report.terms) ? [loadEnergiesSheet(report)] : [];
  const checks: Cell[][] = [
    ['Conceptos que difieren de su recálculo (debe ser 0)', differing(lines)],
    ['Energías que difieren de su suma (debe ser 0)', differing(energies)],
    ...byLoad.map((sheet) => ['Energías de las cargas que no cuadran (debe ser 0)', differing(sheet)]),
    ['Documentos que difieren de sus partidas (debe ser 0)', differing(documents)],
    ['Balance de energía del detalle, en W (debe ser 0)', balance(report, detail)],
  ];
  return xlsxOf([
    summarySheet(report, checks),
    ...(report.statement.socios ? [sociosSheet(report)] : []),
    paymentsSheet(report),
    lines,
    ...inputs,
    energies,
    ...byLoad,
    demandsSheet(report),
    lotsSheet(report),
    movementsSheet(report),
    documents,
    documentLinesSheet(report),
    detail.sheet(),
  ]);
}

/** How many rows of a sheet show a difference. */
function differing({ name, columns, rows }: Table): Formula {
  const index = columns.findIndex(({ header }) => header.startsWith('Diferencia'));
  const count = rows.filter((row) => (row[index] as Formula | null)?.result).length;
  return formula(`SUMPRODUCT(--(${rangeOf(`'${name}'`, letterOf(index), rows.length)}<>0))`, count);
}

/** What entered the grid, less where it went. */
function balance({ terms }: MonthReport, detail: Detail): Formula {
  const side = (...energies: string[]): Formula => {
    const series = energies.map((energy) => detail.of(terms.source.id, energy)!);
    const totalW = series.reduce((total, each) => total + each.sumW(), 0);
    return formula(`SUM(${series.map(({ range }) => range).join(',')})`, totalW);
  };
  const given = side('deliveredKwh', 'unreceivable');
  const taken = side('wheeledKwh', 'lossesKwh', 'sobranteKwh', 'requested', 'undeliverable');
  return formula(`${given.formula}-${taken.formula}`, given.result - taken.result);
}

function detailElsewhere({ terms, statement: { month }, version = 0 }: MonthReport): Cell[][] {
  const address = `/v1/contracts/${terms.id}/months/${month}/detail.csv${version > 1 ? `?version=${version}` : ''}`;
  return [
    [],
    [
      'Detalle de 5 minutos de las cargas',
      `Son ${numberText(terms.loads.length)}, y no caben en una hoja: Detalle solo trae el punto de interconexión.`,
    ],
    ['Se descarga aparte, en CSV', `${address}, de todas o con load= o socio=`],
    ['O con el comando', `porteo detail CASO --month ${month}, de todas o con --load o --socio`],
  ];
}

function summarySheet(report: MonthReport, checks: Cell[][]): Sheet {
  const { terms, statement } = report;
  const { label, caution } = statusOf(report);
  const rows: Cell[][] = [
    ['Contrato', terms.id],
    ['Nombre', terms.name ?? terms.id],
    ['Periodo', monthName(statement.month)],
    ['Estado', label],
    ...(caution ? [['Aviso', caution]] : []),
    ['Reloj de todas las fechas y horas', terms.clock.zone],
    ['Fecha límite del estado de cuenta', dateText(statement.statementDueDate)],
    ...(hasManyLoads(terms) ? detailElsewhere(report) : []),
    [],
    ...checks,
    [],
    ...statement.findings.map((finding) => [
      findingName(finding.code),
      `${finding.point === null ? '' : `${finding.point}: `}${findingText(finding, terms, statement)}`,
    ]),
    ...(report.meterFindings ?? []).map((finding) => [
      meterFindingName(finding.code),
      `${finding.point}: ${meterFindingText(finding)}`,
    ]),
    ...statement.meters
      .filter((meter) => meter.estimatedIntervals + meter.substitutedIntervals > 0)
      .map(({ meter, intervals, estimatedIntervals, substitutedIntervals }) => [
        `Medidor ${meter}`,
        `${estimatedIntervals} intervalos estimados y ${substitutedIntervals} sustituidos, de ${intervals}.`,
      ]),
    ...(statement.provisional?.codedAssumedPrices ?? []).map((price) => [
      'Precio supuesto',
      worded(price, 'es'),
    ]),
    [],
    ['Importes', 'En pesos mexicanos. Cada concepto se redondea al centavo, y el IVA sobre el subtotal.'],
    ['Detalle', 'Potencia media de cada intervalo de 5 minutos, en watts enteros: kWh = Σ W / 12,000.'],
    ['Faltante del punto de interconexión', 'Es el de la carga local: lo que la central tomó de la red.'],
    ['Cambio de horario', 'La hora que se repite aparece dos veces, con distinto desfase de UTC.'],
  ];
  return { name: 'Resumen', columns: [column('Estado de cuenta', 52), column('Dato', 84)], rows };
}
