import { Decimal, groupBy, sum } from '@porteo/kernel';
import { worded } from '@porteo/messages';
import { type Adjustment, kindOfPayer, type Terms } from '@porteo/regulation';
import { partyLabel, pointLabel, WHO_PAYS_WHOM } from '../report/parties';
import { type BillingReport, documentsOf, isAdjustment, type MonthReport, reasonsOf } from '../report/report';
import { MAX_LOADS_LISTED, MAX_ROWS_LISTED } from '../report/size';
import { findingText, meterFindingText } from '../spanish/findings';
import { dateText, moneyText, numberText, shortDateText } from '../spanish/format';
import { causeName, clauseName, findingName, lineName, meterFindingName } from '../spanish/names';
import { COLORS, type Pages } from './pages';
import { figure, groupRow, listed, type Row, table, text } from './table';

const MAX_REASONS_LISTED = 20;

export function findings(
  pages: Pages,
  { terms, statement, meterFindings = [] }: MonthReport,
  title = 'Hallazgos',
): void {
  const where = (point: string | null): string => (point === null ? '' : `: ${pointLabel(terms, point)}`);
  const rowsOf = (heading: string, body: string): (Row | string[])[] => [
    { ...groupRow(heading, 1), color: COLORS.caution, fill: COLORS.cautionTint },
    [body],
  ];
  const rows = listed([...statement.findings, ...meterFindings], (finding) =>
    'clause' in finding
      ? rowsOf(
          `${findingName(finding.code)}${where(finding.point)} · ${clauseName(finding.clause)}`,
          findingText(finding, terms, statement),
        )
      : rowsOf(`${meterFindingName(finding.code)}${where(finding.point)}`, meterFindingText(finding)),
  );
  pages.section(title, rows.length > 0 ? 50 : 14);
  if (rows.length === 0) return pages.paragraph('Ninguno en este mes.');
  table(pages, [{}], rows);
  if (meterFindings.length > 0)
    pages.note(
      'Los hallazgos de medición se refieren a las lecturas que se tienen al elaborar este documento.',
    );
}

/** All that is not as it was measured or published. */
export function estimates(pages: Pages, { terms, statement }: MonthReport): void {
  const meters = statement.meters.filter(
    (meter) => meter.estimatedIntervals + meter.substitutedIntervals > 0,
  );
  const lines = statement.lines.filter(({ estimated }) => estimated);
  const assumed = statement.provisional?.codedAssumedPrices ?? [];
  pages.section('Datos estimados', meters.length > 0 ? 50 : 14);
  if (meters.length === 0) pages.paragraph('Ninguna lectura fue estimada ni sustituida.');
  else {
    const headers = ['Intervalos estimados', 'kWh estimados', 'Intervalos sustituidos', 'kWh sustituidos'];
    table(
      pages,
      [text('Punto'), text('Medidor', 90), ...headers.map((name) => figure(name, 72))],
      listed(meters, (meter) => [
        [
          pointLabel(terms, meter.point),
          meter.meter,
          `${numberText(meter.estimatedIntervals)} de ${numberText(meter.intervals)}`,
          numberText(meter.estimatedKwh, 3),
          `${numberText(meter.substitutedIntervals)} de ${numberText(meter.intervals)}`,
          numberText(meter.substitutedKwh, 3),
        ],
      ]),
    );
  }
  for (const { code, title, point, amount } of lines) {
    const where = point === null ? '' : `, ${pointLabel(terms, point)}`;
    pages.paragraph(
      `${lineName(code, title)}${where}: los ${moneyText(amount)} usan un precio estimado. Se ajustará cuando se publique.`,
    );
  }
  if (assumed.length === 0) return;
  pages.paragraph('Precios sin publicar, y el que se tomó en su lugar:');
  table(
    pages,
    [{}],
    assumed.map((price) => [worded(price, 'es')]),
    7.5,
  );
}

export function documents(pages: Pages, report: BillingReport): void {
  const { terms } = report;
  const issued = documentsOf(report);
  pages.section('Facturas y ajustes', issued.length > 0 ? 70 : 14);
  if (issued.length === 0) return pages.paragraph('Porteo no ha emitido documentos por este mes.');
  table(
    pages,
    [
      text('Número', 152),
      text('Tipo', 38),
      text('Paga'),
      text('Emisión', 48),
      text('Vence', 48),
      figure('Total', 74),
    ],
    listed(
      issued,
      (document) => [
        [
          document.number,
          isAdjustment(document) ? 'Ajuste' : 'Factura',
          partyLabel(terms, document.payer),
          shortDateText(document.issueDate),
          shortDateText(document.dueDate),
          moneyText(document.total),
        ],
      ],
      2 * MAX_ROWS_LISTED,
    ),
    7.5,
  );
  pages.note(
    'El vencimiento supone que el documento se recibe el día de su emisión. Un total negativo es un abono a favor de quien paga.',
  );
  if (report.adjustments.length === 0) return;
  if (terms.loads.length > MAX_LOADS_LISTED) return differencesSummed(pages, report.adjustments);
  pages.heading('Diferencias de cada ajuste', 90);
  for (const reason of new Set(report.adjustments.flatMap(reasonsOf))) pages.note(`${reason}.`);
  table(
    pages,
    [{}, { width: 90, align: 'right' }],
    report.adjustments.flatMap((each) => adjustmentRows(each, terms)),
    7.5,
  );
}

function differencesSummed(pages: Pages, adjustments: readonly Adjustment[]): void {
  const reasons = [...new Set(adjustments.flatMap(reasonsOf))];
  const total = (amounts: string[]): string => moneyText(sum(amounts.map((amount) => new Decimal(amount))));
  pages.heading('Diferencias de los ajustes, sumadas', 90);
  for (const reason of reasons.slice(0, MAX_REASONS_LISTED)) pages.note(`${reason}.`);
  if (reasons.length > MAX_REASONS_LISTED)
    pages.note(`Y ${numberText(reasons.length - MAX_REASONS_LISTED)} cambios más.`);
  const rows = [...groupBy(adjustments, (each) => kindOfPayer(each))].flatMap(
    ([payer, own]): (Row | string[])[] => [
      groupRow(WHO_PAYS_WHOM[payer]),
      ...[
        ...groupBy(
          own.flatMap(({ lines }) => lines),
          ({ code }) => code,
        ),
      ].map(([code, alike]) => [lineName(code), total(alike.map(({ amount }) => amount))]),
      ['IVA', total(own.map(({ vat }) => vat))],
      { cells: ['Total', total(own.map((each) => each.total))], bold: true },
    ],
  );
  table(pages, [{}, { width: 110, align: 'right' }], rows, 7.5);
  pages.note('Las hojas Documentos y Partidas del libro de Excel traen cada ajuste.');
}

function adjustmentRows(
  { number, cause, corrects, lines, vat, total }: Adjustment,
  terms: Terms,
): (Row | string[])[] {
  return [
    groupRow(
      `${number}. ${causeName(cause)}.${corrects ? ` Corrige la factura ${corrects}.` : ''}`,
      lines.length + 2,
    ),
    ...lines.map(({ code, point, amount }) => [
      `${lineName(code)}${point === null ? '' : `, ${pointLabel(terms, point)}`}`,
      moneyText(amount),
    ]),
    ['IVA', moneyText(vat)],
    { cells: ['Total', moneyText(total)], bold: true },
  ];
}

/** Clauses XVI and XVII. */
export function deadlines(pages: Pages, { statement }: MonthReport): void {
  pages.section('Plazos', 100);
  table(
    pages,
    [{ width: 190, color: COLORS.muted }, {}],
    [
      ['Entrega de este estado de cuenta', `A más tardar el ${dateText(statement.statementDueDate)}.`],
      ['Entrega de las facturas entre las partes', '5 días hábiles desde la recepción del estado de cuenta.'],
      ['Pago entre las partes', '10 días hábiles desde la recepción de la factura.'],
      ['Aviso de diferencias, por escrito', '30 días naturales desde la recepción del estado de cuenta.'],
      [
        'Conciliación de las diferencias',
        '4 días hábiles desde el aviso, y 10 más para la factura corregida.',
      ],
    ],
  );
}
