import { canonicalText, type Document, isDocument, type Month } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { Contract } from '../contract/contract';
import { LOAD_COLUMN_NAMES, LOAD_COLUMNS, type LoadColumn } from './columns';
import {
  entriesOf,
  type LoadCell,
  loadOf,
  type LoadRow,
  loadRowsOf,
  loadsOfSocio,
  type LoadTable,
  sociosByLoad,
} from './rows';

/** `null` is an empty cell, or no socio. */
export interface LoadChanges {
  added: LoadRow[];
  removed: LoadRow[];
  changed: { load: string; field: LoadColumn; before: LoadCell | null; after: LoadCell | null }[];
  moved: { load: string; before: string | null; after: string | null }[];
}

/** What an amendment says beside its terms. Its id begins with `idPrefix`. */
export interface LoadsAmendmentHead {
  from: Month;
  idPrefix: string;
  note?: string;
  notified?: string;
}

/** What a new version of the table changes. There is no amendment where it changes nothing. */
export interface LoadsRevision extends LoadChanges {
  from: Month;
  amendment: Document | null;
}

/** Holds a table against the terms of the month `from`. A column that it lacks leaves that field alone. */
export function reviseLoads(contract: Contract, table: LoadTable, head: LoadsAmendmentHead): LoadsRevision {
  const { from, idPrefix, note, notified } = head;
  const document = contract.documentIn(from);
  const before = loadRowsOf(document);
  const served = contract.termsIn(from).loads.map(({ id }) => before.get(id)!);
  const changes = changesBetween(before, served, table);
  const patch = { loads: loadsPatch(before, changes), socios: sociosPatch(document, table, changes) };
  const parts = Object.entries(patch).filter(([, part]) => Object.keys(part).length > 0);
  if (parts.length === 0) return { from, ...changes, amendment: null };
  const amendment = {
    id: unusedId(contract, `${idPrefix}-${from}`),
    from,
    ...(note !== undefined && { note }),
    ...(notified !== undefined && { notified }),
    terms: Object.fromEntries(parts),
  };
  return { from, ...changes, amendment };
}

/** How the loads of two sets of terms differ, if they do. */
export function loadChangesBetween(before: Document, after: Document): LoadChanges | undefined {
  const rows = loadRowsOf(before);
  const table = { columns: LOAD_COLUMN_NAMES, rows: [...loadRowsOf(after).values()] };
  const changes = changesBetween(rows, [...rows.values()], table);
  return Object.values(changes).some((list: unknown[]) => list.length > 0) ? changes : undefined;
}

/** A table is the truth for its own month only: what was agreed for later months still follows it. */
export function laterAmendmentNotes({ amendments }: Contract, from: Month): Message[] {
  const later = amendments.filter((each) => each.from > from && (each.terms.loads ?? each.terms.socios));
  const months = [...new Set(later.map((each) => each.from))].sort();
  return months.length > 0
    ? [message('loads-amended-later', { month: months[0]!, count: later.length })]
    : [];
}

function changesBetween(
  before: ReadonlyMap<string, LoadRow>,
  served: readonly LoadRow[],
  { columns, rows }: LoadTable,
): LoadChanges {
  const kept = new Set(rows.map(({ id }) => id));
  const removed = served.filter(({ id }) => !kept.has(id));
  const changes: LoadChanges = { added: [], removed, changed: [], moved: [] };
  for (const row of rows) {
    const old = before.get(row.id);
    if (!old) changes.added.push(row);
    else
      for (const field of columns.filter((column) => meaningOf(old, column) !== meaningOf(row, column))) {
        const load = row.id;
        if (field === 'socio')
          changes.moved.push({ load, before: old.socio ?? null, after: row.socio ?? null });
        else changes.changed.push({ load, field, before: old[field] ?? null, after: row[field] ?? null });
      }
  }
  return changes;
}

/** The same for cells that say the same, such as `0.30` and `0.3`, or `0` and nothing. */
function meaningOf(row: LoadRow, column: LoadColumn): unknown {
  const { kind, empty } = LOAD_COLUMNS[column];
  const cell = row[column] ?? (column === 'meter' && !row['profile.weekday'] ? row.id : empty);
  if (cell === undefined || kind === 'text' || kind === 'code') return cell;
  return canonicalText(kind === 'choices' ? [cell].flat().sort() : cell);
}

function loadsPatch(
  before: ReadonlyMap<string, LoadRow>,
  { added, removed, changed }: LoadChanges,
): Document {
  const edited = new Map<string, LoadRow>();
  for (const { load, field, after } of changed)
    edited.set(load, { ...(edited.get(load) ?? before.get(load)!), [field]: after ?? undefined });
  return Object.fromEntries<unknown>([
    ...removed.map(({ id }) => [id, null] as const),
    ...[...edited].map(([id, row]) => [id, patchBetween(loadOf(before.get(id)!), loadOf(row))] as const),
    ...added.map((row) => [row.id, loadOf(row)] as const),
  ]);
}

/** RFC 7396. A value that was left alone is the same object on both sides. */
function patchBetween(before: Document, after: Document): Document {
  const patch: Record<string, unknown> = {};
  for (const key of Object.keys({ ...before, ...after })) {
    const [old, value] = [before[key], after[key]];
    if (isDocument(old) && isDocument(value)) {
      const inner = patchBetween(old, value);
      if (Object.keys(inner).length > 0) patch[key] = inner;
    } else if (old !== value) patch[key] = value ?? null;
  }
  return patch;
}

/** A list in a patch replaces the whole list. A socio goes on naming a load that has left. */
function sociosPatch(terms: Document, { columns }: LoadTable, { added, moved }: LoadChanges): Document {
  if (!columns.includes('socio')) return {};
  const owners = sociosByLoad(terms);
  const lists = new Map(entriesOf(terms.socios).map(([id, socio]) => [id, new Set(loadsOfSocio(socio))]));
  const touched = new Set<string>();
  const moves = [...moved, ...added.map(({ id, socio }) => ({ load: id, after: socio }))];
  for (const { load, after } of moves) {
    const before = owners.get(load);
    if (before === after) continue;
    if (before) lists.get(before)!.delete(load);
    if (after) lists.get(after)!.add(load);
    for (const socio of [before, after]) if (socio) touched.add(socio);
  }
  return Object.fromEntries([...touched].map((socio) => [socio, { loads: [...lists.get(socio)!] }]));
}

/** Without an id of its own, a change that was undone and is made again would count as a repeat. */
function unusedId({ amendments }: Contract, stem: string): string {
  const taken = new Set(amendments.map(({ id }) => id));
  let number = 1;
  while (taken.has(`${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}
