import type { ContractView } from '../api/types';

/** Terms, an amendment or a notice, as its author wrote it. */
export type Doc = Readonly<Record<string, unknown>>;

export function isDoc(value: unknown): value is Doc {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A mapping of mappings, such as `loads`. */
export function mapOf(value: unknown): Readonly<Record<string, Doc>> {
  return isDoc(value) ? (value as Record<string, Doc>) : {};
}

/** A scalar as text, and anything else as none. */
export function textOf(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

export function textsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.map(textOf) : [];
}

/** `path` has dots between its steps. */
export function valueAt(doc: unknown, path: string): unknown {
  return path.split('.').reduce((inner, step) => (isDoc(inner) ? inner[step] : undefined), doc);
}

/** Without a value the field is left out, and so is a mapping that this leaves empty. */
export function withValue(doc: Doc, path: string, value: unknown): Doc {
  const [step = '', ...rest] = path.split('.');
  const inner = rest.length > 0 ? withValue(mapOf(doc[step]), rest.join('.'), value) : value;
  const isEmpty = typeof inner === 'object' ? Object.keys(inner ?? {}).length === 0 : (inner ?? '') === '';
  return isEmpty ? without(doc, step) : { ...doc, [step]: inner };
}

export function without<Value>(doc: Readonly<Record<string, Value>>, name: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(doc).filter(([each]) => each !== name));
}

/** RFC 7396, as the service applies an amendment. What the patch does not name stays the same object. */
export function mergePatch(target: Doc, patch: Doc): Doc {
  const merged = new Map(Object.entries(target));
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) merged.delete(name);
    else merged.set(name, isDoc(value) ? mergePatch(mapOf(merged.get(name)), value) : value);
  }
  return Object.fromEntries(merged);
}

/** The least patch that makes `after` of `before`. */
export function patchBetween(before: Doc, after: Doc): Doc {
  const changed = [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((name) => {
    const [old, value] = [before[name], after[name]];
    if (old === value) return [];
    if (!isDoc(old) || !isDoc(value)) return isSame(old, value) ? [] : [[name, value ?? null]];
    const inner = patchBetween(old, value);
    return Object.keys(inner).length > 0 ? [[name, inner]] : [];
  });
  return Object.fromEntries(changed) as Doc;
}

/** A number is the same whether or not it is quoted. */
function isSame(first: unknown, second: unknown): boolean {
  const spelled = (value: unknown): string =>
    JSON.stringify(value, (_, each: unknown) => (typeof each === 'number' ? String(each) : each));
  return spelled(first) === spelled(second);
}

/** The terms in force in a month, as if the amendment `except` were not on file. */
export function termsIn({ terms, amendments }: ContractView, month: string, except?: string): Doc {
  return amendments
    .filter(({ id, document }) => id !== except && textOf(document.from) <= month)
    .toSorted((a, b) => textOf(a.document.from).localeCompare(textOf(b.document.from)))
    .reduce((merged, { document }) => mergePatch(merged, mapOf(document.terms)), terms as Doc);
}
