import type { WhatIf } from '@porteo/advice';
import { type Document, Refusal } from '@porteo/kernel';
import { type Coded, distinctMessages, type Message, message } from '@porteo/messages';
import {
  type Contract,
  notesOnMonth,
  notesOnTerms,
  parseAmendments,
  parseNotices,
  parseRevisedFile,
} from '@porteo/regulation';
import type { ContractOnFile } from '../contracts/contracts';
import type { ContractCommand } from '../contracts/decide';
import type { ContractEvent } from '../contracts/events';
import { type Filing, idOf } from '../contracts/filings';
import type { FilingList } from '../contracts/state';
import type { Ledger } from '../ledger';
import { compareWithHistory } from './what-if';

/** Changes to a contract that are made together. A filing is corrected by withdrawing it and giving another. */
export interface Revision {
  /** Registers them, or corrects those on file from the beginning. */
  terms?: Document;
  withdraw?: Partial<Record<FilingList, readonly string[]>>;
  amendments?: unknown;
  notices?: unknown;
}

export interface Revised {
  created: boolean;
  /** False where it repeats what is on file. */
  changes: boolean;
  notes: Coded[];
  /** Of a dry run on a contract that is on file, where it can be computed. */
  effect: WhatIf | null;
}

const LISTS = ['amendments', 'notices'] as const;

/** Makes all the changes or none. A dry run also settles the history under them. */
export async function revise(
  ledger: Ledger,
  id: string,
  revision: Revision,
  { by, dryRun }: { by: string; dryRun?: boolean },
): Promise<Revised> {
  const before = await (revision.terms ? ledger.contracts.find(id) : ledger.contracts.get(id));
  const { contracts } = dryRun ? ledger.draft() : ledger;
  const events = await contracts.revise(id, stepsOf(revision, before?.contract), by);
  const { contract } = await contracts.get(id);
  const months = filingsAmong(events, contract.amendments, 'AmendmentMade').map(({ from }) => from);
  const notes = [
    ...(revision.terms ? notesOnTerms(contract) : []),
    ...months.flatMap((month) => notesOnMonth(contract, month)),
  ];
  const changes = events.length > 0;
  const effect = dryRun && before && changes ? await effectOf(ledger, before, contract, events) : null;
  const isFault = effect !== null && 'code' in effect;
  return {
    created: events[0]?.type === 'ContractRegistered',
    changes,
    notes: distinctMessages(isFault ? [...notes, effect] : notes),
    effect: isFault ? null : effect,
  };
}

function stepsOf(
  { terms, withdraw, amendments, notices }: Revision,
  onFile: Contract | undefined,
): ContractCommand[] {
  const file = terms && parseRevisedFile(terms, onFile);
  const filings = [
    ...parseAmendments(amendments),
    ...parseNotices(notices, (onFile ?? file!.contract).clock),
  ];
  const steps: ContractCommand[] = [
    ...(file ? [{ type: 'RegisterContract', file } as const] : []),
    ...LISTS.flatMap((kind) =>
      (withdraw?.[kind] ?? []).map((id) => ({ type: 'WithdrawFiling', kind, id }) as const),
    ),
    ...(filings.length > 0 ? [{ type: 'AddFilings', filings } as const] : []),
  ];
  if (steps.length === 0) throw new Refusal(message('revision-is-empty'));
  return steps;
}

function filingsAmong<Each extends Filing>(
  events: readonly ContractEvent[],
  filings: readonly Each[],
  wanted: ContractEvent['type'],
): Each[] {
  const ids = new Set(events.flatMap(({ type, data }) => (type === wanted && 'id' in data ? [data.id] : [])));
  return ids.size === 0 ? [] : filings.filter((filing) => ids.has(idOf(filing)));
}

/** A sound change may need a price or a reading that has yet to come, so that is told and not refused. */
async function effectOf(
  ledger: Ledger,
  before: ContractOnFile,
  contract: Contract,
  events: readonly ContractEvent[],
): Promise<WhatIf | Message> {
  if (contract.firstMonth !== before.contract.firstMonth) return message('effect-of-other-months');
  const filings = {
    amendments: filingsAmong(events, contract.amendments, 'AmendmentMade'),
    notices: filingsAmong(events, contract.notices, 'NoticeGiven'),
    replaced: [
      ...filingsAmong(events, before.contract.amendments, 'AmendmentWithdrawn'),
      ...filingsAmong(events, before.contract.notices, 'NoticeWithdrawn'),
    ],
  };
  // A patch that names no filing is compared from the first month.
  const isCorrected = events.some(({ type }) => type === 'TermsCorrected');
  const patched = { contract, ...(isCorrected ? { amendments: [], notices: [], replaced: [] } : filings) };
  try {
    return await compareWithHistory(ledger, before, patched);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return message('effect-not-computed', { cause: error.asMessage() });
  }
}
