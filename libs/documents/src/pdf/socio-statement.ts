import { Decimal, sum, yearOf } from '@porteo/kernel';
import { findSocio, type SocioFigures } from '@porteo/regulation';
import type { SocioStatement } from '@porteo/socios';
import { totalKwh } from '../report/energies';
import { pointLabel } from '../report/parties';
import { billsIn } from '../report/report';
import { MAX_ROWS_LISTED } from '../report/size';
import {
  agreementText,
  billingOf,
  FIGURE_NAMES,
  FIGURES,
  savingShareText,
  type SocioReport,
  socioStatusOf,
} from '../report/socio-report';
import { dateText, moneyText, numberText, shortMonth } from '../spanish/format';
import { lineName, monthName } from '../spanish/names';
import { barChart, CHART_HEIGHT, PESOS_AXIS } from './bar-chart';
import { documents } from './follow-up';
import { cautionBanner, margins, masthead, openPages } from './frame';
import { COLORS, type Pages } from './pages';
import { figure, listed, table, text, totalRow } from './table';
import { tiles } from './tiles';

const CHART_MONTHS = 12;

/** For the socio's manager: what it saved on the first page, and then each of its loads. */
export function writeSocioPdf(report: SocioReport): Promise<Buffer> {
  const { terms, statement } = report;
  const { month, socio, name } = statement;
  const status = socioStatusOf(report);
  const billing = billingOf(report);
  const pages = openPages(`Estado de cuenta de ${name ?? socio}, ${monthName(month)}`, billing);
  const rfc = findSocio(terms, socio)?.tax?.rfc;

  masthead(pages, 'Estado de cuenta del socio', month, name ?? socio);
  pages.note(
    [rfc && `RFC ${rfc}`, `Permisionario: ${terms.name ?? terms.id}`, status.label]
      .filter(Boolean)
      .join(' · '),
  );
  cautionBanner(pages, status);
  saving(pages, statement);
  chart(pages, statement);
  toPay(pages, report);
  loads(pages, report);
  if (statement.adjustments.length > 0) documents(pages, billing);
  return pages.finish((page, count) => margins(pages, { month, whose: name ?? socio }, status, page, count));
}

function saving(pages: Pages, statement: SocioStatement): void {
  const { month, year, allTime, history } = statement;
  const since = `desde ${monthName(history[0]?.month ?? month)}`;
  const spans: SocioFigures[] = [statement, year, allTime];
  pages.y += 4;
  tiles(pages, [
    ['Ahorro del mes', moneyText(statement.saving)],
    [`Ahorro en ${yearOf(month)}`, moneyText(year.saving)],
    [`Ahorro ${since}`, moneyText(allTime.saving)],
  ]);
  if (statement.saving.startsWith('-')) {
    const more = moneyText(statement.saving.slice(1));
    pages.paragraph(`Este mes paga ${more} más de lo que habría pagado a la CFE sin la planta.`, {
      bold: true,
      color: COLORS.caution,
    });
  }
  table(
    pages,
    [
      text('Pesos antes de IVA'),
      ...['En el mes', `En ${yearOf(month)}`, 'En total'].map((header) => figure(header, 104)),
    ],
    [
      ...FIGURES.map((name) => {
        const cells = [FIGURE_NAMES[name], ...spans.map((span) => moneyText(span[name]))];
        return name === 'saving' ? totalRow(cells) : cells;
      }),
      { cells: ['Ahorro sobre lo que habría pagado', ...spans.map(savingShareText)], color: COLORS.muted },
    ],
    9,
  );
}

function chart(pages: Pages, { history }: SocioStatement): void {
  const months = history.slice(-CHART_MONTHS);
  if (months.length === 0) return;
  const series = (
    [
      ['normalSupply', '#c3cad1'],
      ['charged', '#1f5f8f'],
      ['saving', '#7cc6b4'],
    ] as const
  ).map(([name, color]) => ({
    name: FIGURE_NAMES[name],
    color,
    values: months.map((month) => Number(month[name])),
  }));
  pages.heading('Mes a mes', CHART_HEIGHT);
  barChart(
    pages,
    months.map(({ month }) => shortMonth(month)),
    series,
    PESOS_AXIS,
  );
  const hasLoss = months.some((month) => month.saving.startsWith('-'));
  pages.note(
    `Cada barra suma lo que habría pagado a la CFE sin la planta.${hasLoss ? ' Bajo el eje, lo que pagó de más.' : ''}`,
  );
}

function toPay(pages: Pages, report: SocioReport): void {
  const { terms, statement } = report;
  const bill = billsIn(billingOf(report)).find(({ payer }) => payer === statement.socio);
  pages.section('Lo que paga al permisionario', 110);
  pages.paragraph(agreementText(report));
  if (!bill) return pages.paragraph('No hay nada que pagarle por este mes.');
  const codes = [...new Set(bill.lines.map(({ code }) => code))];
  const totalOf = (code: string): Decimal =>
    sum(bill.lines.filter((line) => line.code === code).map(({ amount }) => new Decimal(amount)));
  const kwh = sum(Object.values(statement.loads).map(({ transportedKwh }) => new Decimal(transportedKwh)));
  const label = (code: string): string =>
    code === 'SOCIO_ENERGY' ? `Energía: ${numberText(kwh, 0)} kWh` : 'Porteo';
  table(
    pages,
    [{}, { width: 104, align: 'right' }],
    [
      ...codes.map((code) => [label(code), moneyText(totalOf(code))]),
      [`IVA ${numberText(terms.vatPercent)} %`, moneyText(bill.vat)],
      totalRow(['Total del mes', moneyText(bill.total)]),
    ],
    9,
  );
  const [invoice] = statement.invoices;
  if (invoice && statement.adjustments.length === 0)
    pages.paragraph(`La factura ${invoice.number} vence el ${dateText(invoice.dueDate)}.`, { bold: true });
  pages.note(
    'Lo que sus cargas pagan a la CFE llega en los recibos de la CFE, y no forma parte de este total.',
  );
}

function loads(pages: Pages, { terms, statement }: SocioReport): void {
  const rows = Object.entries(statement.loads);
  if (rows.length === 0) return;
  const measuredKwh = sum(rows.map(([, load]) => totalKwh(load.measuredKwh)));
  const transportedKwh = sum(rows.map(([, load]) => new Decimal(load.transportedKwh)));
  const cellsOf = (measured: Decimal, transported: Decimal | string, figures: SocioFigures): string[] => [
    numberText(measured, 0),
    numberText(transported, 0),
    ...FIGURES.map((name) => numberText(figures[name], 2)),
    savingShareText(figures),
  ];
  pages.section('Sus cargas', 80);
  table(
    pages,
    [
      text('Carga'),
      ...['Consumo, kWh', 'De la planta, kWh'].map((header) => figure(header, 50)),
      ...FIGURES.map((name) => figure(FIGURE_NAMES[name], 59)),
      figure('Ahorro, %', 40),
    ],
    [
      ...listed(rows, ([id, load]) => [
        [
          `${pointLabel(terms, id)}, ${load.tariff}`,
          ...cellsOf(totalKwh(load.measuredKwh), load.transportedKwh, load),
        ],
      ]),
      totalRow(['Total', ...cellsOf(measuredKwh, transportedKwh, statement)]),
    ],
    7.5,
  );
  pages.note(
    'Pesos antes de IVA. Sin la planta, su tarifa se aplicaría a todo el consumo y la demanda. El libro de Excel trae las fórmulas.',
  );
  const estimated = statement.meters.filter(
    (meter) => meter.estimatedIntervals + meter.substitutedIntervals > 0,
  );
  if (estimated.length > MAX_ROWS_LISTED)
    pages.note(`${numberText(estimated.length)} medidores tienen lecturas estimadas o sustituidas.`);
  else
    for (const { point, intervals, estimatedIntervals, substitutedIntervals } of estimated)
      pages.note(
        `${pointLabel(terms, point)}: de ${numberText(intervals)} intervalos, ${numberText(estimatedIntervals)} se estimaron y ${numberText(substitutedIntervals)} se sustituyeron.`,
      );
  for (const { code, point, amount, agreed } of statement.lines)
    if (agreed)
      pages.note(
        `${lineName(code)}, ${pointLabel(terms, point!)}: los ${moneyText(amount)} se acordaron en una inconformidad.`,
      );
}
