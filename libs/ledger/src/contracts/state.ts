import type { Document } from '@porteo/kernel';
import {
  type Amendment,
  Contract,
  type Interpretations,
  type Notice,
  readStoredAmendment,
  readStoredNotice,
} from '@porteo/regulation';
import type { Recorded, StreamKind, Upcast } from '../streams/facts';
import type { ContractEvent } from './events';

/** An amendment or a notice on file. */
export interface StoredFiling {
  id: string;
  document: Document;
  at: string;
  by: string;
}

export type FilingList = 'amendments' | 'notices';

export interface ContractFiles {
  terms?: Document;
  inherited?: Partial<Interpretations>;
  amendments: readonly StoredFiling[];
  notices: readonly StoredFiling[];
}

/** What one event did. What that means for closed months is derived from it, in `changes.ts`. */
export interface ContractEdit {
  list: FilingList | 'terms';
  added?: StoredFiling;
  /** What was withdrawn, or had the id of `added` until then. */
  removed?: StoredFiling;
  /** The time of the folder's import that made it, if one did. */
  importedAt?: string;
  archives?: boolean;
}

export interface ContractState extends ContractFiles {
  /** What the case folder held when it was last imported. */
  imported: ContractFiles;
  /** One for each revision. */
  edits: readonly ContractEdit[];
}

const EMPTY: ContractFiles = { amendments: [], notices: [] };

const BYTES_PER_CHARACTER = 20;
/** Each month with an amendment has its own lists of the loads, and shares the loads that did not change. */
const BYTES_PER_LOAD_VERSION = 100;

/** Version 1 also stored what its release predicted of the change. */
const withoutPrediction: Upcast = (data) => {
  const { summary, touches, cause, offset, ...facts } = data as Document;
  return facts;
};

export const contracts: StreamKind<ContractState, ContractEvent> = {
  events: {
    // Version 1 was settled one load at a time, and an upgrade must not restate its closed months.
    ContractRegistered: [(data) => ({ ...(data as object), inherited: { compensationOrder: 'by-load' } })],
    TermsCorrected: [],
    AmendmentMade: [withoutPrediction],
    AmendmentWithdrawn: [withoutPrediction],
    NoticeGiven: [withoutPrediction],
    NoticeWithdrawn: [withoutPrediction],
    ContractArchived: [],
    ContractRestored: [],
  },
  initial: () => ({ ...EMPTY, imported: EMPTY, edits: [] }),
  evolve: (before, event) => lazyState({ before, step: stepOf(event) }),
  copy: (state) => state,
  bytes: ({ terms = {}, amendments, edits }) =>
    BYTES_PER_CHARACTER * JSON.stringify([terms, amendments]).length +
    BYTES_PER_LOAD_VERSION * Object.keys(terms.loads ?? {}).length * monthsOf(amendments) +
    2000 * edits.length,
};

function monthsOf(amendments: readonly StoredFiling[]): number {
  return new Set(amendments.map(({ document }) => document.from)).size;
}

/** One event, ready to be applied. */
interface Step {
  edit: ContractEdit;
  id?: string;
  isImport: boolean;
  terms?: Pick<ContractFiles, 'terms' | 'inherited'>;
}

interface PendingStep {
  before: ContractState;
  step: Step;
}

function stepOf({ type, data, at, by }: Recorded<ContractEvent>): Step {
  const isImport = data.origin === 'folder';
  const origin = isImport && { importedAt: at };
  if (type === 'ContractArchived' || type === 'ContractRestored')
    return { edit: { list: 'terms', archives: type === 'ContractArchived' }, isImport };
  if ('terms' in data) {
    const terms = { terms: data.terms, ...(type === 'ContractRegistered' && { inherited: data.inherited }) };
    return { edit: { list: 'terms', ...origin }, isImport, terms };
  }
  const list = type.startsWith('Amendment') ? 'amendments' : 'notices';
  const added = 'document' in data ? { id: data.id, document: data.document, at, by } : undefined;
  return { edit: { list, added, ...origin }, id: data.id, isImport };
}

const pendingSteps = new WeakMap<ContractState, PendingStep>();

/**
 * To copy the lists at each event would make loading quadratic, and take many seconds for 20,000 notices.
 * So a state only notes its event, and all that are noted are applied together when it is first read.
 */
function lazyState(pending: PendingStep): ContractState {
  const state = Object.defineProperties({} as ContractState, LAZY_FIELDS);
  pendingSteps.set(state, pending);
  return state;
}

const LAZY_FIELDS = Object.fromEntries(
  (['terms', 'inherited', 'amendments', 'notices', 'imported', 'edits'] as const).map((name) => [
    name,
    {
      enumerable: true,
      configurable: true,
      get(this: ContractState): unknown {
        return applyPending(this)[name];
      },
    },
  ]),
);

function applyPending(state: ContractState): ContractState {
  const steps: Step[] = [];
  let base = state;
  for (let pending; (pending = pendingSteps.get(base)); base = pending.before) steps.push(pending.step);
  steps.reverse();

  const [onFile, imported] = [new FilesDraft(base), new FilesDraft(base.imported)];
  for (const step of steps) {
    const [removed, leftFolder] = [onFile.apply(step), step.isImport ? imported.apply(step) : undefined];
    // A folder may drop what has already been withdrawn in another way.
    step.edit.removed = removed ?? (step.edit.added ? undefined : leftFolder);
  }
  const edits = base.edits.concat(steps.map(({ edit }) => edit));
  const fields: ContractState = { ...onFile.finish(), imported: imported.finish(), edits };
  for (const [name, value] of Object.entries<unknown>({ ...fields }))
    Object.defineProperty(state, name, { value });
  pendingSteps.delete(state);
  return state;
}

/** Applies steps to a copy. A list that none of them touches stays the same object. */
class FilesDraft {
  private readonly files: ContractFiles;
  private readonly lists = new Map<FilingList, Map<string, StoredFiling>>();

  constructor({ terms, inherited, amendments, notices }: ContractFiles) {
    this.files = { terms, inherited, amendments, notices };
  }

  /** Answers with what it withdrew or replaced. */
  apply({ edit: { list, added }, id, terms }: Step): StoredFiling | undefined {
    if (list === 'terms') return void Object.assign(this.files, terms);
    if (!this.lists.has(list)) this.lists.set(list, new Map(this.files[list].map((each) => [each.id, each])));
    const byId = this.lists.get(list)!;
    const removed = byId.get(id!);
    byId.delete(id!);
    if (added) byId.set(added.id, added);
    return removed;
  }

  finish(): ContractFiles {
    for (const [list, byId] of this.lists) this.files[list] = [...byId.values()];
    return this.files;
  }
}

const builtContracts = new WeakMap<ContractFiles, Contract>();
/** A notice leaves the terms and the amendments as the same objects, and they are not read again. */
const builtTerms = new WeakMap<
  Document,
  Pick<ContractFiles, 'amendments' | 'inherited'> & { contract: Contract }
>();
const readNotices = new WeakMap<StoredFiling, Notice>();

/** The contract that the documents on file add up to. No rule for input is applied, and it is built once for each state. */
export function contractOf(files: ContractFiles): Contract {
  let contract = builtContracts.get(files);
  if (!contract) {
    const bare = withoutNotices(files);
    contract = bare.withStoredNotices(files.notices.map((each) => noticeOf(each, bare)));
    builtContracts.set(files, contract);
  }
  return contract;
}

function withoutNotices({ terms, amendments, inherited }: ContractFiles): Contract {
  const known = builtTerms.get(terms!);
  if (known?.amendments === amendments && known.inherited === inherited) return known.contract;
  const contract = Contract.stored(terms!, amendments.map(amendmentOf), inherited);
  builtTerms.set(terms!, { amendments, inherited, contract });
  return contract;
}

export function amendmentOf({ id, document }: StoredFiling): Amendment {
  return { ...readStoredAmendment(document), id };
}

export function noticeOf(filing: StoredFiling, { clock }: Pick<Contract, 'clock'>): Notice {
  let notice = readNotices.get(filing);
  if (!notice)
    readNotices.set(filing, (notice = { ...readStoredNotice(filing.document, clock), id: filing.id }));
  return notice;
}
