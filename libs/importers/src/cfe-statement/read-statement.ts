import { at, foldName, isMonth, type Month, Refusal, suggestion, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { CFE_TITLE, type CfeStatement, PLANT_ROWS } from '@porteo/regulation';
import { type Account, assume, emptyAccount, quotedList } from '../account';
import { contentOf, nameOf, rereadable, signatureOf, type Source, ZIP_SIGNATURE } from '../files/source';
import { LIMITS, type Limits, tooLarge } from '../limits';
import type { Bounded } from '../options';
import { delimitedGrids } from '../tables/delimited';
import { type Cell, type Grid, isFilled } from '../tables/grid';
import { keyOf } from '../tables/headers';
import { readMonth } from '../values/months';
import { Section } from './section';

export interface CfeFile {
  statement: CfeStatement;
  account: Account;
}

export interface CfeOptions extends Bounded {
  sheet?: string;
}

/** Five blocks of 20,000 loads, in two parts and their sum, with room to spare. */
const MAX_ROWS = 1_000_000;
const TITLE_ROWS = 30;
const TITLE_KEY = keyOf('Parámetros de Facturación de Servicios');
const MONTH_LINE = /^(\p{L}{3,10}\.?\s+(?:del?\s+)?\d{4})\b(?:\W+per[ií]odo\W*(\d\d?))?/iu;
/** As in `P001202506-PIN compensado`. */
const MONTH_IN_SHEET_NAME = /^P\d{3}(\d{4})(\d\d)\b/;
const SUM_SHEET = /total|suma|acumulado/i;

/** CFE's workbook of kWh and kW, or its main sheet saved as text. */
export async function readCfeStatement(source: Source, options: CfeOptions = {}): Promise<CfeFile> {
  const limits = { ...LIMITS, ...options.limits };
  const file = await cfeStatementIn(await rereadable(source, limits), options);
  if (file) return file;
  throw new Refusal(at(nameOf(source), message('cfe-not-a-statement', { title: CFE_TITLE })));
}

/** Nothing where the file is some other table. */
export async function cfeStatementIn(source: Source, options: CfeOptions): Promise<CfeFile | undefined> {
  const [name, account] = [nameOf(source), emptyAccount()];
  const { chosen, others } = await gridsOf(source, { ...LIMITS, ...options.limits }, options.sheet);
  if (chosen.length === 0) return undefined;
  if (others.length > 0) assume(account, message('sheets-not-read', { sheets: quotedList(others) }));

  const budget = { rows: MAX_ROWS };
  const sheets: Section[][] = [];
  for (const grid of chosen) sheets.push(await sectionsOf(name, grid, budget));
  const all = sheets.flat();
  const { month } = all[0]!;
  const stray = all.find((section) => section.month !== month);
  if (stray)
    throw new Refusal(at(stray.where, message('cfe-months-differ', { month: stray.month, first: month })));

  const isSum = ([section, other]: Section[], place: number): boolean =>
    !other &&
    (SUM_SHEET.test(chosen[place]!.sheet ?? '') || (!section!.hasHours && all.some((each) => each.hasHours)));
  const [sum] = (sheets.length > 1 && sheets.find(isSum)) || [];
  const parts = inOrder(
    name,
    month,
    all.filter((section) => section !== sum),
  );
  const statement = { month, parts: parts.map((part) => part.finish()), ...(sum && { sum: sum.finish() }) };
  const unknown = [...new Set(all.flatMap((section) => [...section.unknown]))];
  if (unknown.length > 0) assume(account, message('cfe-rows-not-read', { labels: quotedList(unknown) }));
  return { statement, account };
}

async function gridsOf(
  source: Source,
  limits: Limits,
  wanted?: string,
): Promise<{ chosen: Grid[]; others: string[] }> {
  const name = nameOf(source);
  if (!(await signatureOf(source, limits)).startsWith(ZIP_SIGNATURE)) {
    const grids = await delimitedGrids(source, limits).catch((error: unknown) => {
      if (error instanceof Refusal && error.kind !== 'too-large') return [];
      throw error;
    });
    // The right separator is the one that cuts the most rows into many cells.
    const width = ({ head }: Grid): number => head.filter(({ cells }) => cells.length > 10).length;
    return {
      chosen: grids
        .filter(isCfeSheet)
        .sort((a, b) => width(b) - width(a))
        .slice(0, 1),
      others: [],
    };
  }
  const { workbookSheets } = await import('../tables/workbook');
  const sheets = await workbookSheets(name, await contentOf(source, limits.workbookBytes), limits);
  const open = sheets.filter(({ sheet, hidden }) =>
    wanted ? foldName(sheet) === foldName(wanted) : !hidden,
  );
  if (wanted && open.length === 0) {
    const names = sheets.map(({ sheet }) => sheet);
    const params = { sheet: wanted, sheets: quotedList(names), hint: suggestion(wanted, names) };
    throw new Refusal(at(name, message('sheet-not-found', params)));
  }
  const chosen = open.filter(isCfeSheet);
  const others = wanted ? [] : sheets.filter((sheet) => sheet.head.length > 0 && !chosen.includes(sheet));
  return { chosen, others: others.map(({ sheet }) => sheet) };
}

function isCfeSheet({ head }: Grid): boolean {
  const cells = head.slice(0, TITLE_ROWS).flatMap((row) => row.cells);
  const hasTitle = cells.some((cell) => keyOf(cell).startsWith(TITLE_KEY));
  return (hasTitle && cells.some((cell) => keyOf(cell) === 'kwh')) || cells.includes(PLANT_ROWS.sent);
}

async function sectionsOf(file: string, grid: Grid, budget: { rows: number }): Promise<Section[]> {
  const { sheet } = grid;
  const where: Where = [file, sheet && message('at-sheet', { sheet })];
  const placeOf = (row: number): Where => [where, message('at-row', { row })];
  const sections: Section[] = [];
  await grid.scan((cells, line) => {
    if (!cells.some(isFilled)) return;
    if (--budget.rows < 0) throw tooLarge(file, message('cfe-too-many-rows', { limit: MAX_ROWS }));
    const title = titleIn(cells);
    if (title)
      sections.push(new Section(title.month, title.part ?? sections.length + 1, placeOf(line), placeOf));
    else sections.at(-1)?.add(cells, line);
  });
  const [first] = sections;
  if (!first) throw new Refusal(at(where, message('cfe-month-missing')));
  const named = MONTH_IN_SHEET_NAME.exec(sheet ?? '')
    ?.slice(1)
    .join('-');
  if (named && isMonth(named) && named !== first.month)
    throw new Refusal(at(first.where, message('cfe-sheet-of-other-month', { month: first.month, named })));
  return sections;
}

/** `Junio del 2025 Período: 1 | Carga Local : 900` */
function titleIn(cells: readonly Cell[]): { month: Month; part?: number } | undefined {
  const [, written, part] = MONTH_LINE.exec(String(cells.find(isFilled)).normalize('NFKC')) ?? [];
  const month = written && readMonth(written.replace(/\.?\s+(del?\s+)?/i, ' '));
  return month ? { month, part: part ? Number(part) : undefined } : undefined;
}

function inOrder(file: string, month: Month, sections: readonly Section[]): Section[] {
  const parts = sections.toSorted((a, b) => a.part - b.part);
  parts.forEach(({ part, where }, place) => {
    if (part <= place) throw new Refusal(at(where, message('cfe-part-twice', { part })));
    if (part > place + 1)
      throw new Refusal(at(file, message('cfe-part-missing', { part: place + 1, month })));
  });
  return parts;
}
