import { type Document, Faults, isDocument, type Month, monthNumberOf, monthOf } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { findLoad } from './lookup';
import type { Terms } from './terms';

const TRUED_UP = /^(convenio\.m|loads\..+\.distribution\.om)(\.(amount|pricesOf|index))?$/;

/**
 * Convenio SEXTA: a true-up replaces a whole year's `m` and O&M. Its adjustments fall due later than
 * others, so nothing else may ride on it. A year begins late for a contract or a load that joined in it.
 */
export function checkTrueUp(from: Month, patch: Document, before: Terms): void {
  const faults = new Faults();
  for (const path of pathsOf(patch).filter((each) => !TRUED_UP.test(each))) {
    faults.add(path, message('not-part-of-true-up'));
  }
  const named = isDocument(patch.loads) ? Object.keys(patch.loads) : [];
  const beginsLate =
    from <= before.firstMonth ||
    from <= monthOf(before.normalOperationDate) ||
    named.some((id) => !findLoad(before, id));
  if (monthNumberOf(from) !== 1 && !beginsLate)
    faults.add('from', message('true-up-not-from-january', { from }));
  faults.throwIfAny();
}

function pathsOf(patch: Document): string[] {
  return Object.entries(patch).flatMap(([name, value]) =>
    isDocument(value) ? pathsOf(value).map((path) => `${name}.${path}`) : [name],
  );
}
