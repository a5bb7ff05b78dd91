import type { EventStore } from '@porteo/event-store';
import { Accounts } from './accounts/accounts';
import { Billing } from './billing/billing';
import { FiscalDocuments } from './billing/fiscal-documents';
import { Replay } from './billing/replay';
import { Statements } from './billing/statements';
import { checkClaims } from './contracts/claims';
import { Contracts } from './contracts/contracts';
import { Directory } from './contracts/directory';
import { Keys } from './keys/keys';
import { Estimation } from './meters/estimation';
import { Prices } from './prices/prices';
import { Readings, type ReadingsOptions } from './readings/readings';
import { Journal, type JournalOptions } from './streams/journal';

export type LedgerOptions = JournalOptions & ReadingsOptions;

/** Everything that reads or writes the domain's events, over one store. Any number of processes may each have one. */
export class Ledger {
  readonly journal: Journal;
  readonly contracts: Contracts;
  readonly directory: Directory;
  readonly readings: Readings;
  readonly prices: Prices;
  readonly replay: Replay;
  readonly billing: Billing;
  readonly statements: Statements;
  readonly accounts: Accounts;
  readonly fiscal: FiscalDocuments;
  readonly estimation: Estimation;
  readonly keys: Keys;

  constructor(
    readonly store: EventStore,
    options: LedgerOptions = {},
  ) {
    this.journal = new Journal(store, options);
    this.keys = new Keys(this.journal);
    this.contracts = new Contracts(this.journal, async (revision, by) => {
      const allowed = (await this.keys.limits())(by);
      if (allowed) checkClaims(revision, await this.directory.listing(), allowed);
    });
    this.directory = new Directory(store, this.contracts, this.keys);
    this.readings = new Readings(this.journal, this.directory, options);
    this.prices = new Prices(this.journal);
    this.replay = new Replay(this.journal);
    this.billing = new Billing(this.journal, this.contracts, this.replay);
    this.statements = new Statements(this.journal, this.contracts, this.replay);
    this.accounts = new Accounts(this.journal, this.contracts, this.billing, this.statements);
    this.fiscal = new FiscalDocuments(this.journal, this.contracts);
    this.estimation = new Estimation(this.journal, this.contracts, this.billing);
  }
}
