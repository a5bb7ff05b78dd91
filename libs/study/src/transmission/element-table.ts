import { at, Faults, parseWith, Refusal, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Grid } from '../grid';
import type { Study } from '../study-file/study';
import {
  type ElementEntry,
  elementSchema,
  LEAST_KV,
  type Transmission,
} from '../study-file/transmission-fields';
import { branchKey, branchLabel } from './branch-ids';
import {
  branchesOf,
  type CaseBranch,
  caseKind,
  caseKv,
  type CaseLoader,
  type Cases,
  loadCases,
} from './cases';

export type ElementField = keyof ElementEntry;

/** A row of a table of elements, with the fields that an entry of `transmission.elements` has. */
export interface ElementRow {
  fields: Partial<Record<ElementField, string | boolean>>;
  where: Where;
}

/** Gives the rows of the table that the study names. */
export type ElementsLoader = (name: string) => Promise<readonly ElementRow[]>;

export type ListedElement = ElementEntry & { where: Where };

/** What the study file and its table say of each branch, by its key. */
export type ListedElements = ReadonlyMap<string, ListedElement>;

export async function listedElements(
  { elements, elementsFile }: Transmission,
  loadElements?: ElementsLoader,
): Promise<ListedElements> {
  if (elementsFile && !loadElements) throw new Error('A study with an elementsFile needs loadElements.');
  const faults = new Faults();
  const listed = new Map<string, ListedElement>();
  const add = (entry: ElementEntry, where: Where): void => {
    if (listed.has(branchKey(entry)))
      faults.add(where, message('study-element-twice', { branch: branchLabel(entry) }));
    listed.set(branchKey(entry), { ...entry, where });
  };
  elements.forEach((entry, index) => add(entry, `transmission.elements[${index}]`));
  for (const { fields, where } of elementsFile ? await loadElements!(elementsFile) : []) {
    const entry = faults.attempt(() => parseWith(elementSchema, fields), where);
    if (entry) add(entry, where);
  }
  faults.throwIfAny();
  return listed;
}

/** A row of the table as it is handed to people to fill in. */
export interface TemplateRow extends Pick<
  ElementEntry,
  'from' | 'to' | 'circuit' | 'name' | 'region' | 'exclude'
> {
  kind: NonNullable<ElementEntry['kind']>;
  kv?: number;
  km?: number;
  cost?: number;
}

export function templateOfCase(grid: Grid): TemplateRow[] {
  return templateOf({ maximum: grid, minimum: grid }, new Map());
}

/** The branches of both cases, with what the study already says of them. */
export async function templateOfStudy(
  { transmission }: Study,
  loadCase: CaseLoader,
  loadElements: ElementsLoader,
): Promise<TemplateRow[]> {
  if (!transmission) throw new Refusal(at('transmission', message('study-template-needs-network')));
  return templateOf(
    await loadCases(transmission, loadCase),
    await listedElements(transmission, loadElements),
  );
}

function templateOf(cases: Cases, listed: ListedElements): TemplateRow[] {
  const branches = branchesOf(cases);
  checkListed(listed, branches).throwIfAny();
  return [...branches].flatMap(([key, found]) => {
    const [entry, kv] = [listed.get(key), caseKv(found)];
    const mayBeCharged = found.branch.inService && !found.branch.isSwitch && (kv === 0 || kv >= LEAST_KV);
    if (!entry && !mayBeCharged) return [];
    return {
      ...found.id,
      name: entry?.name ?? nameOfBuses(found),
      kind: entry?.kind ?? caseKind(found),
      kv: entry?.kv?.toNumber() ?? (kv || undefined),
      region: entry?.region,
      km: entry?.km?.toNumber(),
      cost: entry?.cost?.toNumber(),
      exclude: entry?.exclude ?? false,
    };
  });
}

/** An entry for a branch that no case has is most likely a slip in a bus number. */
export function checkListed(
  listed: ListedElements,
  branches: ReadonlyMap<string, CaseBranch>,
  faults = new Faults(),
): Faults {
  for (const [key, entry] of listed) {
    if (!branches.has(key))
      faults.add(entry.where, message('study-element-unknown', { branch: branchLabel(entry) }));
  }
  return faults;
}

function nameOfBuses({ grid: { buses }, branch }: CaseBranch): string | undefined {
  const ends = [buses[branch.from]!, buses[branch.to]!].sort((a, b) => a.id - b.id);
  return ends.every(({ name }) => name) ? ends.map(({ name }) => name).join(' - ') : undefined;
}
