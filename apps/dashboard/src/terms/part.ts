// A document's fields are declared once, as data. The forms, the read-only view, the list of changes and the names of
// faults all come from that.
import { figure } from '../language/figures';
import { say } from '../language/say';
import { dateText, monthText } from '../language/times';
import { plainNumber } from '../language/typed-number';
import type { Choice } from '../parts/fields';
import { type Doc, isDoc, textOf, textsOf, valueAt, withValue } from './document';

export type Kind =
  | { kind: 'text'; suggestions?: readonly Choice[]; isLong?: boolean }
  | { kind: 'number'; unit?: string }
  | { kind: 'date' | 'month' | 'time' }
  /** The values `true` and `false` are stored as such. */
  | { kind: 'choice'; choices: readonly Choice[] }
  | { kind: 'several'; choices: readonly Choice[] }
  /** Ids of loads, in the order in which they were chosen. */
  | { kind: 'points'; withSource?: boolean }
  | { kind: 'numbers'; count: number }
  | ListKind;

export interface ListKind {
  kind: 'list';
  columns: Part[];
  entriesOf: (value: unknown) => Doc[];
  valueOf: (entries: Doc[]) => unknown;
}

export interface Options {
  hint?: string;
  isRequired?: boolean;
  /** What the service takes where none is given. */
  fallback?: string;
  /** Whether it applies to the document, under the contract's terms. One that has a value is always shown. */
  when?: (doc: Doc, terms: Doc) => boolean;
  startsRow?: boolean;
}

export type Part = Kind & Options & { path: string; label: string };

export interface Section {
  title: string;
  note?: string;
  /** Few contracts need it, so it is closed until it has a value. */
  isFolded?: boolean;
  /** Its labels say too little without its title. */
  namesItsParts?: boolean;
  parts: Part[];
}

/** The points of a contract, for the fields that name them. */
export interface Points {
  source?: string;
  loads: readonly string[];
  nameOf: (id: string) => string;
}

type Builder<Extra = unknown> = (path: string, label: string, options?: Options & Extra) => Part;

export const text: Builder<{ suggestions?: readonly Choice[]; isLong?: boolean }> = (
  path,
  label,
  options,
) => ({
  kind: 'text',
  path,
  label,
  ...options,
});
export const number: Builder<{ unit?: string }> = (path, label, options) => ({
  kind: 'number',
  path,
  label,
  ...options,
});
export const date: Builder = (path, label, options) => ({ kind: 'date', path, label, ...options });
export const month: Builder = (path, label, options) => ({ kind: 'month', path, label, ...options });
export const time: Builder = (path, label, options) => ({ kind: 'time', path, label, ...options });

export function choice(path: string, label: string, choices: readonly Choice[], options?: Options): Part {
  return { kind: 'choice', path, label, choices, ...options };
}

export function yesOrNo(path: string, label: string, options: Options): Part {
  return choice(
    path,
    label,
    [
      ['true', say('Sí', 'Yes')],
      ['false', 'No'],
    ],
    options,
  );
}

export const required = { isRequired: true };

export function plain(...values: string[]): Choice[] {
  return values.map((value) => [value, value]);
}

export function partsOf(sections: readonly Section[]): Part[] {
  return sections.flatMap(({ title, namesItsParts, parts }) =>
    namesItsParts ? parts.map((part) => ({ ...part, label: `${title}: ${part.label}` })) : parts,
  );
}

/** A field may hold a number or a mapping of them, as a socio's price does. Each form is a part of its own. */
export function givenIn(doc: Doc, part: Part): unknown {
  const value = valueAt(doc, part.path);
  return isDoc(value) && part.kind !== 'list' ? undefined : value;
}

export function applies(part: Part, doc: Doc, terms: Doc): boolean {
  return part.when?.(doc, terms) ?? true;
}

/** Sets a field, and drops those that stop applying by it, as a convenio M's do when it becomes an N. */
export function withPart(doc: Doc, part: Part, value: unknown, all: readonly Part[], terms?: Doc): Doc {
  let changed = withValue(doc, part.path, value);
  for (const other of all) {
    const hasLapsed = applies(other, doc, terms ?? doc) && !applies(other, changed, terms ?? changed);
    if (hasLapsed && other.path !== part.path && givenIn(changed, other) !== undefined)
      changed = withValue(changed, other.path, undefined);
  }
  return changed;
}

export function someOf(names: readonly string[], most = 6): string {
  const more = names.length - most;
  const first = names.slice(0, most).join(', ');
  return more > 0 ? say(`${first} y ${figure(more)} más`, `${first} and ${figure(more)} more`) : first;
}

/** A value in words. Empty where it has none. */
export function valueText(part: Part, value: unknown, nameOf: Points['nameOf']): string {
  const given = textOf(value);
  const named = (choices: readonly Choice[], key: string): string =>
    choices.find(([each]) => each === key)?.[1] ?? key;
  if (value === undefined || value === null) return '';
  switch (part.kind) {
    case 'text':
      return given;
    case 'number': {
      const shown = plainNumber(given) === given ? figure(given) : given;
      return part.unit ? `${shown}\u00a0${part.unit}` : shown;
    }
    case 'month':
      return monthText(given);
    case 'date':
      return dateText(given);
    case 'time':
      return given.length > 10 ? `${dateText(given)}, ${given.slice(11)}` : dateText(given);
    case 'choice':
      return named(part.choices, given);
    case 'several':
      return textsOf(value)
        .map((each) => named(part.choices, each))
        .join(', ');
    case 'points':
      return someOf(textsOf(value).map(nameOf));
    case 'numbers':
      return textsOf(value).join(' ');
    case 'list':
      return someOf(part.entriesOf(value).map((entry) => entryText(part, entry, nameOf)));
  }
}

export function entryText({ columns }: ListKind, entry: Doc, nameOf: Points['nameOf']): string {
  const cells = columns.map((column) =>
    entry[column.path] === true ? column.label : valueText(column, entry[column.path] || undefined, nameOf),
  );
  return cells.filter(Boolean).join(' · ');
}
