import { extname, resolve } from 'node:path';
import { elementsTemplate, studyPdf, studyWorkbook } from '@porteo/documents';
import { at, type Fault, faultText, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  runStudy,
  type Study,
  type StudyResult,
  templateOfCase,
  templateOfStudy,
  type TemplateRow,
  workingsIn,
} from '@porteo/study';
import { jsonText, language, say } from '../terminal/language';
import { note, plain } from '../terminal/progress';
import { blocksYaml } from './study/blocks';
import { loadCase, StudyInputs } from './study/inputs';
import { refuseExisting, writeNew } from './study/outputs';
import { studyReport } from './study/report';

export interface StudyOptions {
  json?: boolean;
  out?: string;
  pdf?: string;
  xlsx?: string;
  against?: string;
  template?: string;
  decimal?: 'point' | 'comma';
  strict?: boolean;
}

const CASE_EXTENSIONS = ['.m', '.raw'];

export async function study(path: string, options: StudyOptions): Promise<void> {
  const { json, out, pdf, xlsx, against, template, decimal, strict } = options;
  const inputs = new StudyInputs(path, decimal);
  if (template !== undefined) return writeTemplate(inputs, template, options);
  if (isCase(path)) throw new Refusal(at(path, message('study-case-for-study')));
  refuseExisting({ '--out': out, '--pdf': pdf, '--xlsx': xlsx });

  const parsed = await inputs.study();
  if (decimal && against === undefined && !parsed.transmission?.elementsFile)
    note(say('study-decimal-not-used'));
  const result = await resultOf(inputs, parsed, against);
  if (strict && result.warnings.length > 0)
    throw new Refusal(at(path, message('study-has-warnings', { count: result.warnings.length })));

  const report = { study: parsed, result, files: inputs.files };
  await writeNew([
    out !== undefined && { flag: '--out', path: out, content: blocksYaml(result) },
    pdf !== undefined && { flag: '--pdf', path: pdf, content: await studyPdf(report) },
    xlsx !== undefined && { flag: '--xlsx', path: xlsx, content: await studyWorkbook(report) },
  ]);
  process.stdout.write(
    json
      ? `${jsonText({ ...result, workings: workingsIn(result.workings, language()) })}\n`
      : studyReport(result),
  );
  for (const file of [pdf, xlsx]) if (file !== undefined) note(say('study-file-written', { file }));
}

function isCase(path: string): boolean {
  return CASE_EXTENSIONS.includes(extname(path).toLowerCase());
}

async function resultOf(
  inputs: StudyInputs,
  parsed: Study,
  against: string | undefined,
): Promise<StudyResult> {
  const theirs = against === undefined ? undefined : await inputs.theirFigures(against);
  const onWarning = (warning: Fault): void => {
    const text = plain(faultText(at(inputs.path, warning), language()));
    process.stderr.write(`porteo: ${say('study-warning', { text })}\n`);
  };
  return inputs.underStudy(() =>
    runStudy(parsed, inputs.loadCase, { loadElements: inputs.loadElements, theirs, onWarning }),
  );
}

async function writeTemplate(inputs: StudyInputs, file: string, options: StudyOptions): Promise<void> {
  const other = (['json', 'out', 'pdf', 'xlsx', 'against', 'strict'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (other) throw new Refusal(message('study-options-exclude', { flag: `--${other}` }));
  const format = extname(file).slice(1).toLowerCase();
  if (format !== 'csv' && format !== 'xlsx') throw new Refusal(at(file, message('study-template-format')));
  refuseExisting({ '--template': file });

  const rows = await templateRows(inputs, file);
  await writeNew([
    { flag: '--template', path: file, content: await elementsTemplate(rows, format, language()) },
  ]);
  const lines = rows.filter(({ kind, km, exclude }) => kind === 'line' && !km && !exclude).length;
  process.stdout.write(`${say('study-template-written', { count: rows.length, file, lines })}\n`);
}

async function templateRows(inputs: StudyInputs, file: string): Promise<TemplateRow[]> {
  if (isCase(inputs.path)) return templateOfCase(await loadCase(inputs.path));
  const parsed = await inputs.study();
  // The study may already name the table that is about to be written.
  const loadElements: typeof inputs.loadElements = async (name) =>
    resolve(inputs.beside(name)) === resolve(file) ? [] : inputs.loadElements(name);
  return inputs.underStudy(() => templateOfStudy(parsed, inputs.loadCase, loadElements));
}
