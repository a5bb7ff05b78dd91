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
import { decodeRuns, encodeRuns } from './readings/codec';
import { readingsStream } from './readings/events';
import type { ImportCounts } from './readings/import';
import { runsIn } from './readings/unfold';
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
  rehearsal: Rehearsal<Ledger, ImportCounts>;
  meters: Set<string>;
}

/** A price is held as it was sent, as an event and in a state. */
const PRICE_ROW_BYTES = 2000;

/**
 * A case folder that arrives in parts. Each is judged on a draft as it comes, and nothing is stored before `commit`.
 * The parts are kept, and each month has a draft of its own: when meters go on sending during a long import, only
 * their month is judged again. Make one call at a time.
 */
export class FolderImport {
  private readonly months = new Map<Month, MonthImport>();
  private keptBytes = 0;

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
    const drafts = [this.documentsAndPrices, ...[...this.months.values()].map(({ rehearsal }) => rehearsal)];
    return drafts.reduce((sum, { bytes }) => sum + bytes, this.keptBytes);
  }

  /** `rows` must have all of any month of a region's CTCP that they touch. */
  async addPrices(rows: Partial<PriceRows>): Promise<PricesReceipt> {
    const { id } = this.contract;
    const { prices } = await this.documentsAndPrices.add(async (target) => ({
      notes: await emptiedPriceNotes(target, id, rows),
      prices: await target.prices.publish(rows, id, this.by, { origin: 'folder' }),
    }));
    this.keptBytes += PRICE_ROW_BYTES * (prices!.accepted + prices!.repeated);
    return prices!;
  }

  /** `book` must have all that the folder says of its meters in the month: a revision that it lacks is voided. */
  async addReadings(month: Month, book: ReadingBook): Promise<ImportCounts> {
    const { ledger, contract, by } = this;
    const sent = this.months.get(month) ?? {
      rehearsal: new Rehearsal<Ledger, ImportCounts>(ledger, () => ledger.draft()),
      meters: new Set<string>(),
    };
    const meter = book.meters.find((each) => sent.meters.has(each));
    if (meter !== undefined) throw new Refusal(message('import-meter-in-two-parts', { meter, month }));

    const span = contract.clock.spanOf(month);
    const packed = encodeRuns(book.layers().flatMap((key) => runsIn(book, key, span)));
    const counts = await sent.rehearsal.add(readingsStep(contract, month, packed, by));
    for (const each of book.meters) sent.meters.add(each);
    this.months.set(month, sent);
    this.keptBytes += packed.bytes.length;
    return counts;
  }

  /** Judges again what others have changed meanwhile, and then stores it all. After a failure it may be called again. */
  async commit(): Promise<FolderReceipt> {
    const months = [...this.months.values()].map(({ rehearsal }) => rehearsal);
    for (const month of months) if (await month.isOvertaken()) await month.repeat();
    // Always, because they also rest on streams that they do not write: another contract may have taken a meter.
    await this.documentsAndPrices.repeat();
    try {
      for (const rehearsal of [this.documentsAndPrices, ...months]) await rehearsal.commit();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal([...error.faults, message('import-partly-stored')], error.kind, error.omitted);
    }
    return this.receipt(months.flatMap(({ results }) => results));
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

/** The step keeps its readings packed, at a few bytes each, and leaves no state in the draft's cache. */
function readingsStep(
  contract: Contract,
  month: Month,
  { meters, bytes }: ReturnType<typeof encodeRuns>,
  by: string,
): (ledger: Ledger) => Promise<ImportCounts> {
  return async (ledger) => {
    await breathe();
    const book = new ReadingBook();
    for (const run of decodeRuns(meters, bytes)) book.put(run);
    const counts = await ledger.readings.importMonth(contract, month, book, by);
    ledger.journal.forget(readingsStream(contract.id, month));
    return counts;
  };
}

function sumOf<Name extends string>(
  items: readonly Partial<Record<NoInfer<Name>, number>>[],
  name: Name,
): number {
  return items.reduce((sum, item) => sum + (item[name] ?? 0), 0);
}
