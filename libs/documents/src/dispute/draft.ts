import { Decimal, type IsoDate, sum } from '@porteo/kernel';
import { type Discrepancy, type Input, isTotalCode, type Terms } from '@porteo/regulation';
import { pointLabel } from '../report/parties';
import { dateText, moneyText, numberText, shortened } from '../spanish/format';
import { inputMeaning } from '../spanish/inputs';
import { clauseName, lineName, monthName } from '../spanish/names';

/** The letter stays short at any number of loads. */
const MOST = { differences: 8, inputs: 12, questions: 8 };
const MAX_FORMULA_LENGTH = 400;
const TOTAL_NAMES = { SUBTOTAL: 'Subtotal', IVA: 'IVA', TOTAL: 'Total con IVA' };

const REQUEST =
  'Solicitamos conciliar estas diferencias dentro de los cuatro días hábiles siguientes a la recepción de este aviso ' +
  'y, en lo que proceda, que la factura con las correcciones se entregue dentro de los diez días hábiles posteriores.';

/**
 * The written notice of differences that clause XVI asks for, as plain text. What Porteo cannot know is in brackets.
 * A row that is in doubt is only asked about, and is in no total.
 */
export function disputeDraft(terms: Terms, rows: readonly Discrepancy[], date: IsoDate): string {
  const months = [...new Set(rows.map(({ month }) => month))];
  const discrepancies = rows.filter(({ doubt }) => !doubt);
  const size = ({ difference }: Discrepancy): number => Math.abs(Number(difference));
  const largest = new Set(discrepancies.toSorted((a, b) => size(b) - size(a)).slice(0, MOST.differences));
  const others = discrepancies.length - largest.size;
  const hasVat = discrepancies.some(({ code }) => code === 'IVA' || code === 'TOTAL');
  const statements = `${months.length > 1 ? 'los estados' : 'el estado'} de cuenta de ${listOf(months.map(monthName))}`;
  const contract = terms.name ? `${terms.name} (${terms.id})` : terms.id;
  const paragraphs = [
    'BORRADOR',
    `[Lugar], a ${dateText(date)}`,
    '[Nombre del coordinador de la otra Parte]\nPresente',
    `Asunto: aviso de diferencias en ${statements}.\nContrato de interconexión: ${oneLine(contract)}.`,
    `Con fundamento en la Cláusula Décima Sexta del Contrato, le notificamos que al revisar ${statements}, ` +
      'con fecha de recepción [fecha; el aviso debe darse dentro de los treinta días naturales siguientes], ' +
      `encontramos las siguientes diferencias. Los importes están en pesos, antes de IVA${hasVat ? ' salvo donde se indica' : ''}.`,
    ...discrepancies
      .filter((each) => largest.has(each))
      .map((each, at) => `${at + 1}. ${describe(terms, each)}`),
    ...(others > 0
      ? [
          `Hay además ${numberText(others)} ${others > 1 ? 'diferencias menores' : 'diferencia menor'}, cuyo detalle ponemos a su disposición.`,
        ]
      : []),
    ...totalsOf(discrepancies.filter(({ code }) => !isTotalCode(code))),
    ...questionsOf(terms, rows),
    REQUEST,
    'Atentamente,\n[Nombre, cargo y firma]',
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

function subjectOf(terms: Terms, { month, code, point, doubt }: Discrepancy): string {
  const name = isTotalCode(code) ? TOTAL_NAMES[code] : `${lineName(code, 'Concepto')} (${code})`;
  const line = doubt === 'unknown-label' ? `«${code}»` : name;
  return [monthName(month), line, point && pointLabel(terms, point)].filter(Boolean).join(', ');
}

function questionsOf(terms: Terms, rows: readonly Discrepancy[]): string[] {
  const list = (lead: string, own: readonly Discrepancy[], side: 'ours' | 'theirs'): string[] => {
    const items = own
      .slice(0, MOST.questions)
      .map((row) => oneLine(`- ${subjectOf(terms, row)}: ${moneyText(row[side])}.`));
    return own.length > 0 ? [[lead, ...items, ...theRest(own.length - items.length, '- ')].join('\n')] : [];
  };
  return [
    ...list(
      'Les pedimos aclarar a qué concepto y punto corresponden estos renglones de su estado de cuenta, que no pudimos cotejar:',
      rows.filter(({ doubt }) => doubt && doubt !== 'unmatched'),
      'theirs',
    ),
    ...list(
      'Quedan por cotejar estos conceptos de nuestro cálculo, que podrían estar entre los anteriores:',
      rows.filter(({ doubt }) => doubt === 'unmatched'),
      'ours',
    ),
  ];
}

function describe(terms: Terms, discrepancy: Discrepancy): string {
  const { ours, theirs, difference, clause, formula, inputs } = discrepancy;
  const shown = inputs.slice(0, MOST.inputs);
  const absent = new Decimal(ours).isZero()
    ? ['Según nuestro cálculo, este concepto no se causó en el mes.']
    : [];
  const working =
    formula === null
      ? absent
      : [
          `Cálculo: ${shortened(formula, MAX_FORMULA_LENGTH)}, donde:`,
          ...shown.map(inputText),
          ...theRest(inputs.length - shown.length, '  '),
        ];
  return [
    subjectOf(terms, discrepancy),
    `Su estado de cuenta: ${moneyText(theirs)}. Nuestro cálculo: ${moneyText(ours)}. Diferencia: ${moneyText(difference)}.`,
    ...(clause ? [`Fundamento: ${clauseName(clause)}.`] : []),
    ...working,
  ]
    .map(oneLine)
    .join('\n   ');
}

function inputText({ name, value, unit, formula }: Input): string {
  const meaning = inputMeaning(name);
  const equation = [
    name,
    formula && shortened(formula, MAX_FORMULA_LENGTH),
    [numberText(value), unit].filter(Boolean).join(' '),
  ]
    .filter(Boolean)
    .join(' = ');
  return `  ${meaning ? `${meaning}: ` : ''}${equation}`;
}

const SIDES = [
  ['permisionario', 'a cargo del Permisionario'],
  ['suministrador', 'a cargo del Suministrador'],
  ['load', 'a cargo de los Centros de Consumo'],
] as const;

/** Amounts that flow in opposite directions are not added together. */
function totalsOf(discrepancies: readonly Discrepancy[]): string[] {
  return SIDES.flatMap(([side, words]) => {
    const own = discrepancies.filter(({ payer }) => payer === side);
    const total = sum(own.map(({ difference }) => new Decimal(difference)));
    if (total.isZero()) return [];
    return [
      `En los conceptos ${words}, su cálculo es ${total.gt(0) ? 'mayor' : 'menor'} que el nuestro en ${moneyText(total.abs())}.`,
    ];
  });
}

function theRest(count: number, indent: string): string[] {
  return count > 0 ? [`${indent}Y ${numberText(count)} más.`] : [];
}

function listOf(items: readonly string[]): string {
  return new Intl.ListFormat('es-MX').format(items);
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
