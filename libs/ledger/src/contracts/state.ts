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
}

export interface ContractState extends ContractFiles {
  /** What the case folder held when it was last imported. */
  imported: ContractFiles;
  /** One for each revision. */
  edits: readonly ContractEdit[];
}

const EMPTY: ContractFiles = { amendments: [], notices: [] };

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
  },
  initial: () => ({ ...EMPTY, imported: EMPTY, edits: [] }),
  evolve(state, event) {
    const isImport = event.data.origin === 'folder';
    const { files, edit } = apply(state, event);
    const ofFolder = isImport ? apply(state.imported, event) : undefined;
    // A folder may drop what has already been withdrawn in another way.
    if (!edit.added) edit.removed ??= ofFolder?.edit.removed;
    if (isImport) edit.importedAt = event.at;
    return { ...files, imported: ofFolder?.files ?? state.imported, edits: state.edits.concat(edit) };
  },
  copy: (state) => state,
  // Each amendment is held as a whole set of terms.
  bytes: ({ terms = {}, amendments, edits }) =>
    20 * JSON.stringify(terms).length * (1 + amendments.length) + 2000 * edits.length,
};

function apply(
  before: ContractFiles,
  event: Recorded<ContractEvent>,
): { files: ContractFiles; edit: ContractEdit } {
  const { terms, inherited, amendments, notices } = before;
  const files = { terms, inherited, amendments, notices };
  const { type, data, at, by } = event;
  if (type === 'ContractRegistered')
    return { files: { ...files, terms: data.terms, inherited: data.inherited }, edit: { list: 'terms' } };
  if ('terms' in data) return { files: { ...files, terms: data.terms }, edit: { list: 'terms' } };
  const list = type.startsWith('Amendment') ? 'amendments' : 'notices';
  const added = 'document' in data ? { id: data.id, document: data.document, at, by } : undefined;
  const removed = files[list].find(({ id }) => id === data.id);
  const others = removed ? files[list].filter((each) => each !== removed) : files[list];
  return { files: { ...files, [list]: others.concat(added ?? []) }, edit: { list, added, removed } };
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
