import { Decimal, faultText, sum } from '@porteo/kernel';
import { type NameIn, nameOf } from '@porteo/messages';
import { type NetworkFindings, type StudyResult, workingsIn } from '@porteo/study';
import {
  type Cell,
  type Column,
  column,
  FIRST_ROW,
  formula,
  letterOf,
  rangeOf,
  type Sheet,
} from '../workbook/sheet';
import { xlsxOf } from '../workbook/xlsx';
import { inputsOf } from './inputs';
import type { StudyReport } from './report';
import { type ReportTable, StudyTables } from './tables';

const FIGURE = /^-?\d[\d,]*(\.\d+)?$/;
/** The element and its two buses come before the flows. */
const FIRST_FLOW_COLUMN = 3;

const heading = (key: NameIn<'studyHeading'>): string => nameOf('studyHeading', key, 'es');
const titled = (key: NameIn<'studyHeading'>, width: number, format?: Column['format']): Column =>
  column(heading(key), width, format);

export function writeWorkbook(report: StudyReport): Promise<Buffer> {
  const { result } = report;
  const { transmission, interpretations, comparison, warnings } = result;
  const tables = new StudyTables(result, 'es');
  const sheets: (Sheet | false | undefined)[] = [
    summary(report, tables),
    warnings.length > 0 && {
      name: heading('warnings'),
      columns: [column(tables.say('study-warnings'), 200)],
      rows: warnings.map((warning) => [faultText(warning, 'es')]),
    },
    comparison &&
      sheetOf(heading('theirs'), tables.comparison(comparison), [28, 22, 18, 18, 18, 14, 12], [2, 3, 4]),
    transmission && elements(transmission, tables),
    transmission && flows(transmission, tables),
    transmission &&
      sheetOf(heading('losses'), tables.lossChanges(transmission), [8, 22, 14, 14, 14, 12], [0, 2, 3, 4, 5]),
    transmission &&
      interpretations &&
      sheetOf(
        heading('interpretations'),
        tables.interpretations(transmission, interpretations),
        [28, 14, 14, 16, 10, 16],
        [1, 2, 3, 5],
      ),
    formulas(result, tables),
    inputs(report),
  ];
  return xlsxOf(sheets.flatMap((sheet) => sheet || []));
}

function sheetOf(
  name: string,
  { header, rows, notes }: ReportTable,
  widths: number[],
  figures: number[],
): Sheet & { rows: Cell[][] } {
  const cellOf = (text: string, at: number): Cell =>
    figures.includes(at) && FIGURE.test(text) ? Number(text.replaceAll(',', '')) : text;
  return {
    name,
    columns: header.map((title, at) => column(title, widths[at]!)),
    rows: [...rows.map((row) => row.map(cellOf)), [], ...notes.map((note) => [note])],
  };
}

/** With the use of the network added up again from the sheet of elements. */
function summary({ study, result }: StudyReport, tables: StudyTables): Sheet {
  const sheet = sheetOf(heading('summary'), tables.convenio(), [62, 20, 16], [1]);
  const { rows } = sheet;
  const list = result.transmission?.elements;
  if (list) {
    const range = (letter: string): string => rangeOf(heading('elements'), letter, list.length);
    const service = Decimal.max(0, sum(list.map(({ use }) => new Decimal(use))));
    const without = sum(list.map(({ w, withoutMw }) => new Decimal(w).times(withoutMw)));
    const total = service.plus(without);
    const [ser, sin] = [0, 1].map((offset) => `B${FIRST_ROW + rows.length + offset}`);
    const label = (symbol: string): string => `${tables.meaningOf(symbol)} (${symbol})`;
    rows.push(
      [label('URTser'), formula(`MAX(0,SUM(${range('J')}))`, service), 'pesos'],
      [label('URTsin'), formula(`SUMPRODUCT(${range('G')},${range('H')})`, without), 'pesos'],
      [
        label('rser'),
        formula(`IF(${ser}+${sin}=0,0,${ser}/(${ser}+${sin}))`, total.isZero() ? 0 : service.div(total)),
      ],
      [],
    );
  }
  const closing = [
    study.name,
    ...tables.verdict(),
    result.warnings.length > 0 && tables.say('study-warnings'),
    tables.say('study-legal-basis', { month: study.pricesOf }),
  ];
  return { ...sheet, rows: [...rows, ...closing.flatMap((sentence) => (sentence ? [[sentence]] : []))] };
}

/** Met. 3.7 to 3.9, as formulas on the same row of the sheet of flows. */
function elements({ elements: list, loadFlows }: NetworkFindings, tables: StudyTables): Sheet {
  const largest = (row: number, served: boolean): string => {
    const cells = loadFlows.flatMap(({ situation }, at) =>
      (situation !== null) === served
        ? `ABS(${heading('flows')}!${letterOf(FIRST_FLOW_COLUMN + at)}${row})`
        : [],
    );
    return `MAX(${cells.join(',')})`;
  };
  return {
    name: heading('elements'),
    frozenColumns: 1,
    columns: [
      titled('element', 36),
      titled('kind', 16),
      column('kV', 8),
      titled('region', 18),
      titled('length', 12),
      titled('unitCost', 16, 'pesos'),
      column('w = c × L', 18, 'pesos'),
      column('Fsin (MW)', 14, 'kwh'),
      column('Fcon (MW)', 14, 'kwh'),
      column('w × (Fcon − Fsin)', 20, 'pesos'),
    ],
    rows: list.map((element, at) => {
      const row = FIRST_ROW + at;
      return [
        tables.elementName(element),
        nameOf('studyElementKind', element.kind, 'es'),
        Number(element.kv),
        tables.region(element),
        Number(element.km),
        Number(element.unitCost),
        formula(`E${row}*F${row}`, element.w),
        formula(largest(row, false), element.withoutMw),
        formula(largest(row, true), element.withMw),
        formula(`G${row}*(I${row}-H${row})`, element.use),
      ];
    }),
  };
}

function flows({ elements: list, loadFlows }: NetworkFindings, tables: StudyTables): Sheet {
  const columnsOf = (quantity: 'flowMw' | 'lossKw'): Column[] =>
    loadFlows.map(({ scenario, situation }) =>
      column(
        tables.say('study-flow-column', {
          quantity: heading(quantity),
          scenario,
          service: situation === null ? tables.say('study-without-service') : tables.service(situation),
        }),
        22,
        'kwh',
      ),
    );
  return {
    name: heading('flows'),
    frozenColumns: 1,
    columns: [
      titled('element', 36),
      titled('fromBus', 10),
      titled('toBus', 10),
      ...columnsOf('flowMw'),
      ...columnsOf('lossKw'),
    ],
    rows: list.map((element) => [
      tables.elementName(element),
      element.from,
      element.to,
      ...[...element.flowsMw, ...element.lossesKw].map(Number),
    ]),
  };
}

function formulas({ workings }: StudyResult, tables: StudyTables): Sheet {
  return {
    name: heading('formulas'),
    columns: [
      titled('part', 44),
      titled('clause', 14),
      titled('concept', 44),
      titled('symbol', 20),
      titled('value', 18),
      titled('unit', 14),
      titled('formula', 60),
      titled('inputs', 90),
    ],
    rows: workingsIn(workings, 'es').flatMap(({ title, steps }, section) =>
      steps.map(({ clause, symbol, formula: right, inputs: given, value, unit }, at) => [
        title,
        clause,
        tables.meaningOf(workings[section]!.steps[at]!.symbol),
        symbol,
        Number(value),
        unit,
        right,
        Object.entries(given)
          .map(([name, input]) => `${name} = ${input}`)
          .join('; '),
      ]),
    ),
  };
}

function inputs({ study, files }: StudyReport): Sheet {
  return {
    name: heading('inputs'),
    columns: [titled('part', 44), titled('concept', 56), titled('value', 26), titled('field', 66)],
    rows: [
      ...files.map(({ name, sha256 }) => [heading('file'), name, 'SHA-256', sha256]),
      ...inputsOf(study).map(({ group, label, value, field }) => [
        group,
        label,
        typeof value === 'string' ? value : value.toNumber(),
        field,
      ]),
    ],
  };
}
