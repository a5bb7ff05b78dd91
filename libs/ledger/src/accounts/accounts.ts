import { firstDayOf, type IsoDate, lastDayOf, type Month, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type AccountEntry,
  type BankRow,
  type BillLine,
  type Contract,
  type ContractFile,
  type Notice,
  parseAccountEntry,
  type Poliza,
} from '@porteo/regulation';
import type { Billing } from '../billing/billing';
import { ledgerStream } from '../billing/events';
import { ledgers, type LedgerState } from '../billing/state';
import type { Statements } from '../billing/statements';
import type { ContractOnFile, Contracts, Filed } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { type Aging, agingOf } from './aging';
import { type Assignments, type ImportedStatement, importStatement } from './bank-statement';
import { entryId, idOnFile, recordEntry, withdrawEntry } from './decide';
import { payeeOfPayer, payeesByPayer } from './deposits';
import type { AccountEvent } from './events';
import { type ImportedEntries, importEntries, stampsOfEarlierFiles } from './import-entries';
import { type AppliedPayment, appliedPayments } from './payments';
import { type JournalOptions, polizasOf } from './polizas';
import type { EntryContext } from './references';
import { standingUuids } from './stamps';
import { type Account, accountsOf, type Dispute, disputesOf, entryOnFile, type EntryOnFile } from './views';
import { documentsWanted, ofParty, ofSocios, type Whose } from './whose';

/**
 * What the parties do about statements and documents: receipts, payments, offsets and disputes. Each entry is an
 * event of the contract's ledger, decided at its expected revision, so racing payments cannot overpay an invoice.
 */
export class Accounts {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
    private readonly billing: Billing,
    private readonly statements: Statements,
  ) {}

  /** It issues nothing. The adjustment of an upheld dispute comes with the next resettlement or close. */
  async record(id: string, document: unknown, by: string): Promise<Filed> {
    await this.contracts.get(id);
    const entry = parseAccountEntry(document);
    let filedAs = entryId(entry);
    const events = await this.execute(id, [entry], by, (context) => {
      filedAs = idOnFile(context, entry);
      return recordEntry(context, entry);
    });
    return { id: filedAs, stored: events.length > 0 };
  }

  async withdraw(id: string, entry: string, by: string): Promise<void> {
    await this.contracts.get(id);
    await this.execute(id, [], by, (context) => withdrawEntry(context, entry));
  }

  /** Imports the entries that changed since the folder's last import, as far as their documents have been issued. */
  async importFolder(id: string, entries: readonly AccountEntry[], by: string): Promise<ImportedEntries> {
    await this.contracts.get(id);
    return this.journal.transact(ledgers, ledgerStream(id), async (ledger) => {
      const context = await this.contextOf(await this.contracts.get(id), ledger, entries);
      const { events, receipt } = importEntries({ ...context, isHistory: true }, entries);
      return { entries: events.map((event) => ({ by, facts: [event] })), result: receipt };
    });
  }

  /**
   * Comes before a folder's terms are imported. Where they have changed, it first records the folder's new fiscal
   * UUIDs, so that the change cannot reach a CFDI that is already stamped. Answers how many it recorded.
   */
  async importStamps(
    {
      file,
      notices,
      accounts,
    }: { file: ContractFile; notices: readonly Notice[]; accounts: readonly AccountEntry[] },
    by: string,
  ): Promise<number> {
    const { id } = file.contract;
    if (!accounts.some(({ kind }) => kind === 'fiscal-uuid') || !(await this.contracts.find(id))) return 0;
    if ((await this.contracts.importFolder(file, notices, by, { dryRun: true })).length === 0) return 0;
    const decide = (context: EntryContext): AccountEvent[] =>
      stampsOfEarlierFiles({ ...context, isHistory: true }, accounts);
    return (await this.execute(id, [], by, decide)).length;
  }

  /** Records the deposits of the permisionario's bank statement, all in one append. */
  async importStatement(
    id: string,
    rows: readonly BankRow[],
    {
      by,
      assignments = new Map(),
      dryRun = false,
    }: { by: string; assignments?: Assignments; dryRun?: boolean },
  ): Promise<ImportedStatement> {
    await this.contracts.get(id);
    return this.journal.transact(ledgers, ledgerStream(id), async (ledger) => {
      const context = await this.contextOf(await this.contracts.get(id), ledger, []);
      const { events, report } = importStatement(context, rows, assignments);
      const facts = dryRun ? [] : events;
      return {
        entries: facts.map((event) => ({ by, facts: [event] })),
        result: { stored: facts.length > 0, ...report },
      };
    });
  }

  /** Refuses what `importFolder` would, and stores nothing. The contract need not be on file yet. */
  async checkFolder(contract: Contract, entries: readonly AccountEntry[]): Promise<void> {
    const ledger = await this.billing.ledger(contract.id);
    const context = await this.contextOf({ contract, revision: 0 }, ledger, entries);
    importEntries({ ...context, isHistory: true }, entries);
  }

  /** `asOf` is the day against which documents are overdue; by default today. */
  async list(id: string, asOf?: IsoDate, { own }: Pick<Whose, 'own'> = {}): Promise<Account[]> {
    const { contract } = await this.contracts.get(id);
    return accountsOf(
      contract,
      await this.billing.ledger(id),
      asOf ?? this.today(contract),
      documentsWanted(contract, { own }),
    );
  }

  /** One party's account, if it has any. It costs only what that party's documents do. */
  async of(
    id: string,
    party: string,
    asOf?: IsoDate,
    { own }: Pick<Whose, 'own'> = {},
  ): Promise<Account | undefined> {
    const { contract } = await this.contracts.get(id);
    const keeps = ofParty(party, documentsWanted(contract, { own }));
    const accounts = accountsOf(contract, await this.billing.ledger(id), asOf ?? this.today(contract), keeps);
    return accounts.find((account) => account.party === party);
  }

  /** As they stood at the end of `asOf`; by default today. With a `party`, those that it pays or is paid. */
  async aging(id: string, { asOf, party }: { asOf?: IsoDate; party?: string } = {}): Promise<Aging> {
    const { contract } = await this.contracts.get(id);
    const ledger = await this.billing.ledger(id);
    const all = agingOf(contract, ledger, asOf ?? this.today(contract));
    if (party === undefined) return all;
    if (!payeeOfPayer({ contract, ledger }, party)) {
      const hint = suggestion(party, payeesByPayer({ contract, ledger }).keys());
      throw new Refusal(message('party-has-no-account', { party, contract: id, hint }), 'unknown');
    }
    return { ...all, accounts: all.accounts.filter((each) => each.party === party || each.payee === party) };
  }

  /** The permisionario's journal and its RFC: of a month, between two days, or from the beginning. */
  async polizas(
    id: string,
    { month, ...options }: JournalOptions & { month?: Month } = {},
  ): Promise<{ rfc: string | null; polizas: Poliza[] }> {
    if (month && (options.from ?? options.to)) throw new Refusal(message('journal-month-or-days'));
    const { contract } = await this.contracts.get(id);
    const days = month && { from: firstDayOf(month), to: lastDayOf(month) };
    const polizas = polizasOf(contract, await this.billing.ledger(id), { ...options, ...days });
    const terms = month && month >= contract.firstMonth ? contract.termsIn(month) : contract.latestTerms;
    return {
      rfc: (terms.tax?.permisionario ?? contract.latestTerms.tax?.permisionario)?.rfc ?? null,
      polizas,
    };
  }

  /** In the order recorded, with how each was applied to documents. */
  async payments(id: string): Promise<AppliedPayment[]> {
    await this.contracts.get(id);
    return appliedPayments(await this.billing.ledger(id));
  }

  /** Only the accounts of some socios. One that has not been billed yet has an empty one. */
  async ofSocios(id: string, socios: readonly string[], asOf?: IsoDate): Promise<Account[]> {
    const { contract } = await this.contracts.get(id);
    const all = accountsOf(
      contract,
      await this.billing.ledger(id),
      asOf ?? this.today(contract),
      ofSocios(socios),
    );
    const billed = all.filter(({ party }) => party !== 'permisionario' && party !== 'suministrador');
    const isSocio = (party: string): boolean =>
      contract.allTerms().some((terms) => terms.socios.some((each) => each.id === party));
    const empty = {
      owes: '0.00',
      isOwed: '0.00',
      balance: '0.00',
      creditBalance: '0.00',
      overdue: '0.00',
      documents: [],
      payments: [],
    };
    return socios.flatMap(
      (party) =>
        billed.find((account) => account.party === party) ?? (isSocio(party) ? { party, ...empty } : []),
    );
  }

  async disputes(id: string, whose?: Whose): Promise<Dispute[]> {
    const { contract } = await this.contracts.get(id);
    return disputesOf(contract, await this.billing.ledger(id), documentsWanted(contract, whose));
  }

  /** Those that have not been withdrawn, in the order recorded. */
  async entries(id: string): Promise<EntryOnFile[]> {
    await this.contracts.get(id);
    return (await this.billing.ledger(id)).entries.map(entryOnFile);
  }

  /** By the number of the document that was stamped. */
  async fiscalUuids(id: string): Promise<Map<string, string>> {
    return standingUuids(await this.billing.ledger(id));
  }

  private today({ clock }: Contract): IsoDate {
    return clock.dateAt(this.journal.now().getTime());
  }

  private execute(
    id: string,
    entries: readonly AccountEntry[],
    by: string,
    decide: (context: EntryContext) => AccountEvent[],
  ): Promise<AccountEvent[]> {
    return this.journal.transact(ledgers, ledgerStream(id), async (ledger) => {
      const facts = decide(await this.contextOf(await this.contracts.get(id), ledger, entries));
      return { entries: [{ by, facts }], result: facts };
    });
  }

  /** What `entries` are decided against. Only the upholding of a dispute needs any statement read. */
  private async contextOf(
    { contract, revision }: Pick<ContractOnFile, 'contract' | 'revision'>,
    ledger: LedgerState,
    entries: readonly AccountEntry[],
  ): Promise<EntryContext> {
    const calculated = new Map<Month, (BillLine & { socio?: string })[]>();
    const upholds = entries.some(({ kind }) => kind === 'dispute-upheld');
    for (const closed of ledger.months.filter(({ basis }) => upholds && basis.agreed)) {
      const { lines } = await this.statements.recorded(closed);
      calculated.set(
        closed.month,
        lines.flatMap(({ code, point, socio, agreed }) =>
          agreed ? [{ code, point, socio, amount: agreed.calculatedAmount }] : [],
        ),
      );
    }
    const today = this.today(contract);
    return { contract, termsRevision: revision, ledger, today, isHistory: false, calculated };
  }
}
