import { at, Refusal } from '@porteo/kernel';
import { type Coded, message, quote } from '@porteo/messages';
import { type Limits, tooLarge } from '../limits';
import { isMap } from '../options';
import { type Cell, type Grid, HEAD_ROWS } from '../tables/grid';
import { Table } from '../tables/table';

type Fields = Record<string, unknown>;

const MAX_JSON_FIELDS = 100;
/** What holds the rows in an answer of CENACE's web service, of Banxico's, and of the open data portal's. */
const ENVELOPE = /^(resultados|valores|bmx|series|datos|result|records)$/i;

/** A list of objects, or a web service's answer, as a table whose rows are numbered from 1. */
export function jsonTables(name: string | Coded, document: unknown, limits: Limits): Table[] {
  const objects = rowsOf(name, document, limits);
  const columns = new Set<string>();
  for (const row of objects) {
    for (const key of Object.keys(row)) columns.add(key);
    checkWidth(name, columns.size);
  }
  const header = [...columns];
  const rowAt = (line: number): Cell[] =>
    line === 0 ? header : header.map((key) => cellOf(objects[line - 1]![key]));
  const grid: Grid = {
    head: Array.from({ length: Math.min(objects.length + 1, HEAD_ROWS) }, (_, line) => ({
      cells: rowAt(line),
      line,
    })),
    describe: () => message('format-json'),
    scan: (visit) => Promise.resolve(objects.forEach((_, index) => visit(rowAt(index + 1), index + 1))),
  };
  return objects.length === 0 ? [] : [new Table(name, grid, 0)];
}

/** The innermost objects, each with the fields of those around it, such as its node. */
function rowsOf(name: string | Coded, document: unknown, limits: Limits): Fields[] {
  const rows: Fields[] = [];
  let isAnswer = false;
  const gather = (value: unknown, outer: Fields | undefined, depth: number): void => {
    if (!isMap(value))
      throw new Refusal(
        at([name, message('at-row', { row: rows.length + 1 })], message('json-row-not-an-object', { value })),
      );
    const key = depth < limits.nesting ? envelopeOf(value) : undefined;
    if (key === undefined) {
      if (rows.push(outer ? { ...outer, ...value } : value) > limits.rows)
        throw tooLarge(name, message('table-too-many-rows', { limit: limits.rows }));
      return;
    }
    isAnswer = true;
    const shared = {
      ...outer,
      ...Object.fromEntries(Object.entries(value).filter(([, part]) => !isNested(part))),
    };
    checkWidth(name, Object.keys(shared).length);
    for (const inner of [value[key]].flat()) gather(inner, shared, depth + 1);
  };
  if (!Array.isArray(document) && !(isMap(document) && envelopeOf(document)))
    throw new Refusal(at(name, message('json-not-rows')));
  for (const value of Array.isArray(document) ? (document as unknown[]) : [document])
    gather(value, undefined, 0);
  if (isAnswer && rows.length === 0) throw new Refusal(at(name, message('json-answer-has-no-prices')));
  return rows;
}

function envelopeOf(fields: Fields): string | undefined {
  for (const key in fields) if (isNested(fields[key]) && ENVELOPE.test(key)) return key;
  return undefined;
}

function isNested(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

function checkWidth(name: string | Coded, fields: number): void {
  if (fields > MAX_JSON_FIELDS)
    throw tooLarge(name, message('json-too-many-fields', { limit: MAX_JSON_FIELDS }));
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' ? value : value === null || value === undefined ? '' : quote(value);
}
