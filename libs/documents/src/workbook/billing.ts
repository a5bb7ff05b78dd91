import { Decimal, sum } from '@porteo/kernel';
import { partyLabel } from '../report/parties';
import {
  type BillingReport,
  billsIn,
  documentsOf,
  isAdjustment,
  type MonthReport,
  reasonsOf,
} from '../report/report';
import { causeName, lineName } from '../spanish/names';
import {
  type Cell,
  column,
  dateCell,
  FIRST_ROW,
  formula,
  rangeOf,
  type Sheet,
  sumsByKey,
  type Table,
} from './sheet';

/** What each party owes, summed from the lines, against what was issued to it. */
export function paymentsSheet(report: MonthReport): Sheet {
  const { terms } = report;
  const issuedTo = sumsByKey(
    'Documentos',
    'I',
    documentsOf(report),
    ({ payer }) => payer,
    ({ total }) => total,
  );
  let firstLine = FIRST_ROW;
  const rows = billsIn(report).map(({ payer, payee, lines, subtotal, vat, total }, index): Cell[] => {
    const at = FIRST_ROW + index;
    const amounts = rangeOf('Conceptos', 'F', lines.length, firstLine);
    firstLine += lines.length;
    const issued = issuedTo(payer);
    return [
      partyLabel(terms, payer),
      partyLabel(terms, payee),
      formula(`ROUND(SUM(${amounts}),2)`, subtotal),
      terms.vatPercent.toNumber(),
      formula(`ROUND(C${at}*D${at}/100,2)`, vat),
      formula(`ROUND(C${at}+E${at},2)`, total),
      formula(`ROUND(${issued.cells},2)`, issued.total),
      formula(`ROUND(F${at}-G${at},2)`, new Decimal(total).minus(issued.total)),
    ];
  });
  const columns = [
    column('Paga', 36),
    column('Cobra', 16),
    column('Subtotal', 18, 'pesos'),
    column('Tasa de IVA (%)', 9),
    column('IVA', 18, 'pesos'),
    column('Total', 18, 'pesos'),
    column('Emitido en facturas y ajustes', 18, 'pesos'),
    column('Sin emitir', 18, 'pesos'),
  ];
  return { name: 'Pagos', columns, rows };
}

/** The invoices and adjustments as they were issued. */
export function documentsSheet(report: BillingReport): Table {
  let firstLine = FIRST_ROW;
  const rows = documentsOf(report).map((document, index): Cell[] => {
    const { lines, subtotal, vat, total } = document;
    const at = FIRST_ROW + index;
    const amounts = lines.length > 0 ? `SUM(${rangeOf('Partidas', 'E', lines.length, firstLine)})` : '0';
    firstLine += lines.length;
    const linesTotal = sum(lines.map(({ amount }) => new Decimal(amount)));
    return [
      document.number,
      isAdjustment(document) ? 'Ajuste' : 'Factura',
      partyLabel(report.terms, document.payer),
      partyLabel(report.terms, document.payee),
      dateCell(document.issueDate),
      dateCell(document.dueDate),
      ...[subtotal, vat, total].map(Number),
      formula(`ROUND(${amounts}+H${at}-I${at},2)`, linesTotal.plus(vat).minus(total)),
      ...(isAdjustment(document)
        ? [causeName(document.cause), document.corrects, reasonsOf(document).join('. ')]
        : []),
    ];
  });
  const columns = [
    column('Número', 38),
    column('Tipo', 9),
    column('Paga', 36),
    column('Cobra', 16),
    column('Emisión', 12, 'date'),
    column('Vencimiento', 13, 'date'),
    ...['Subtotal', 'IVA', 'Total'].map((header) => column(header, 18, 'pesos')),
    column('Diferencia con sus partidas', 14, 'pesos'),
    column('Causa', 26),
    column('Corrige a', 38),
    column('Cambios registrados', 60),
  ];
  return { name: 'Documentos', columns, rows };
}

export function documentLinesSheet(report: BillingReport): Sheet {
  const rows = documentsOf(report).flatMap(({ number, lines }) =>
    lines.map(({ code, point, amount }) => [number, point, code, lineName(code), Number(amount)]),
  );
  const columns = [
    column('Documento', 38),
    column('Punto', 14),
    column('Clave', 22),
    column('Concepto', 50),
    column('Importe', 18, 'pesos'),
  ];
  return { name: 'Partidas', columns, rows };
}
