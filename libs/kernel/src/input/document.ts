import { type Message, message, verbatim } from '@porteo/messages';
import { Decimal } from '../numbers';
import { DECIMAL_TEXT } from './fields';
import { Refusal } from './refusal';

/** Terms, an amendment or a notice as its author wrote it: JSON, with numbers as numbers or as text. */
export type Document = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 32;
/** Terms with 20,000 loads, each with tax data, a profile and five months of demands, hold about 2 million. */
const MAX_VALUES = 3_000_000;
/** No list or mapping in a document has more than a few entries for each load. */
const MAX_ENTRIES = 200_000;

export function isDocument(value: unknown): value is Document {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asDocument(value: unknown, what: Message | string, maxValues?: number): Document {
  const expected = typeof what === 'string' ? verbatim(what) : what;
  if (!isDocument(value)) throw new Refusal(message('not-a-document', { value, expected }));
  checkValueCount(value, expected, maxValues ?? MAX_VALUES, maxValues ?? MAX_ENTRIES);
  return value;
}

/** A schema judges every entry of a list before its length, which for millions takes all the memory. */
function checkValueCount(document: Document, what: Message, maxValues: number, maxEntries: number): void {
  const values: unknown[] = [document];
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    const parts: unknown[] = Object.values(value);
    if (values.length + parts.length > maxValues)
      throw new Refusal(message('too-many-values', { limit: maxValues, document: what }), 'too-large');
    if (parts.length > maxEntries)
      throw new Refusal(
        message('too-many-entries-in-document', { limit: maxEntries, document: what }),
        'too-large',
      );
    for (const part of parts) values.push(part);
  }
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH)
    throw new Refusal(message('fields-nested-too-deep', { limit: MAX_DEPTH }), 'too-large');
}

/** RFC 7396: mappings merge, null removes, and anything else replaces. */
export function mergePatch(target: Document, patch: Document, depth = 0): Document {
  return mergePatches(target, [patch], depth);
}

/** `mergePatch` with each in turn. A mapping is copied once, however many of them change it. */
export function mergePatches(target: Document, patches: readonly Document[], depth = 0): Document {
  checkDepth(depth);
  const merged = new Map(Object.entries(target));
  const nested = new Map<string, Document[]>();
  for (const [key, value] of patches.flatMap((patch) => Object.entries(patch))) {
    if (key === '__proto__') throw new Refusal(message('reserved-name'));
    if (!isDocument(value)) {
      nested.delete(key);
      if (value === null || value === undefined) merged.delete(key);
      else merged.set(key, value);
    } else if (nested.has(key)) nested.get(key)!.push(value);
    else {
      nested.set(key, [value]);
      if (!isDocument(merged.get(key))) merged.set(key, {});
    }
  }
  for (const [key, own] of nested) merged.set(key, mergePatches(merged.get(key) as Document, own, depth + 1));
  return Object.fromEntries(merged);
}

/** Fields whose digits are a name, so that meter `007` is not meter `7`. */
const NAME_FIELDS = new Set([
  'id',
  'name',
  'meter',
  'backupMeter',
  'by',
  'substation',
  'loads',
  'order',
  'point',
  'rpu',
  'breach',
  'account',
]);

/** Text that is the same for documents that say the same, whatever their key order or spelling of numbers. */
export function canonicalText(value: unknown, key = '', depth = 0): string {
  checkDepth(depth);
  if (Array.isArray(value)) return `[${value.map((item) => canonicalText(item, key, depth + 1)).join()}]`;
  if (isDocument(value)) {
    const keys = Object.keys(value).filter((name) => value[name] !== undefined);
    const fields = keys
      .sort()
      .map((name) => `${JSON.stringify(name)}:${canonicalText(value[name], name, depth + 1)}`);
    return `{${fields.join()}}`;
  }
  if (typeof value !== 'string' && typeof value !== 'number') return JSON.stringify(value);
  const typed = String(value);
  // A leading zero marks a code, such as a postcode, and not a quantity.
  const isNumber = DECIMAL_TEXT.test(typed) && !/^0\d/.test(typed) && !NAME_FIELDS.has(key);
  return JSON.stringify(isNumber ? new Decimal(typed).toString() : typed);
}
