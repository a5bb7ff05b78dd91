import { didYouMean, Faults, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import {
  type Amendment,
  checkAgainstKnownTests,
  type Contract,
  type ContractFile,
  type Notice,
  parseAmendment,
  parseNotice,
} from '@porteo/regulation';
import type { Recorded } from '../streams/facts';
import type { ContractEvent } from './events';
import { given, idOf, type Parsed, saysTheSame, slotOf, withdrawn } from './papers';
import { contractOf, contracts, type ContractState, type PaperKind } from './state';

export type ContractCommand =
  | { type: 'RegisterContract'; file: ContractFile }
  | { type: 'ImportFolder'; file: ContractFile; notices: readonly Notice[] }
  | { type: 'FilePapers'; papers: readonly (Amendment | Notice)[] }
  | { type: 'WithdrawPaper'; kind: PaperKind; id: string };

/** A command that repeats what is on file gives no event. One that would leave the contract unsound is refused. */
export function decide(command: ContractCommand, state: ContractState): ContractEvent[] {
  const events = eventsFor(command, state);
  if (events.length > 0) contractOf(stateAfter(state, events));
  return events;
}

export function stateAfter(state: ContractState, events: readonly ContractEvent[]): ContractState {
  return events.reduce((before, event) => contracts.evolve(before, event as Recorded<ContractEvent>), state);
}

function eventsFor(command: ContractCommand, state: ContractState): ContractEvent[] {
  switch (command.type) {
    case 'RegisterContract': {
      const { file } = command;
      const amendments = file.amendments.flatMap((amendment) => filePaper(amendment, state, file.contract));
      return [...setTerms(file, state), ...amendments];
    }
    case 'ImportFolder':
      return importFolder(command, state);
    case 'FilePapers':
      return command.papers.flatMap((paper) => filePaper(paper, state, contractOf(state)));
    case 'WithdrawPaper':
      return withdrawPaper(command.kind, command.id, state);
  }
}

function setTerms({ terms, contract }: ContractFile, state: ContractState): ContractEvent[] {
  const data = { contract: contract.id, terms };
  if (!state.terms) return [{ type: 'ContractRegistered', data }];
  if (saysTheSame(terms, state.terms)) return [];

  const faults = new Faults('conflict');
  for (const name of ['system', 'timeZone']) {
    if (terms[name] === state.terms[name]) continue;
    faults.add(
      name,
      `is on file as ${quote(state.terms[name])} and cannot become ${quote(terms[name])}. Use a new id.`,
    );
  }
  faults.throwIfAny();
  return [{ type: 'TermsCorrected', data }];
}

function filePaper(paper: Parsed, state: ContractState, contract: Contract): ContractEvent[] {
  const onFile = state['kind' in paper ? 'notices' : 'amendments'].find(({ id }) => id === idOf(paper));
  if (!onFile && 'kind' in paper) checkAgainstKnownTests(paper, contract.notices);
  if (!onFile) return [given(paper, [contract])];
  if (saysTheSame(onFile.document, paper.document)) return [];
  const message = `${quote(onFile.id)} is on file with other content. Withdraw it first, or use another id.`;
  throw new Refusal({ where: 'id', message }, 'conflict');
}

function withdrawPaper(kind: PaperKind, id: string, state: ContractState): ContractEvent[] {
  const contract = contractOf(state);
  const paper = (contract[kind] as readonly Parsed[]).find((each) => each.id === id);
  if (paper) return [withdrawn(paper, [contract])];
  const hint = didYouMean(
    id,
    state[kind].map((each) => each.id),
  );
  throw new Refusal(`${quote(id)} is not among the ${kind} of ${contract.id}.${hint}`, 'unknown');
}

/** Stores what the folder says now and did not say at its last import. */
function importFolder(
  command: ContractCommand & { type: 'ImportFolder' },
  state: ContractState,
): ContractEvent[] {
  const { file, notices } = command;
  const both = [file.contract.withNotices(notices), ...(state.terms ? [contractOf(state)] : [])];
  const events = [
    ...(saysTheSame(file.terms, state.imported.terms) ? [] : setTerms(file, state)),
    ...importPapers('amendments', file.amendments, state, both),
    ...importPapers('notices', notices, state, both),
  ];
  return events.map((event) => ({ ...event, data: { ...event.data, origin: 'folder' } }) as ContractEvent);
}

function importPapers(
  kind: PaperKind,
  papers: readonly Parsed[],
  state: ContractState,
  both: Contract[],
): ContractEvent[] {
  const last = new Map(state.imported[kind].map((paper, place) => [paper.id, { ...paper, place }]));
  const onFile = new Map(((both[1]?.[kind] ?? []) as readonly Parsed[]).map((paper) => [idOf(paper), paper]));
  const kept = new Set(papers.map(idOf));
  const gone = state.imported[kind].filter(({ id }) => !kept.has(id));
  const events = gone.map(({ id, document }) => {
    const parsed = kind === 'notices' ? parseNotice(document, both[0]!.clock) : parseAmendment(document);
    return withdrawn(onFile.get(id) ?? { ...parsed, id }, both);
  });

  // Once a paper of a slot is new or has moved, those after it are given again, to keep the folder's order.
  const placeBySlot = new Map<string, number>();
  for (const paper of papers) {
    const [id, slot] = [idOf(paper), slotOf(paper)];
    const before = last.get(id);
    const stays =
      before && before.place > (placeBySlot.get(slot) ?? -1) && saysTheSame(before.document, paper.document);
    placeBySlot.set(slot, stays ? before.place : Infinity);
    if (!stays) events.push(given(paper, both, onFile.get(id)));
  }
  return events;
}
