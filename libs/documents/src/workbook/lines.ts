import { Decimal, HOUR_MS } from '@porteo/kernel';
import { type Line, partyOf } from '@porteo/regulation';
import { partyLabel, pointName } from '../report/parties';
import { linesByBill, type BillingReport } from '../report/report';
import { hasManyLoads } from '../report/size';
import { TRANSPORT_FORMULA, transportGroupsOf, withoutTransportWorkings } from '../report/transport';
import { inputMeaning } from '../spanish/inputs';
import { interpretationsText } from '../spanish/interpretations';
import { clauseName, lineName } from '../spanish/names';
import { loadInputsOf } from './load-inputs';
import { type Cell, column, FIRST_ROW, formula, rangeOf, type Sheet, type Table, timeCell } from './sheet';
import { translateFormula } from './translate';
import { transportSheet, transportTotal } from './transport';

/** Every line is worked out again by a live formula over its inputs: change one, and the difference shows. */
export function lineSheets(report: BillingReport): { lines: Table; inputs: Sheet[] } {
  const { terms } = report;
  const inputRows: Cell[][] = [];
  const hourRows: Cell[][] = [];
  const all = linesByBill(report).flat();
  const byLoad = loadInputsOf(
    hasManyLoads(terms) ? all.filter(({ point }) => point !== null && point !== terms.source.id) : [],
  );
  const transport = transportSheet(
    hasManyLoads(terms) ? transportGroupsOf({ ...report.statement, lines: all }, terms) : [],
  );
  const formulaOf = (line: Line): string | undefined => {
    if (byLoad.formulas.has(line)) return byLoad.formulas.get(line);
    const sums = { sumOfHours: addHours(line, hourRows) };
    if (transport.rows.length === 0) return addInputs(line, inputRows, sums);
    return addInputs(withoutTransportWorkings(line, TRANSPORT_FORMULA), inputRows, {
      ...sums,
      ETPR: transportTotal(transport),
    });
  };
  const rows = all.map((line, index): Cell[] => {
    const { code, point, amount, agreed } = line;
    const at = FIRST_ROW + index;
    const calculated = agreed?.calculatedAmount ?? amount;
    const live = formulaOf(line);
    return [
      partyLabel(terms, partyOf(line)),
      point,
      (point !== null && pointName(terms, point)) || null,
      code,
      lineName(code, line.title),
      Number(amount),
      live ? formula(`ROUND(ROUND(${live},6),2)`, calculated) : null,
      agreed ? new Decimal(amount).minus(calculated).toNumber() : null,
      live ? formula(`ROUND(G${at}+H${at}-F${at},2)`, 0) : null,
      line.estimated ? 'Sí' : 'No',
      clauseName(line.clause),
      line.formula,
      interpretationsText(line) || null,
    ];
  });
  return {
    lines: { name: 'Conceptos', columns: LINE_COLUMNS, rows },
    inputs: [
      { name: 'Insumos', columns: INPUT_COLUMNS, rows: inputRows },
      ...(byLoad.formulas.size > 0 ? [byLoad.sheet] : []),
      ...(transport.rows.length > 0 ? [transport] : []),
      ...(hourRows.length > 0 ? [{ name: 'Horas', columns: HOUR_COLUMNS, rows: hourRows }] : []),
    ],
  };
}

/** Adds a line's inputs, and gives its formula over their cells. An input that is worked out is a formula too: `sums` has those over other sheets. */
function addInputs(line: Line, rows: Cell[][], sums: Record<string, string | undefined>): string | undefined {
  const first = FIRST_ROW + rows.length;
  const cellsFrom = (sheet: string): Map<string, string> =>
    new Map(line.inputs.map(({ name }, index) => [name, `${sheet}E${first + index}`]));
  const cells = cellsFrom('');
  for (const { name, value, unit = null, formula: text = null } of line.inputs) {
    const live = sums[name.split('[')[0]!] ?? (text && translateFormula(text, cells));
    const meaning = inputMeaning(name) || lineName(name, '');
    rows.push([
      line.code,
      line.point,
      name,
      meaning,
      live ? formula(live, value) : Number(value),
      unit,
      text,
    ]);
  }
  return translateFormula(line.formula, cellsFrom('Insumos!'));
}

/** Adds the hours of a line that is priced by the hour, and gives the formula of their sum. */
function addHours({ code, hours = [] }: Line, rows: Cell[][]): string | undefined {
  const range = (letter: string): string => rangeOf('Horas', letter, hours.length, FIRST_ROW + rows.length);
  const total = `SUMPRODUCT(${range('D')},${range('E')})`;
  for (const { start, sumW, ctcp } of hours) {
    const wallMs = Date.parse(`${start.slice(0, 19)}Z`);
    rows.push([code, timeCell(wallMs), (wallMs - Date.parse(start)) / HOUR_MS, sumW, Number(ctcp)]);
  }
  return hours.length > 0 ? total : undefined;
}

const LINE_COLUMNS = [
  column('Paga', 30),
  column('Punto', 14),
  column('Nombre del punto', 26),
  column('Clave', 22),
  column('Concepto', 50),
  column('Importe', 18, 'pesos'),
  column('Importe recalculado con la hoja Insumos', 18, 'pesos'),
  column('Cambio acordado por inconformidad', 16, 'pesos'),
  column('Diferencia', 12, 'pesos'),
  column('Estimado', 10),
  column('Cláusula', 26),
  column('Fórmula', 80),
  column('Interpretaciones', 50),
];
const INPUT_COLUMNS = [
  column('Clave', 22),
  column('Punto', 14),
  column('Insumo', 32),
  column('Qué es', 42),
  column('Valor', 20),
  column('Unidad', 10),
  column('Fórmula', 80),
];
const HOUR_COLUMNS = [
  column('Clave', 10),
  column('Inicio de la hora', 18, 'time'),
  column('Desfase de UTC (horas)', 11),
  column('Suma de los watts de sus intervalos', 18, 'whole'),
  column('CTCP (MXN/kWh)', 14),
];
