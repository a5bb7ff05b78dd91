import type { Document } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { Contract, type Interpretations, type Notice, parseAmendment, parseNotice } from '@porteo/regulation';
import { type InputChange, inputChange } from '../billing/reasons';
import type { Recorded, StreamKind } from '../streams/facts';
import { amendmentReason, noticeReason } from './change-reasons';
import type { ContractEvent, Touches } from './events';

/** An amendment or a notice on file. */
export interface Paper {
  id: string;
  document: Document;
  at: string;
  by: string;
}

export type PaperKind = 'amendments' | 'notices';

export interface ContractFiles {
  terms?: Document;
  inherited?: Partial<Interpretations>;
  amendments: readonly Paper[];
  notices: readonly Paper[];
}

export interface ContractChange extends InputChange {
  revision: number;
  touches: Touches;
}

export interface ContractState extends ContractFiles {
  /** What the case folder held when it was last imported. */
  imported: ContractFiles;
  changes: readonly ContractChange[];
}

const EMPTY: ContractFiles = { amendments: [], notices: [] };

export const contracts: StreamKind<ContractState, ContractEvent> = {
  events: {
    // Version 1 was settled one load at a time, and an upgrade must not restate its closed months.
    ContractRegistered: [(data) => ({ ...(data as object), inherited: { compensationOrder: 'by-load' } })],
    TermsCorrected: [],
    AmendmentMade: [],
    AmendmentWithdrawn: [],
    NoticeGiven: [],
    NoticeWithdrawn: [],
  },
  initial: () => ({ ...EMPTY, imported: EMPTY, changes: [] }),
  evolve: (state, event) => ({
    ...file(state, event),
    imported: event.data.origin === 'folder' ? file(state.imported, event) : state.imported,
    changes: [...state.changes, changeOf(state, event)],
  }),
  // Each amendment is held as a whole set of terms.
  bytes: ({ terms = {}, amendments, changes }) =>
    20 * JSON.stringify(terms).length * (1 + amendments.length) + 2000 * changes.length,
};

function file(before: ContractFiles, event: Recorded<ContractEvent>): ContractFiles {
  const { terms, inherited, amendments, notices } = before;
  const files = { terms, inherited, amendments, notices };
  const { type, data, at, by } = event;
  if (type === 'ContractRegistered') return { ...files, terms: data.terms, inherited: data.inherited };
  if ('terms' in data) return { ...files, terms: data.terms };
  const kind = type.startsWith('Amendment') ? 'amendments' : 'notices';
  const others = files[kind].filter(({ id }) => id !== data.id);
  return {
    ...files,
    [kind]: 'document' in data ? [...others, { id: data.id, document: data.document, at, by }] : others,
  };
}

function changeOf(before: ContractState, { type, data, revision }: Recorded<ContractEvent>): ContractChange {
  if ('terms' in data)
    return { revision, ...inputChange('corrected-terms', message('terms-corrected')), touches: { from: '' } };
  const isAmendment = type.startsWith('Amendment');
  const isWithdrawn = !('document' in data);
  const kind = isAmendment ? 'amendments' : 'notices';
  const { document } =
    'document' in data ? data : [...before[kind], ...before.imported[kind]].find(({ id }) => id === data.id)!;
  const reason = (isAmendment ? amendmentReason : noticeReason)(document, isWithdrawn);
  const cause = data.cause ?? (isAmendment ? 'amendment' : 'notice');
  return { revision, ...inputChange(cause, reason, data.offset), touches: data.touches };
}

const builtContracts = new WeakMap<ContractFiles, Contract>();
const parsedNotices = new WeakMap<Document, Notice>();

/** The contract that the papers on file add up to. It is built once for each state. */
export function contractOf(files: ContractFiles): Contract {
  let contract = builtContracts.get(files);
  if (!contract) {
    const amendments = files.amendments.map(({ id, document }) => ({ ...parseAmendment(document), id }));
    const bare = Contract.of(files.terms!, amendments, [], files.inherited);
    const notices = files.notices.map(({ id, document }) => {
      if (!parsedNotices.has(document)) parsedNotices.set(document, parseNotice(document, bare.clock));
      return { ...parsedNotices.get(document)!, id };
    });
    builtContracts.set(files, (contract = bare.withNotices(notices)));
  }
  return contract;
}
