import { type Document, isDocument, type Month } from '@porteo/kernel';
import type { Contract } from '../contract/contract';
import { LOAD_COLUMN_NAMES, type LoadColumn } from './columns';

/** As the terms spell it, with numbers as text. */
export type LoadCell = string | boolean | readonly string[];

/** One load. An empty cell has no key. */
export type LoadRow = { id: string; socio?: string } & Partial<Record<LoadColumn, LoadCell>>;

export interface LoadTable {
  columns: readonly LoadColumn[];
  rows: readonly LoadRow[];
}

const FIELDS = LOAD_COLUMN_NAMES.filter((column) => column !== 'id' && column !== 'socio').map(
  (column) => [column, column.split('.')] as const,
);

/** An export has these even where they are empty, to be filled in. */
const USUAL_COLUMNS: readonly LoadColumn[] = ['id', 'name', 'rpu', 'firstLimitKw', 'selfSupplyShare'];

/** The entries of a mapping of mappings, such as `loads`, in terms that may not have been checked. */
export function entriesOf(mapping: unknown): [string, Document][] {
  if (!isDocument(mapping)) return [];
  return Object.entries(mapping).filter((entry): entry is [string, Document] => isDocument(entry[1]));
}

export function loadsOfSocio({ loads }: Document): string[] {
  return Array.isArray(loads) ? loads.map(String) : [];
}

/** The socio of each load that has one. */
export function sociosByLoad({ socios }: Document): Map<string, string> {
  return new Map(entriesOf(socios).flatMap(([id, socio]) => loadsOfSocio(socio).map((load) => [load, id])));
}

/** Every load of the terms by its id, also those whose supply has ended. */
export function loadRowsOf(terms: Document): Map<string, LoadRow> {
  const socios = sociosByLoad(terms);
  return new Map(entriesOf(terms.loads).map(([id, load]) => [id, rowOf(id, load, socios.get(id))]));
}

function rowOf(id: string, load: Document, socio: string | undefined): LoadRow {
  const row: Partial<Record<LoadColumn, LoadCell>> = { id, ...(socio !== undefined && { socio }) };
  for (const [column, path] of FIELDS) {
    const value = path.reduce<unknown>((group, key) => (isDocument(group) ? group[key] : undefined), load);
    if (Array.isArray(value)) row[column] = value.map(String);
    else if (typeof value === 'number') row[column] = String(value);
    else if (typeof value === 'string' || typeof value === 'boolean') row[column] = value;
  }
  return row as LoadRow;
}

/** The fields of a row, nested as in the terms. */
export function loadOf(row: LoadRow): Document {
  const load: Record<string, unknown> = {};
  for (const [column, path] of FIELDS) {
    if (row[column] === undefined) continue;
    const group = path.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}) as typeof load, load);
    group[path.at(-1)!] = row[column];
  }
  return load;
}

/** The loads that are served in a month, by priority, under the columns that they use. */
export function loadTableOf(contract: Contract, month: Month): LoadTable {
  const { loads, socios } = contract.termsIn(month);
  const all = loadRowsOf(contract.documentIn(month));
  const rows = loads.map(({ id }) => all.get(id)!);
  const columns = LOAD_COLUMN_NAMES.filter(
    (column) =>
      USUAL_COLUMNS.includes(column) ||
      (column === 'socio' && socios.length > 0) ||
      rows.some((row) => row[column] !== undefined),
  );
  return { columns, rows };
}

/** Terms that have no loads, with those of a table. A socio's loads follow any that it lists itself. */
export function withLoadTable(terms: Document, { rows }: LoadTable): Document {
  const socios = new Map(entriesOf(terms.socios));
  const lists = new Map([...socios].map(([id, socio]) => [id, loadsOfSocio(socio)]));
  const listed = sociosByLoad(terms);
  for (const { id, socio } of rows)
    if (socio !== undefined && listed.get(id) !== socio) lists.get(socio)!.push(id);
  // What is no list stays, to be refused.
  const filled = [...socios]
    .filter(([, { loads }]) => Array.isArray(loads ?? []))
    .map(([id, socio]) => [id, { ...socio, loads: lists.get(id) }] as const);
  return {
    ...terms,
    loads: Object.fromEntries(rows.map((row) => [row.id, loadOf(row)])),
    ...(socios.size > 0 && { socios: { ...(terms.socios as Document), ...Object.fromEntries(filled) } }),
  };
}
