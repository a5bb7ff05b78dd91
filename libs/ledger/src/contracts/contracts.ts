import { type Document, field, isDocument, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Contract,
  type ContractFile,
  type Notice,
  parseAmendment,
  parseNotice,
  parseRevisedFile,
} from '@porteo/regulation';
import { announceBounds } from '../billing/bounds';
import { readReason } from '../billing/voids';
import type { Recorded } from '../streams/facts';
import type { Journal } from '../streams/journal';
import type { DryRun } from '../streams/rehearsal';
import { Unreadable } from '../streams/unreadable';
import { announceArchiving, checkNotArchived, isArchived } from './archive';
import type { ContractRevision } from './claims';
import { ContractChanges } from './changes';
import { type ContractCommand, decide, stateAfter } from './decide';
import { type ContractEvent, contractStream } from './events';
import { idOf, type Filing } from './filings';
import { type HistoryEntry, historyEntryOf } from './history';
import { contractOf, contracts, type ContractState, type FilingList } from './state';

/** A contract as it is on file at one revision of its stream. */
export interface ContractOnFile {
  contract: Contract;
  state: ContractState;
  revision: number;
}

/** `stored` is false for a repeat. */
export interface Filed {
  id: string;
  stored: boolean;
}

/** Terms, amendments and notices. */
export class Contracts {
  constructor(
    private readonly journal: Journal,
    private readonly draft: () => { contracts: Contracts },
    /** Throws where `by` may not make a change that is sound in itself. */
    private readonly authorize?: (revision: ContractRevision, by: string) => Promise<void>,
  ) {}

  async find(id: string, atRevision?: number): Promise<ContractOnFile | undefined> {
    if (!field.contractId.safeParse(id).success) return undefined;
    const stream = contractStream(id);
    const { state, revision } = await (atRevision === undefined
      ? this.journal.load(contracts, stream)
      : this.journal.loadPast(contracts, stream, atRevision));
    return state.terms && { contract: readContract(id, state), state, revision };
  }

  async get(id: string, atRevision?: number): Promise<ContractOnFile> {
    const found = await this.find(id, atRevision);
    if (!found) throw new Refusal(message('contract-not-registered', { id }), 'unknown');
    return found;
  }

  /** Registers terms, or corrects those on file. Any `amendments` beside them are made too. */
  async register(document: unknown, by: string): Promise<Filed & { created: boolean }> {
    const file = parseRevisedFile(document, await this.namedIn(document));
    const { id } = file.contract;
    const events = await this.run(id, by, { type: 'RegisterContract', file });
    return { id, stored: events.length > 0, created: events[0]?.type === 'ContractRegistered' };
  }

  /** Imports what changed in a folder's terms, amendments and notices since the last import. Answers with the events that it stored. */
  importFolder(
    file: ContractFile,
    notices: readonly Notice[],
    by: string,
    { dryRun }: DryRun = {},
  ): Promise<ContractEvent[]> {
    const contracts = dryRun ? this.draft().contracts : this;
    return contracts.run(file.contract.id, by, { type: 'ImportFolder', file, notices });
  }

  async amend(id: string, document: unknown, by: string): Promise<Filed> {
    await this.get(id);
    return this.addFiling(id, parseAmendment(document), by);
  }

  /** Makes all of them or none. Answers whether any was new. */
  async amendAll(id: string, documents: readonly unknown[], by: string): Promise<boolean> {
    await this.get(id);
    return (
      (await this.run(id, by, { type: 'AddFilings', filings: documents.map(parseAmendment) })).length > 0
    );
  }

  /**
   * Files the amendment, if any, that `derive` makes of the contract. Where another process changes the contract
   * first, it is derived again.
   */
  async amendAsDerived<Derived extends { amendment: Document | null }>(
    id: string,
    derive: (contract: Contract) => Derived,
    by: string,
  ): Promise<Derived> {
    await this.get(id);
    let derived!: Derived;
    await this.run(id, by, (contract) => {
      derived = derive(contract);
      return { type: 'AddFilings', filings: derived.amendment ? [parseAmendment(derived.amendment)] : [] };
    });
    return derived;
  }

  async notify(id: string, document: unknown, by: string): Promise<Filed> {
    const { contract } = await this.get(id);
    return this.addFiling(id, parseNotice(document, contract.clock), by);
  }

  async withdraw(id: string, kind: FilingList, filingId: string, by: string): Promise<void> {
    await this.get(id);
    await this.run(id, by, { type: 'WithdrawFiling', kind, id: filingId });
  }

  /** Makes all the changes or none, and answers with the events that it stored. */
  revise(id: string, steps: readonly ContractCommand[], by: string): Promise<ContractEvent[]> {
    return this.run(id, by, { type: 'Revise', steps });
  }

  /** Sets aside a contract with no closed month, and frees its meters. Answers false for a repeat. */
  async archive(id: string, text: string, by: string): Promise<boolean> {
    await this.get(id);
    const reason = readReason(text);
    return this.journal.transact(contracts, contractStream(id), async (state, termsRevision) => {
      if (isArchived(state)) return { entries: [], result: false };
      await announceArchiving(this.journal, id, termsRevision, by);
      return {
        entries: [{ by, facts: [{ type: 'ContractArchived' as const, data: { contract: id, reason } }] }],
        result: true,
      };
    });
  }

  /** Undoes `archive`. Answers false where it was not archived. */
  async restore(id: string, by: string): Promise<boolean> {
    await this.get(id);
    return this.journal.transact(contracts, contractStream(id), async (state) => {
      if (!isArchived(state)) return { entries: [], result: false };
      await this.authorize?.({ before: undefined, after: readContract(id, state) }, by);
      return {
        entries: [{ by, facts: [{ type: 'ContractRestored' as const, data: { contract: id } }] }],
        result: true,
      };
    });
  }

  /** Every change, oldest first, with who made it and when. */
  async *history(id: string, after = 0): AsyncIterable<HistoryEntry> {
    const onFile = await this.find(id);
    if (!onFile) return;
    const range = { after, through: onFile.revision };
    for await (const event of this.journal.events(contracts, contractStream(id), range))
      yield historyEntryOf(event, ContractChanges.of(onFile));
  }

  /** The same as it is stored, with nothing derived. */
  events(id: string, after = 0): AsyncIterable<Recorded<ContractEvent>> {
    return this.journal.events(contracts, contractStream(id), { after });
  }

  private async namedIn(terms: unknown): Promise<Contract | undefined> {
    const id = isDocument(terms) ? field.contractId.safeParse(terms.id).data : undefined;
    return id === undefined ? undefined : (await this.find(id))?.contract;
  }

  private async addFiling(id: string, filing: Filing, by: string): Promise<Filed> {
    const events = await this.run(id, by, { type: 'AddFilings', filings: [filing] });
    return { id: idOf(filing), stored: events.length > 0 };
  }

  private run(
    id: string,
    by: string,
    command: ContractCommand | ((contract: Contract) => ContractCommand),
  ): Promise<ContractEvent[]> {
    return this.journal.transact(contracts, contractStream(id), async (state, termsRevision) => {
      checkNotArchived(id, state);
      const before = state.terms && readContract(id, state);
      const events = decide(typeof command === 'function' ? command(before!) : command, state);
      if (events.length > 0) {
        const after = contractOf(stateAfter(state, events));
        await this.authorize?.({ before, after }, by);
        if (before) await announceBounds(this.journal, { before, after, termsRevision }, by);
      }
      return { entries: [{ by, facts: events }], result: events };
    });
  }
}

/** No rule for input applies here, so a refusal means that a later release stored what this one does not know. */
function readContract(id: string, state: ContractState): Contract {
  try {
    return contractOf(state);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Unreadable(message('contract-stopped', { id, cause: error.asMessage() }));
  }
}
