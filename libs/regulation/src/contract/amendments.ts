import * as z from 'zod';
import {
  addMonths,
  asDocument,
  type Document,
  Faults,
  field,
  isDocument,
  mergePatch,
  mergePatches,
  type Month,
  monthOf,
  parseStored,
  parseWith,
  respelled,
} from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Interpretations } from '../law/interpretations';
import { type Admission, placeOfVersion, STRICT } from './admission';
import { checkPointNames, checkTerms } from './check-terms';
import { type Load, MAX_LOADS, pointsOf, type Terms, termsSchema } from './terms';
import { checkTrueUp } from './true-up';

/** Two for each load: a finding proposes an amendment of one load. */
export const MAX_AMENDMENTS = 2 * MAX_LOADS;
/** Loads, added up over the months that have an amendment: 500 of them, amended each month for 25 years. */
const MAX_LOAD_VERSIONS = 150_000;
/** A larger contract may still be amended each month for ten years. */
const MIN_VERSIONS = 120;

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

/** Like `loads`, these grow with the loads. */
const LARGE_SECTIONS = ['socios', 'opening'] as const;
const FIXED_FIELDS = ['id', 'system', 'timeZone', 'firstMonth'];

export function parseAmendment(value: unknown): Amendment {
  const typed = respelled(amendmentSchema, asDocument(value, message('an-amendment')));
  const document = { ...typed, terms: respelled(termsSchema, typed.terms) };
  const amendment = parseWith(amendmentSchema, document);
  return { ...amendment, terms: document.terms as Document, document };
}

/** One that is on file. Today's rules for input do not apply to it. */
export function readStoredAmendment(document: Document): Amendment {
  return { ...parseStored(amendmentSchema, document), terms: document.terms as Document, document };
}

/**
 * Applies amendments in order of `from`. Those of one month are applied as given, and judged together.
 * `inherited` takes the place of the default for each interpretation that the terms do not state.
 * `first` is `document` as it has been read already.
 */
export function versionsOf(
  document: Document,
  amendments: readonly Amendment[],
  inherited: Partial<Interpretations> = {},
  admission: Admission = STRICT,
  first?: TermsVersion,
): TermsVersion[] {
  admission.limit(amendments.length, MAX_AMENDMENTS, () =>
    message('too-many-in-contract', { limit: MAX_AMENDMENTS, list: 'amendments' }),
  );
  const versions = [first ?? version('', mergePatch({}, document), admission)];
  const faults = new Faults();

  const months = [...new Set(amendments.map((amendment) => amendment.from))].sort();
  let [loadVersions, limit] = [0, MAX_LOAD_VERSIONS];
  const add = (next: TermsVersion): void => {
    loadVersions += next.terms.loads.length;
    limit = Math.max(limit, MIN_VERSIONS * next.terms.loads.length);
    admission.limit(loadVersions, limit, () => message('too-many-load-versions', { limit }));
    versions.push(next);
  };
  const addDeparturesBefore = (month?: Month): void => {
    for (let next; (next = afterNextDeparture(versions.at(-1)!)) && !(month && next.from >= month);)
      add(next);
  };
  for (const from of months) {
    addDeparturesBefore(from);
    const own = amendments.filter((amendment) => amendment.from === from);
    const amended = faults.attempt(() => amend(versions.at(-1)!, from, own, admission), placeOfVersion(from));
    faults.throwIfAny();
    add(amended!);
  }
  addDeparturesBefore();
  const points = new Set<string>();
  for (const { terms } of versions) for (const { id } of pointsOf(terms)) points.add(id);
  for (const { from, terms } of versions.filter(({ from }) => !from || months.includes(from))) {
    faults.attempt(
      () => admission.check(from, (found) => checkPointNames(terms, points, found)),
      placeOfVersion(from),
    );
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

function version(from: Month, document: Document, admission: Admission, before?: TermsVersion): TermsVersion {
  const terms = before
    ? parseAmended(document, from, before, admission)
    : admission.terms(from, document, document);
  admission.check(from, (faults) => checkTerms(terms, from, before?.terms, faults));
  return { from, terms, document };
}

/** A merge patch leaves what it does not name as the same object, and such a load or section is not read again. */
function parseAmended(document: Document, from: Month, before: TermsVersion, admission: Admission): Terms {
  const { loads } = document;
  if (!isDocument(loads)) return admission.terms(from, document, document);
  const isKept = (id: string): boolean => loads[id] === (before.document.loads as Document)[id];
  const changed = Object.fromEntries(Object.entries(loads).filter(([id]) => !isKept(id)));
  const kept = LARGE_SECTIONS.filter((name) => document[name] === before.document[name]);
  const rest = Object.entries(document).filter(([name]) => !kept.some((each) => each === name));
  const terms = admission.terms(from, { ...Object.fromEntries(rest), loads: changed }, document);
  admission.check(from, (faults) => {
    for (const { id, supplyEnd = '' } of terms.loads.filter((load) => hasLeft(load, from)))
      faults.add(`loads.${id}`, message('load-has-ended', { supplyEnd, month: monthOf(supplyEnd) }));
  });
  const all = [...before.terms.loads.filter(({ id }) => isKept(id)), ...terms.loads];
  return {
    ...terms,
    ...Object.fromEntries(
      kept.filter((name) => name in before.terms).map((name) => [name, before.terms[name]]),
    ),
    loads: all.filter((load) => !hasLeft(load, from)).sort((a, b) => a.priority - b.priority),
  };
}

function amend(
  before: TermsVersion,
  from: Month,
  amendments: readonly Amendment[],
  admission: Admission,
): TermsVersion {
  const document = mergePatches(
    before.document,
    amendments.map(({ terms }) => terms),
  );
  admission.check(from, (faults) => {
    for (const { terms } of amendments.filter(({ cause }) => cause === 'true-up'))
      faults.attempt(() => checkTrueUp(from, terms, before.terms));
    for (const name of FIXED_FIELDS.filter((fixed) => document[fixed] !== before.document[fixed]))
      faults.add(name, message('field-cannot-be-amended', { value: before.document[name] }));
    if (document.opening !== before.document.opening && from > before.terms.firstMonth)
      faults.add('opening', message('opening-amended-late', { firstMonth: before.terms.firstMonth }));
  });

  const amended = version(from, document, admission, before);
  const { lastMonth } = amended.terms;
  admission.check(from, (faults) => {
    if (lastMonth && lastMonth !== before.terms.lastMonth && lastMonth < from)
      faults.add('lastMonth', message('ends-before-amendment', { lastMonth }));
  });
  return amended;
}
