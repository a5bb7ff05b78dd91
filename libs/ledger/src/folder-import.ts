import { setImmediate as breathe } from 'node:timers/promises';
import { type Month, Refusal } from '@porteo/kernel';
import { type Message, message, type SentenceList, sentenceList } from '@porteo/messages';
import { ReadingBook } from '@porteo/metering';
import type { AccountEntry, Contract, ContractFile, Notice, PriceRows } from '@porteo/regulation';
import type { ImportedEntries } from './accounts/import-entries';
import { inheritedOrderFinding } from './findings/inherited-order';
import type { ImportReceipt } from './import-case';
import type { Ledger } from './ledger';
import { emptiedPriceNotes } from './prices/emptied';
import type { PricesReceipt } from './prices/prices';
import { readingsStream } from './readings/events';
import type { ImportCounts } from './readings/import';
import { LastImport } from './readings/last-import';
import { Rehearsal } from './streams/rehearsal';

/** All of a case folder but its prices and readings. */
export interface FolderDocuments {
  file: ContractFile;
  notices: readonly Notice[];
  accounts: readonly AccountEntry[];
}

export interface FolderReceipt extends ImportReceipt, SentenceList<'notes'> {
  entries: ImportedEntries;
}

/** What the documents, or one part of the prices, changed. */
interface Outcome {
  documents?: Pick<FolderReceipt, 'papers' | 'entries'> & { contract: Contract };
  prices?: PricesReceipt;
  notes?: Message[];
}

interface MonthImport {
  /** The readings of all its parts. */
  book: ReadingBook;
  /** Of each part as it was judged, or of the whole month once it has been judged again or stored. */
  counts: ImportCounts[];
  /** That of the month's stream before the first of them was judged. */
  revision: number;
  /** Whether storing it would append anything. */
  hasChanges: boolean;
}

/** A price is held as it was sent, as an event and in a state. */
const PRICE_ROW_BYTES = 2000;

/**
 * A case folder that arrives in parts. Each is judged on a draft as it comes, and nothing is stored before `commit`.
 * Of the readings, the books are kept and not the drafts, so a book with a shelf takes little memory. When meters go on
 * sending during a long import, only their month is judged again. Make one call at a time.
 */
export class FolderImport {
  private readonly months = new Map<Month, MonthImport>();
  private lastImport = new LastImport();
  private monthInHand: Month | undefined;
  private priceBytes = 0;

  private constructor(
    private readonly ledger: Ledger,
    private readonly documentsAndPrices: Rehearsal<Ledger, Outcome>,
    /** As it will be on file. */
    readonly contract: Contract,
    private readonly by: string,
  ) {}

  static async begin(ledger: Ledger, folder: FolderDocuments, by: string): Promise<FolderImport> {
    const rehearsal = new Rehearsal<Ledger, Outcome>(ledger, () => ledger.draft());
    const { documents } = await rehearsal.add((target) => importDocuments(target, folder, by));
    return new FolderImport(ledger, rehearsal, documents!.contract, by);
  }

  /** Roughly the memory that it holds. */
  get bytes(): number {
    const books = [...this.months.values()].map(({ book }) => book);
    return [this.documentsAndPrices, ...books].reduce((sum, { bytes }) => sum + bytes, this.priceBytes);
  }

  /** `rows` must have all of any month of a region's CTCP that they touch. */
  async addPrices(rows: Partial<PriceRows>): Promise<PricesReceipt> {
    const { id } = this.contract;
    const { prices } = await this.documentsAndPrices.add(async (target) => ({
      notes: await emptiedPriceNotes(target, id, rows),
      prices: await target.prices.publish(rows, id, this.by, { origin: 'folder' }),
    }));
    this.priceBytes += PRICE_ROW_BYTES * (prices!.accepted + prices!.repeated);
    return prices!;
  }

  /** `book` must have all that the folder says of its meters in the month: a revision that it lacks is voided. */
  async addReadings(month: Month, book: ReadingBook): Promise<ImportCounts> {
    const sent = this.months.get(month) ?? {
      book: new ReadingBook(),
      counts: [],
      revision: await this.revisionOf(month),
      hasChanges: false,
    };
    const meter = book.meters.find((each) => sent.book.layersOf(each).length > 0);
    if (meter !== undefined) throw new Refusal(message('import-meter-in-two-parts', { meter, month }));

    // Parts share no meter, so none needs the drafts of the others.
    const { counts, hasChanges } = await this.judge(month, book);
    sent.book.addMetersOf(book);
    sent.counts.push(counts);
    sent.hasChanges ||= hasChanges;
    this.months.set(month, sent);
    return counts;
  }

  /** Judges again what others have changed meanwhile, and then stores it all. After a failure it may be called again. */
  async commit(): Promise<FolderReceipt> {
    for (const [month, sent] of this.months) {
      const revision = await this.revisionOf(month);
      if (revision === sent.revision) continue;
      const { counts, hasChanges } = await this.judge(month, sent.book);
      Object.assign(sent, { counts: [counts], revision, hasChanges });
    }
    // Always, because they also rest on streams that they do not write: another contract may have taken a meter.
    await this.documentsAndPrices.repeat();
    try {
      await this.documentsAndPrices.commit();
      for (const [month, sent] of this.months) if (sent.hasChanges) await this.store(month, sent);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal([...error.faults, message('import-partly-stored')], error.kind, error.omitted);
    } finally {
      this.turnTo(undefined);
    }
    return this.receipt([...this.months.values()].flatMap(({ counts }) => counts));
  }

  private async judge(
    month: Month,
    book: ReadingBook,
  ): Promise<{ counts: ImportCounts; hasChanges: boolean }> {
    const draft = this.ledger.draft();
    const counts = await this.importInto(draft, month, book);
    return { counts, hasChanges: draft.journal.store.touched.size > 0 };
  }

  private async store(month: Month, sent: MonthImport): Promise<void> {
    const counts = await this.importInto(this.ledger, month, sent.book);
    Object.assign(sent, { counts: [counts], revision: await this.revisionOf(month), hasChanges: false });
  }

  private async importInto({ readings }: Ledger, month: Month, book: ReadingBook): Promise<ImportCounts> {
    await breathe();
    this.turnTo(month);
    return readings.importMonth(this.contract, month, book, this.by, { lastImport: this.lastImport });
  }

  /** Only the stored readings of one month are held at a time. */
  private turnTo(month: Month | undefined): void {
    if (this.monthInHand !== undefined && this.monthInHand !== month) {
      this.ledger.readings.forget(this.contract.id, this.monthInHand);
      this.lastImport = new LastImport();
    }
    this.monthInHand = month;
  }

  private async revisionOf(month: Month): Promise<number> {
    const [revision] = await this.ledger.store.revisions([readingsStream(this.contract.id, month)]);
    return revision!;
  }

  private async receipt(readings: readonly ImportCounts[]): Promise<FolderReceipt> {
    const outcomes = this.documentsAndPrices.results;
    const { papers, entries, contract } = outcomes[0]!.documents!;
    const prices = outcomes.flatMap((outcome) => outcome.prices ?? []);
    const notes = outcomes.flatMap((outcome) => outcome.notes ?? []);
    const order = inheritedOrderFinding(contract, await this.ledger.billing.ledger(contract.id));
    if (order) notes.push(message('findings-route-tip', { finding: order, contract: contract.id }));
    const ahead = sumOf(readings, 'ahead');
    return {
      papers,
      prices: { accepted: sumOf(prices, 'accepted'), repeated: sumOf(prices, 'repeated') },
      readings: {
        accepted: sumOf(readings, 'accepted'),
        repeated: sumOf(readings, 'repeated'),
        corrected: sumOf(readings, 'corrected'),
        ...(ahead > 0 && { ahead }),
      },
      entries,
      ...sentenceList('notes', notes),
    };
  }
}

async function importDocuments(ledger: Ledger, folder: FolderDocuments, by: string): Promise<Outcome> {
  const { id } = folder.file.contract;
  const stamps = await ledger.accounts.importStamps(folder, by);
  const papers = (await ledger.contracts.importFolder(folder.file, folder.notices, by)).length;
  const entries = await ledger.accounts.importFolder(id, folder.accounts, by);
  const { contract } = await ledger.contracts.get(id);
  return { documents: { papers, contract, entries: { ...entries, recorded: stamps + entries.recorded } } };
}

function sumOf<Name extends string>(
  items: readonly Partial<Record<NoInfer<Name>, number>>[],
  name: Name,
): number {
  return items.reduce((sum, item) => sum + (item[name] ?? 0), 0);
}
