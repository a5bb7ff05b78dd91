import { Decimal } from '@porteo/kernel';
import { ALL_INDEX_NAMES, type Input, type Line, partyOf, type PricedHour } from '@porteo/regulation';
import { partyLabel, pointLabel } from '../report/parties';
import { billsIn, linesByBill, type MonthReport } from '../report/report';
import { moneyText, numberText, shortened, timeText } from '../spanish/format';
import { inputMeaning } from '../spanish/inputs';
import { interpretationsText } from '../spanish/interpretations';
import { clauseName, lineName } from '../spanish/names';
import { COLORS, type Pages } from './pages';
import { figure, groupRow, listed, type Row, table, text } from './table';

const SHOWN_PLACES = 10;
/** Only a sum of thousands of notices is longer. */
const MAX_FORMULA_LENGTH = 30_000;

function titleOf(line: Line, { terms }: MonthReport): string {
  const point = line.point !== null && line.payer !== 'load' ? `, ${pointLabel(terms, line.point)}` : '';
  const mark = line.agreed ? ' (acordado)' : line.estimated ? ' (estimado)' : '';
  return `${lineName(line.code, line.title)}${point}${mark}`;
}

/** Each party's bill, line by line. */
export function lines(pages: Pages, report: MonthReport): void {
  const { terms } = report;
  const bills = billsIn(report);
  if (bills.length === 0) return;
  const rows = linesByBill(report).flatMap((own, index): (Row | string[])[] => {
    const { payer, payee, subtotal, vat, total } = bills[index]!;
    return [
      groupRow(`${partyLabel(terms, payer)} paga al ${payee}`, own.length + 3),
      ...own.map((line) => [
        line.code,
        titleOf(line, report),
        clauseName(line.clause),
        moneyText(line.amount),
      ]),
      { cells: ['', '', 'Subtotal', moneyText(subtotal)], keepWith: 2 },
      ['', '', `IVA ${numberText(terms.vatPercent)} %`, moneyText(vat)],
      { cells: ['', '', 'Total', moneyText(total)], bold: true },
    ];
  });
  pages.section('Conceptos', 190);
  table(
    pages,
    [text('Clave', 104), text('Concepto'), text('Cláusula', 108), figure('Importe', 78)],
    rows,
    7.5,
  );
}

/** Clause XVI asks for all the data that determine the payments: each line's formula, and the value of each name in it. */
export function workings(pages: Pages, report: MonthReport, title = 'Memoria de cálculo'): void {
  const groups = linesByBill(report);
  if (groups.length === 0) return;
  pages.section(title, 230);
  pages.note(
    `Solo se redondea donde la fórmula lo dice (round: al más cercano; ceil: hacia arriba) y, al final, al centavo. El signo ≈ marca un valor que aquí se muestra con ${SHOWN_PLACES} decimales y se usó completo. Cada factor de inflación se desarrolla solo la primera vez.`,
  );
  const shown = new Set<string>();
  for (const own of groups) {
    pages.heading(`A cargo de: ${partyLabel(report.terms, partyOf(own[0]!))}`, 170);
    for (const line of own) {
      const title = `${titleOf(line, report)}: ${moneyText(line.amount)} · ${clauseName(line.clause)}`;
      const rows: (Row | string[])[] = [
        groupRow(title, line.inputs.length * 2 + 1),
        ...agreementRows(line),
        ...(line.interpretations
          ? [{ cells: [`Interpretaciones: ${interpretationsText(line)}`], color: COLORS.muted }]
          : []),
        { cells: [`${line.code} = ${shortened(line.formula, MAX_FORMULA_LENGTH)}`], color: COLORS.brand },
        ...listed(withoutRepeats(line.inputs, shown), inputRows),
      ];
      table(
        pages,
        [{ width: 170 }, { color: COLORS.muted }, { width: 110, align: 'right' }, { width: 50 }],
        rows,
        7.5,
      );
      if (line.hours?.length) hours(pages, line.hours);
    }
  }
}

function agreementRows({ agreed }: Line): Row[] {
  if (!agreed) return [];
  const note = `Importe acordado en la inconformidad ${agreed.dispute}. La fórmula da ${moneyText(agreed.calculatedAmount)}.`;
  return [{ cells: [note], color: COLORS.caution }];
}

/** Most lines share one inflation factor. Once it has been worked out, its value is enough. */
function withoutRepeats(inputs: readonly Input[], shown: Set<string>): Input[] {
  const factors = inputs.filter(({ name }) => name.startsWith('inflation['));
  const isRepeat = factors.every(({ name }) => shown.has(name));
  for (const { name } of factors) shown.add(name);
  if (!isRepeat) return [...inputs];
  return inputs
    .filter(({ name }) => !ALL_INDEX_NAMES.some((index) => name.startsWith(`${index}[`)))
    .map((input) => (factors.includes(input) ? { ...input, formula: undefined } : input));
}

function inputRows({ name, value, unit = '', formula }: Input): Row[] {
  const places = Math.max(new Decimal(value).decimalPlaces(), unit === 'MXN' ? 2 : 0);
  const shown = `${places > SHOWN_PLACES ? '≈' : ''}${numberText(value, Math.min(places, SHOWN_PLACES))}`;
  const cells = [name, inputMeaning(name) || lineName(name, ''), shown, unit];
  if (!formula) return [{ cells }];
  return [
    { cells, keepWith: 1 },
    { cells: [`${name} = ${formula}`], color: COLORS.brand, size: 7 },
  ];
}

/** Two hours to a row, since a line may have a whole month of them. */
function hours(pages: Pages, priced: readonly PricedHour[]): void {
  const cellsOf = (hour?: PricedHour): string[] =>
    hour ? [timeText(hour.start), numberText(hour.sumW), numberText(hour.ctcp)] : ['', '', ''];
  const half = [text('Hora'), figure('Σ watts (sumW)', 70), figure('CTCP, MXN/kWh', 70)];
  const rows = Array.from({ length: Math.ceil(priced.length / 2) }, (_, row) => [
    ...cellsOf(priced[2 * row]),
    ...cellsOf(priced[2 * row + 1]),
  ]);
  table(pages, [...half, ...half], rows, 7);
}
