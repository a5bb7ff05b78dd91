import { Decimal, groupBy, lastDayOf, sum, ZERO } from '@porteo/kernel';
import { type Assignee, type Bill, kindOfPayer, taxpayerOf, type Terms } from '@porteo/regulation';
import { partyLabel, pointLabel } from '../report/parties';
import { billsIn, documentsOf, type MonthReport, type Status } from '../report/report';
import { hasManyLoads } from '../report/size';
import { dateText, moneyText, numberText } from '../spanish/format';
import { cautionBanner, masthead } from './frame';
import { COLORS, type Pages } from './pages';
import { figure, table, text } from './table';

/** Whose statement it is, for when, and how far it can be relied on. */
export function cover(pages: Pages, { terms, statement }: MonthReport, status: Status): void {
  const { source, convenio } = terms;
  masthead(pages, 'Estado de cuenta', statement.month, terms.name ?? terms.id);
  pages.note(
    convenio.kind === 'stamp'
      ? 'Contrato de interconexión con porteo estampilla. Las cláusulas se citan como en la RES/065/2010.'
      : 'Contrato de interconexión para fuente de energía hidroeléctrica (RES/065/2010), cláusula décima sexta.',
  );
  cautionBanner(pages, status);

  const label = { width: 74, color: COLORS.muted };
  const losses = convenio.losses === 'paid' ? 'pérdidas pagadas' : 'pérdidas en especie';
  table(
    pages,
    [label, {}, label, {}],
    [
      [
        'Permisionario',
        partyText(terms, 'permisionario'),
        'Suministrador',
        partyText(terms, 'suministrador'),
      ],
      ['Contrato', terms.id, 'Estado', status.label],
      [
        'Periodo',
        `Del 1 al ${dateText(terms.lastDay?.startsWith(statement.month) ? terms.lastDay : lastDayOf(statement.month))}`,
        'Reloj',
        terms.clock.zone,
      ],
      [
        'Interconexión',
        `${pointLabel(terms, source.id)}, ${numberText(source.capacityKw)} kW, tarifa ${source.tariff}, región ${source.region}`,
        'Convenio',
        `${convenio.kind === 'stamp' ? 'Estampilla' : `${convenio.kind}, ${losses}`}; puntos de carga: ${numberText(terms.loads.length)}`,
      ],
    ],
  );
}

function payerLabel({ terms, statement }: MonthReport, bill: Bill): string {
  const isJoined = statement.socios ?? hasManyLoads(terms);
  const kind = isJoined && bill.payer !== terms.source.id ? kindOfPayer(bill) : undefined;
  if (kind === 'socio') return 'Los socios, cada uno con su factura';
  return kind === 'load' ? 'Los centros de consumo, cada uno con su recibo' : partyLabel(terms, bill.payer);
}

function partyText(terms: Terms, party: 'permisionario' | 'suministrador'): string {
  const { taxpayer } = taxpayerOf(terms, party);
  if (taxpayer) return `${taxpayer.name}, RFC ${taxpayer.rfc}`;
  return party === 'permisionario' ? 'El titular del contrato' : 'Comisión Federal de Electricidad';
}

function assigneeText({ name, account, percent }: Assignee): string {
  return `${numberText(percent)} % a ${name}${account ? `, cuenta ${account}` : ''}`;
}

/** With socios or many loads, the socios' bills take one row and the loads' another. */
export function payments(pages: Pages, report: MonthReport): void {
  const { terms } = report;
  const bills = billsIn(report);
  pages.section('Quién paga a quién');
  if (bills.length === 0) return pages.paragraph('No hay nada que pagar por este mes.');
  table(
    pages,
    [
      text('Paga'),
      text('Cobra', 72),
      figure('Subtotal', 82),
      figure(`IVA ${numberText(terms.vatPercent)} %`, 76),
      figure('Total', 82),
    ],
    [...groupBy(bills, (bill) => payerLabel(report, bill))].map(([payer, own]) => [
      payer,
      partyLabel(terms, own[0]!.payee),
      ...(['subtotal', 'vat', 'total'] as const).map((name) =>
        moneyText(sum(own.map((bill) => new Decimal(bill[name])))),
      ),
    ]),
    8.5,
  );
  const owedBy = (party: string): Decimal =>
    sum(bills.filter(({ payer }) => payer === party).map(({ total }) => new Decimal(total)));
  if (!owedBy('suministrador').isZero() && !owedBy('permisionario').isZero()) {
    const net = owedBy('permisionario').minus(owedBy('suministrador'));
    const creditor = net.gte(ZERO) ? 'suministrador' : 'permisionario';
    pages.paragraph(
      `Entre las dos partes, el saldo es de ${moneyText(net.abs())} a favor del ${creditor}. Cada factura se emite completa.`,
    );
  }
  for (const { number, assignees } of documentsOf(report)) {
    if (!assignees) continue;
    const names = assignees.map(assigneeText).join('; ');
    pages.paragraph(`El cobro de ${number} está cedido (cláusula XXVI): ${names}.`);
  }
  pages.note(
    'Importes en pesos mexicanos. Cada centro de consumo paga su suministro normal conforme a su propio contrato.',
  );
}
