import type { EventStore } from '@porteo/event-store';
import { Accounts } from './accounts/accounts';
import { Billing } from './billing/billing';
import { DraftReplay } from './billing/draft-replay';
import { Replay } from './billing/replay';
import { Statements } from './billing/statements';
import { checkClaims } from './contracts/claims';
import { Contracts } from './contracts/contracts';
import { Directory } from './contracts/directory';
import { FiscalDocuments } from './fiscal/fiscal-documents';
import { Keys } from './keys/keys';
import { Estimation } from './meters/estimation';
import { Prices } from './prices/prices';
import { Readings, type ReadingsOptions } from './readings/readings';
import type { Holds } from './review/holds';
import { Socios } from './socios/socios';
import { DraftJournal } from './streams/draft-journal';
import { Journal, type JournalOptions } from './streams/journal';
import type { Draft } from './streams/rehearsal';

export type LedgerOptions = JournalOptions & ReadingsOptions;

export type DraftLedger = Ledger & Draft;

/** Everything that reads or writes the domain's events, over one store. Any number of processes may each have one. */
export class Ledger {
  readonly store: EventStore;
  readonly journal: Journal;
  readonly contracts: Contracts;
  readonly directory: Directory;
  readonly readings: Readings;
  readonly prices: Prices;
  readonly replay: Replay;
  readonly billing: Billing;
  readonly holds: Holds;
  readonly statements: Statements;
  readonly accounts: Accounts;
  readonly fiscal: FiscalDocuments;
  readonly estimation: Estimation;
  readonly socios: Socios;
  readonly keys: Keys;

  /** `parent` is for `draft` alone. */
  constructor(
    store: EventStore,
    private readonly options: LedgerOptions = {},
    parent?: Ledger,
  ) {
    const draft = (): DraftLedger => this.draft();
    const draftJournal = parent && new DraftJournal(parent.journal, options);
    this.journal = draftJournal ?? new Journal(store, options);
    this.store = this.journal.store;
    this.keys = new Keys(this.journal, () => this.directory.all());
    this.contracts = new Contracts(this.journal, draft, async (revision, by) => {
      const allowed = (await this.keys.limits())(by);
      if (allowed) checkClaims(revision, await this.directory.listing(), allowed);
    });
    this.directory = parent?.directory ?? new Directory(store, this.contracts, this.keys);
    this.readings = new Readings(this.journal, this.directory, draft, options);
    this.prices = new Prices(this.journal);
    this.replay = parent ? new DraftReplay(draftJournal!, parent.replay) : new Replay(this.journal);
    this.billing = new Billing(this.journal, this.contracts, this.replay, draft);
    this.holds = this.billing.holds;
    this.statements = new Statements(this.journal, this.contracts, this.replay);
    this.accounts = new Accounts(this.journal, this.contracts, this.billing, this.statements);
    this.fiscal = new FiscalDocuments(this.journal, this.contracts);
    this.socios = new Socios(this.contracts, this.billing, this.statements);
    this.estimation = new Estimation(this.journal, this.contracts, this.billing, draft);
  }

  /**
   * A ledger that reads what this one does, and keeps its own writes in memory until `journal.commit()`.
   * Its `directory` lists only what is stored. It takes no snapshots: a later write to the store does.
   */
  draft(): DraftLedger {
    return new Ledger(this.store, { ...this.options, snapshotEvents: Infinity }, this) as DraftLedger;
  }
}
