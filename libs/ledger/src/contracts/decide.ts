import { at, Faults, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Amendment,
  checkAgainstKnownTests,
  Contract,
  type ContractFile,
  type Notice,
} from '@porteo/regulation';
import type { Recorded } from '../streams/facts';
import type { ContractEvent } from './events';
import { filed, type Filing, idOf, saysTheSame, slotOf } from './filings';
import {
  amendmentOf,
  contractOf,
  contracts,
  type ContractState,
  type FilingList,
  noticeOf,
  type StoredFiling,
} from './state';

export type ContractCommand =
  | { type: 'RegisterContract'; file: ContractFile }
  | { type: 'ImportFolder'; file: ContractFile; notices: readonly Notice[] }
  | { type: 'AddFilings'; filings: readonly (Amendment | Notice)[] }
  | { type: 'WithdrawFiling'; kind: FilingList; id: string }
  /** Judged together, so that a filing may take the place of one that is withdrawn. */
  | { type: 'Revise'; steps: readonly ContractCommand[] };

/** A command that repeats what is on file gives no event. One that brings a fault into the contract is refused. */
export function decide(command: ContractCommand, state: ContractState): ContractEvent[] {
  const events = eventsFor(command, state);
  if (events.length > 0) admit(stateAfter(state, events), state);
  return events;
}

/** Applies the rules for input. Faults that were on file before do not count. */
function admit({ terms, amendments, notices, inherited }: ContractState, before: ContractState): void {
  const onFile = before.terms && contractOf(before);
  const { clock } = onFile ?? Contract.stored(terms!, []);
  Contract.of(
    terms!,
    amendments.map(amendmentOf),
    notices.map((each) => noticeOf(each, { clock })),
    inherited,
    onFile,
  );
}

export function stateAfter(state: ContractState, events: readonly ContractEvent[]): ContractState {
  return events.reduce((before, event) => contracts.evolve(before, event as Recorded<ContractEvent>), state);
}

function eventsFor(command: ContractCommand, state: ContractState): ContractEvent[] {
  switch (command.type) {
    case 'RegisterContract': {
      const { file } = command;
      const amendments = file.amendments.flatMap((amendment) => addFiling(amendment, state, file.contract));
      return [...setTerms(file, state), ...amendments];
    }
    case 'ImportFolder':
      return importFolder(command, state);
    case 'AddFilings':
      return command.filings.flatMap((filing) => addFiling(filing, state, contractOf(state)));
    case 'WithdrawFiling':
      return withdrawFiling(command.kind, command.id, state);
    case 'Revise':
      return command.steps.reduce<ContractEvent[]>(
        (events, step) => [...events, ...eventsFor(step, stateAfter(state, events))],
        [],
      );
  }
}

function setTerms({ terms, contract }: ContractFile, state: ContractState): ContractEvent[] {
  const data = { contract: contract.id, terms };
  if (!state.terms) return [{ type: 'ContractRegistered', data }];
  if (saysTheSame(terms, state.terms)) return [];

  const faults = new Faults('conflict');
  for (const name of ['system', 'timeZone']) {
    if (terms[name] === state.terms[name]) continue;
    faults.add(name, message('field-cannot-be-corrected', { stored: state.terms[name], value: terms[name] }));
  }
  faults.throwIfAny();
  return [{ type: 'TermsCorrected', data }];
}

const indexes = new WeakMap<readonly StoredFiling[], Map<string, StoredFiling>>();

/** Terms may be sent again with an amendment for each of thousands of loads. */
function filingWithId(list: readonly StoredFiling[], id: string): StoredFiling | undefined {
  if (!indexes.has(list)) indexes.set(list, new Map(list.map((each) => [each.id, each])));
  return indexes.get(list)!.get(id);
}

function addFiling(filing: Filing, state: ContractState, contract: Contract): ContractEvent[] {
  const onFile = filingWithId(state['kind' in filing ? 'notices' : 'amendments'], idOf(filing));
  if (!onFile && 'meter' in filing) checkAgainstKnownTests(filing, contract.noticesOfMeter(filing.meter));
  if (!onFile) return [filed(contract.id, filing)];
  if (saysTheSame(onFile.document, filing.document)) return [];
  throw new Refusal(at('id', message('id-on-file-with-other-content', { id: onFile.id })), 'conflict');
}

function withdrawFiling(kind: FilingList, id: string, state: ContractState): ContractEvent[] {
  const contract = contractOf(state);
  if (state[kind].some((each) => each.id === id)) return [withdrawn(contract.id, kind, id)];
  const hint = suggestion(
    id,
    state[kind].map((each) => each.id),
  );
  const code = kind === 'notices' ? 'notice-not-on-file' : 'amendment-not-on-file';
  throw new Refusal(message(code, { id, contract: contract.id, hint }), 'unknown');
}

/** Imports what changed in the folder since its last import. */
function importFolder(
  command: ContractCommand & { type: 'ImportFolder' },
  state: ContractState,
): ContractEvent[] {
  const { file, notices } = command;
  const events = [
    ...(saysTheSame(file.terms, state.imported.terms) ? [] : setTerms(file, state)),
    ...importFilings('amendments', file.amendments, state, file.contract.id),
    ...importFilings('notices', notices, state, file.contract.id),
  ];
  return events.map((event) => ({ ...event, data: { ...event.data, origin: 'folder' } }) as ContractEvent);
}

function importFilings(
  kind: FilingList,
  filings: readonly Filing[],
  state: ContractState,
  contract: string,
): ContractEvent[] {
  const last = new Map(state.imported[kind].map((filing, place) => [filing.id, { ...filing, place }]));
  const kept = new Set(filings.map(idOf));
  const gone = state.imported[kind].filter(({ id }) => !kept.has(id));
  const events = gone.map(({ id }) => withdrawn(contract, kind, id));

  // Once a filing of a slot is new or has moved, those after it are given again, to keep the folder's order.
  const placeBySlot = new Map<string, number>();
  for (const filing of filings) {
    const [id, slot] = [idOf(filing), slotOf(filing)];
    const before = last.get(id);
    const stays =
      before && before.place > (placeBySlot.get(slot) ?? -1) && saysTheSame(before.document, filing.document);
    placeBySlot.set(slot, stays ? before.place : Infinity);
    if (!stays) events.push(filed(contract, filing));
  }
  return events;
}

function withdrawn(contract: string, list: FilingList, id: string): ContractEvent {
  return { type: list === 'notices' ? 'NoticeWithdrawn' : 'AmendmentWithdrawn', data: { contract, id } };
}
