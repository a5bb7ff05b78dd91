import { groupBy } from '@porteo/kernel';
import type { Line } from '@porteo/regulation';
import { inputMeaning } from '../spanish/inputs';
import { lineName } from '../spanish/names';
import { type Cell, column, FIRST_ROW, formula, letterOf, type Sheet } from './sheet';
import { translateFormula } from './translate';

const NAME = 'InsumosPorCarga';
const LABEL_COLUMNS = 2;
const HEADING_ROWS = 3;
/** Stands for a row's number, so that a table's formulas are translated once. */
const ROW = '#';

interface InputTable {
  lines: Line[];
  /** Of each input that follows from others. */
  workings: (string | undefined)[];
}

/** The inputs of many loads' lines: a table for each formula, with a row for each line and a column for each input. */
export function loadInputsOf(lines: readonly Line[]): {
  sheet: Sheet;
  formulas: Map<Line, string | undefined>;
} {
  const formulas = new Map<Line, string | undefined>();
  let row = FIRST_ROW;
  const tables = [...groupBy(lines, shapeOf).values()].map((alike): InputTable => {
    const { inputs, formula: text } = alike[0]!;
    const cellsIn = (sheet: string): Map<string, string> =>
      new Map(inputs.map(({ name }, at) => [name, `${sheet}${letterOf(LABEL_COLUMNS + at)}${ROW}`]));
    const amount = translateFormula(text, cellsIn(`${NAME}!`));
    row += HEADING_ROWS;
    alike.forEach((line, at) => formulas.set(line, amount?.replaceAll(ROW, String(row + at))));
    row += alike.length;
    return {
      lines: alike,
      workings: inputs.map((input) => input.formula && translateFormula(input.formula, cellsIn(''))),
    };
  });
  const widest = tables.reduce((most, { workings }) => Math.max(most, workings.length), 0);
  const columns = [
    column('Clave', 22),
    column('Punto', 18),
    ...Array.from({ length: widest }, (_, at) => column(`Insumo ${at + 1}`, 24)),
  ];
  return { sheet: { name: NAME, columns, rows: rowsOf(tables), frozenColumns: LABEL_COLUMNS }, formulas };
}

function shapeOf({ code, formula: text, inputs }: Line): string {
  return [code, text, ...inputs.map((input) => `${input.name} ${input.formula}`)].join('\n');
}

function* rowsOf(tables: readonly InputTable[]): Generator<Cell[]> {
  let row = FIRST_ROW;
  for (const { lines, workings } of tables) {
    const { code, inputs } = lines[0]!;
    yield [code, '', ...inputs.map(({ name }) => name)].map((heading) => ({ heading }));
    const meanings = inputs.map(({ name, unit }) =>
      [inputMeaning(name) || lineName(name, ''), unit].filter(Boolean).join(', '),
    );
    yield ['Qué es', null, ...meanings];
    yield ['Fórmula', null, ...inputs.map((input) => input.formula ?? null)];
    row += HEADING_ROWS;
    for (const line of lines) {
      const at = String(row++);
      const values = line.inputs.map(({ value }, index) => {
        const live = workings[index];
        return live ? formula(live.replaceAll(ROW, at), value) : Number(value);
      });
      yield [code, line.point, ...values];
    }
  }
}
