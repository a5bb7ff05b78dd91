import { type AccountEntry, type Contract, type IsoDate, parseAccountEntry } from '@porteo/regulation';
import type { Billing } from '../billing/billing';
import { ledgerStream } from '../billing/events';
import { ledgers } from '../billing/state';
import type { Contracts, Filed } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { entryId, recordEntry, withdrawEntry } from './decide';
import type { AccountEvent } from './events';
import { type ImportedEntries, importEntries } from './import-entries';
import type { Books } from './references';
import { entriesOf } from './state';
import { type Account, accountsOf, type Dispute, disputesOf, entryOnFile, type EntryOnFile } from './views';

/**
 * What the parties do about statements and documents: receipts, payments, offsets and disputes. Each entry is an
 * event of the contract's ledger, decided at its expected revision, so racing payments cannot overpay an invoice.
 */
export class Accounts {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
    private readonly billing: Billing,
  ) {}

  /** It issues nothing. The adjustment of an upheld dispute comes with the next resettlement or close. */
  async record(id: string, document: unknown, by: string): Promise<Filed> {
    const { contract } = await this.contracts.get(id);
    const entry = parseAccountEntry(document);
    const events = await this.execute(contract, by, (books) => recordEntry(books, entry));
    return { id: entryId(entry), stored: events.length > 0 };
  }

  async withdraw(id: string, entry: string, by: string): Promise<void> {
    const { contract } = await this.contracts.get(id);
    await this.execute(contract, by, (books) => withdrawEntry(books, entry));
  }

  /** Holds a folder's entries against its last import, as far as their documents have been issued. */
  async importFolder(id: string, entries: readonly AccountEntry[], by: string): Promise<ImportedEntries> {
    const { contract } = await this.contracts.get(id);
    return this.journal.transact(ledgers, ledgerStream(id), (ledger) => {
      const books = { contract, ledger, today: this.today(contract), isHistory: true };
      const { events, receipt } = importEntries(books, entries);
      return { entries: events.map((event) => ({ by, facts: [event] })), result: receipt };
    });
  }

  /** Refuses what `importFolder` would, and stores nothing. The contract need not be on file yet. */
  async checkFolder(contract: Contract, entries: readonly AccountEntry[]): Promise<void> {
    const ledger = await this.billing.ledger(contract.id);
    importEntries({ contract, ledger, today: this.today(contract), isHistory: true }, entries);
  }

  /** `asOf` is the day against which documents are overdue; by default today. */
  async list(id: string, asOf?: IsoDate): Promise<Account[]> {
    const { contract } = await this.contracts.get(id);
    return accountsOf(contract, await this.billing.ledger(id), asOf ?? this.today(contract));
  }

  async disputes(id: string): Promise<Dispute[]> {
    const { contract } = await this.contracts.get(id);
    return disputesOf(contract, await this.billing.ledger(id));
  }

  /** Those that stand, in the order recorded. */
  async entries(id: string): Promise<EntryOnFile[]> {
    await this.contracts.get(id);
    return (await this.billing.ledger(id)).entries.map(entryOnFile);
  }

  /** By the number of the document that was stamped. */
  async fiscalUuids(id: string): Promise<Map<string, string>> {
    const recorded = entriesOf(await this.billing.ledger(id), 'FiscalUuidRecorded');
    return new Map(recorded.map(({ data }) => [data.number, data.uuid]));
  }

  private today({ clock }: Contract): IsoDate {
    return clock.dateAt(this.journal.now().getTime());
  }

  private execute(
    contract: Contract,
    by: string,
    decide: (books: Books) => AccountEvent[],
  ): Promise<unknown[]> {
    return this.journal.execute(ledgers, ledgerStream(contract.id), by, (ledger) =>
      decide({ contract, ledger, today: this.today(contract), isHistory: false }),
    );
  }
}
