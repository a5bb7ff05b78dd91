import * as z from 'zod';
import {
  addMonths,
  asDocument,
  at,
  type Document,
  Faults,
  field,
  isDocument,
  mergePatch,
  type Month,
  monthOf,
  parseWith,
  Refusal,
  respelled,
  type Where,
} from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Interpretations } from '../law/interpretations';
import { checkPointNames, checkTerms } from './check-terms';
import { type Load, pointsOf, type Terms, termsSchema } from './terms';
import { checkTrueUp } from './true-up';

export const MAX_AMENDMENTS = 2000;
/** Loads, added up over the months that have an amendment: 500 of them, amended each month for 25 years. */
const MAX_LOAD_VERSIONS = 150_000;

export const amendmentSchema = field.object({
  id: field.id.optional(),
  from: field.month,
  note: field.text.optional(),
  /** The day on which the other party was told. Without it, no notice period is judged. */
  notified: field.date.optional(),
  /** The provision of the contract that it carries out, if any. */
  cause: z.enum(['true-up', 'undeclared-capacity', 'low-demand', 'convenio-review']).optional(),
  /** The id of the finding that it accepts. */
  finding: field.text.optional(),
  /** A JSON merge patch on the terms. */
  terms: z.record(z.string(), z.unknown()),
});

export type Amendment = z.output<typeof amendmentSchema> & { document: Document };

/** An amendment as a finding proposes it. */
export interface Proposal {
  from: Month;
  cause?: Amendment['cause'];
  terms: Document;
}

/** Terms, and the month from which they hold. The first version holds from the beginning of time. */
export interface TermsVersion {
  from: Month;
  terms: Terms;
  document: Document;
}

const FIXED_FIELDS = ['id', 'system', 'timeZone', 'firstMonth'];

export function parseAmendment(value: unknown): Amendment {
  const typed = respelled(amendmentSchema, asDocument(value, message('an-amendment')));
  const document = { ...typed, terms: respelled(termsSchema, typed.terms) };
  const amendment = parseWith(amendmentSchema, document);
  return { ...amendment, terms: document.terms as Document, document };
}

/**
 * Applies amendments in order of `from`. Those of one month are applied as given, and judged together.
 * `inherited` takes the place of the default for each interpretation that the terms do not state.
 */
export function versionsOf(
  document: Document,
  amendments: readonly Amendment[],
  inherited: Partial<Interpretations> = {},
): TermsVersion[] {
  if (amendments.length > MAX_AMENDMENTS) {
    throw new Refusal(
      message('too-many-in-contract', { limit: MAX_AMENDMENTS, list: 'amendments' }),
      'too-large',
    );
  }
  const versions = [version('', mergePatch({}, document))];
  const faults = new Faults();
  const placeOf = (from: Month): Where => (from ? message('at-amendment', { from }) : undefined);

  const months = [...new Set(amendments.map((amendment) => amendment.from))].sort();
  let loadVersions = 0;
  const add = (next: TermsVersion): void => {
    if ((loadVersions += next.terms.loads.length) > MAX_LOAD_VERSIONS)
      throw new Refusal(message('too-many-load-versions', { limit: MAX_LOAD_VERSIONS }), 'too-large');
    versions.push(next);
  };
  const addDeparturesBefore = (month?: Month): void => {
    for (let next; (next = afterNextDeparture(versions.at(-1)!)) && !(month && next.from >= month);)
      add(next);
  };
  for (const from of months) {
    addDeparturesBefore(from);
    const own = amendments.filter((amendment) => amendment.from === from);
    const amended = faults.attempt(() => amend(versions.at(-1)!, from, own), placeOf(from));
    faults.throwIfAny();
    add(amended!);
  }
  addDeparturesBefore();
  const points = new Set(versions.flatMap(({ terms }) => pointsOf(terms).map(({ id }) => id)));
  for (const { from, terms } of versions) {
    faults.attempt(() => checkPointNames(terms, points), placeOf(from));
    faults.throwIfAny();
  }
  return versions.map((each) => withInherited(each, inherited));
}

/** A load counts as removed from the month after its `supplyEnd`, with no amendment. */
function afterNextDeparture({ terms, document }: TermsVersion): TermsVersion | undefined {
  const [firstEnd] = terms.loads.flatMap(({ supplyEnd }) => supplyEnd ?? []).sort();
  if (!firstEnd) return undefined;
  const from = addMonths(monthOf(firstEnd), 1);
  return { from, terms: { ...terms, loads: terms.loads.filter((load) => !hasLeft(load, from)) }, document };
}

function hasLeft({ supplyEnd }: Load, month: Month): boolean {
  return supplyEnd !== undefined && monthOf(supplyEnd) < month;
}

function withInherited(version: TermsVersion, inherited: Partial<Interpretations>): TermsVersion {
  const stated = isDocument(version.document.interpretations) ? version.document.interpretations : {};
  const unstated = Object.entries(inherited).filter(([name]) => !(name in stated));
  const interpretations = { ...version.terms.interpretations, ...Object.fromEntries(unstated) };
  return { ...version, terms: { ...version.terms, interpretations } };
}

function version(from: Month, document: Document, before?: TermsVersion): TermsVersion {
  const terms = before ? parseAmended(document, from, before) : parseWith(termsSchema, document);
  checkTerms(terms, from, before?.terms);
  return { from, terms, document };
}

/** A merge patch leaves what it does not name as the same object, and such a load is not read again. */
function parseAmended(document: Document, from: Month, before: TermsVersion): Terms {
  const { loads } = document;
  if (!isDocument(loads)) return parseWith(termsSchema, document);
  const isKept = (id: string): boolean => loads[id] === (before.document.loads as Document)[id];
  const changed = Object.fromEntries(Object.entries(loads).filter(([id]) => !isKept(id)));
  const terms = parseWith(termsSchema, { ...document, loads: changed });
  const faults = new Faults();
  for (const { id, supplyEnd = '' } of terms.loads.filter((load) => hasLeft(load, from)))
    faults.add(`loads.${id}`, message('load-has-ended', { supplyEnd, month: monthOf(supplyEnd) }));
  faults.throwIfAny();
  const all = [
    ...before.terms.loads.filter((load) => isKept(load.id) && !hasLeft(load, from)),
    ...terms.loads,
  ];
  return { ...terms, loads: all.sort((a, b) => a.priority - b.priority) };
}

function amend(before: TermsVersion, from: Month, amendments: readonly Amendment[]): TermsVersion {
  const document = amendments.reduce((merged, { terms }) => mergePatch(merged, terms), before.document);
  const faults = new Faults();
  for (const { terms } of amendments.filter(({ cause }) => cause === 'true-up'))
    faults.attempt(() => checkTrueUp(from, terms, before.terms));
  for (const name of FIXED_FIELDS.filter((fixed) => document[fixed] !== before.document[fixed])) {
    faults.add(name, message('field-cannot-be-amended', { value: before.document[name] }));
  }
  if (document.opening !== before.document.opening && from > before.terms.firstMonth) {
    faults.add('opening', message('opening-amended-late', { firstMonth: before.terms.firstMonth }));
  }
  faults.throwIfAny();

  const amended = version(from, document, before);
  const { lastMonth } = amended.terms;
  if (lastMonth && lastMonth !== before.terms.lastMonth && lastMonth < from) {
    throw new Refusal(at('lastMonth', message('ends-before-amendment', { lastMonth })));
  }
  return amended;
}
