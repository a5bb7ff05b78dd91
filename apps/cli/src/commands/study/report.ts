import { type ReportTable, StudyTables } from '@porteo/documents';
import { faultText } from '@porteo/kernel';
import { grouped } from '@porteo/messages';
import { type NetworkFindings, type Step, type StudyResult, workingsIn } from '@porteo/study';
import { columns } from '../../terminal/columns';
import { language, say } from '../../terminal/language';
import { plain } from '../../terminal/progress';
import { blocksYaml } from './blocks';

const ELEMENTS_SHOWN = 10;
const CLAUSE_WIDTH = 15;

/** The study for a reader with the methodology beside them: the verdict, the tables, each formula, the blocks. */
export function studyReport(result: StudyResult): string {
  const { name, warnings, comparison, transmission, interpretations = [], workings, amendment } = result;
  const tables = new StudyTables(result, language());
  const doubts = warnings.map((warning) => `  ${plain(faultText(warning, language()))}`);
  const parts = [
    name ?? say('study-title'),
    tables.verdict().join('\n'),
    ...(doubts.length > 0 ? [[say('study-warnings'), ...doubts].join('\n')] : []),
    ...(comparison ? [laidOut(tables.comparison(comparison))] : []),
    ...(transmission
      ? [...network(tables, transmission), laidOut(tables.interpretations(transmission, interpretations))]
      : []),
    ...workingsIn(workings, language()).map(({ title, steps }, section) =>
      [
        title,
        ...steps.flatMap((step, at) => stepLines(step, tables.valueOf(workings[section]!.steps[at]!))),
      ].join('\n'),
    ),
    `# ${say(amendment ? 'study-blocks-to-add' : 'study-blocks-to-merge')}\n${blocksYaml(result)}`,
  ];
  return parts.join('\n\n');
}

function network(tables: StudyTables, findings: NetworkFindings): string[] {
  const elements = tables.elements(findings, ELEMENTS_SHOWN).map(laidOut);
  return [
    laidOut(tables.loadFlows(findings)),
    elements.join('\n\n') || say('study-no-flow-changes'),
    laidOut(tables.lossChanges(findings)),
  ];
}

function laidOut({ title, header, rows, notes }: ReportTable): string {
  return [title, columns(header, rows), ...notes.map((note) => `  ${note}`)].join('\n');
}

function stepLines({ clause, symbol, formula, inputs }: Step, value: string): string[] {
  const [indent, lead] = [' '.repeat(CLAUSE_WIDTH + 4), say('study-step-with')];
  const given = Object.entries(inputs).map(([name, input]) => `${name} = ${grouped(input)}`);
  const rows = Array.from({ length: Math.ceil(given.length / 3) }, (_, row) =>
    given.slice(3 * row, 3 * row + 3),
  );
  return [
    `  ${clause.padEnd(CLAUSE_WIDTH)}${symbol} = ${formula}`,
    ...rows.map((row, at) => `${indent}${at === 0 ? lead : ' '.repeat(lead.length)} ${row.join('; ')}`),
    `${indent}= ${value}`,
  ];
}
