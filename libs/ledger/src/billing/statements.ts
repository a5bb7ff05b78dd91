import { setImmediate as breathe } from 'node:timers/promises';
import { addMonths, LAST_YEAR, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Adjustment,
  type Balances,
  type BankOutlook,
  bankOutlook,
  type Contract,
  firstOpening,
  type Flows,
  type Invoice,
  type KnownMeans,
  needsOf,
  type Statement,
} from '@porteo/regulation';
import type { RecordedVersion } from './closed-month';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import { type DataQuality, dataQualityOf } from '../meters/quality';
import type { Journal } from '../streams/journal';
import { checkMonthOf } from './billing';
import { ledgerStream, type StatementVersion } from './events';
import { Packed } from './packed';
import type { WordedChange } from './reasons';
import type { Replay, Replayed } from './replay';
import { restate, type Restated } from './restate';
import {
  type ClosedMonth,
  closedMonth,
  firstOpenMonth,
  ledgers,
  type LedgerState,
  versionsOf,
} from './state';
import { unpackStatement } from './stored-statement';
import { versionEvent, type VersionEvent } from './versions';

/** A statement with its place in the ledger. */
export interface StatementView extends Statement {
  status: 'preview' | 'closed';
  /** 1 at the close, and one more at each restatement; 0 for a preview. */
  version: number;
  /** What led to this version. */
  changes: WordedChange[];
  invoices: readonly Invoice[];
  adjustments: readonly Adjustment[];
  /** Of the month's readings as they stand now, whichever version this is. */
  dataQuality: DataQuality;
}

export type BilledStatement = Omit<StatementView, 'dataQuality'>;

export interface RecordedSummary extends Pick<Statement, 'month' | 'findings' | 'socios'> {
  /** The revision of the contract that it was settled on. */
  termsRevision: number;
}

const LARGE_STATEMENT_LINES = 1000;

/** They live as long as the ledger's state that has the version. */
const summaries = new WeakMap<RecordedVersion, Packed<RecordedSummary>>();
const MAX_PLAIN_ITEMS = 50;

function summaryOf({ data }: VersionEvent, { month, findings, socios }: Statement): Packed<RecordedSummary> {
  const isLarge = findings.length + Object.keys(socios ?? {}).length > MAX_PLAIN_ITEMS;
  return new Packed({ month, findings, socios, termsRevision: data.basis.contract }, isLarge);
}

export interface OpenMonth extends Omit<Replayed, 'flows'> {
  opening: Balances;
}

interface MonthStart {
  month: Month;
  opening: Balances;
}

/** Reads statements, recorded or previewed. Nothing here writes. */
export class Statements {
  /** Whoever pages through a large statement asks for it again and again. */
  private lastLarge?: { mark: RecordedVersion; statement: Statement };

  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
    private readonly replay: Replay,
  ) {}

  /** A preview until the month is closed, and afterwards as last adjusted, or in an earlier `version`. */
  async get(id: string, month: Month, version?: number): Promise<StatementView> {
    const billed = await this.billed(id, month, version);
    const { contract } = await this.contracts.get(id);
    return { ...billed, dataQuality: await dataQualityOf(this.journal, contract, month) };
  }

  /** `get` without `dataQuality`, so that a closed month's readings are not read. */
  async billed(id: string, month: Month, version?: number): Promise<BilledStatement> {
    const { onFile, ledger } = await this.load(id);
    const closed = closedMonth(ledger, month);
    if (!closed) {
      const { statement } = await this.preview(onFile, ledger, month, version);
      return { ...statement, status: 'preview', version: 0, changes: [], invoices: [], adjustments: [] };
    }
    const statement = await this.recorded(closed, version);
    const { version: shown, changes } = closed.versions.at((version ?? 0) - 1)!;
    const { invoices, adjustments } = closed;
    return { ...statement, status: 'closed', version: shown, changes, invoices, adjustments };
  }

  /** A closed month's statement, by default as last adjusted. */
  async recorded(closed: ClosedMonth, version = closed.versions.length): Promise<Statement> {
    const mark = closed.versions[version - 1];
    if (mark && mark === this.lastLarge?.mark) return this.lastLarge.statement;
    const event = await versionEvent(this.journal, closed, version);
    const statement = unpackStatement(event);
    if (statement.lines.length >= LARGE_STATEMENT_LINES) this.lastLarge = { mark: mark!, statement };
    summaries.set(mark!, summaryOf(event, statement));
    return statement;
  }

  /** The little that is asked of every closed month. It is unpacked once. */
  async summary(closed: ClosedMonth, version = closed.versions.length): Promise<RecordedSummary> {
    const mark = closed.versions[version - 1]!;
    if (!summaries.has(mark)) await this.recorded(closed, version);
    return summaries.get(mark)!.value;
  }

  /** The 5-minute detail of the statement that `get` gives. */
  async flows(id: string, month: Month, version?: number): Promise<Flows> {
    const { onFile, ledger } = await this.load(id);
    const closed = closedMonth(ledger, month);
    if (closed) return (await this.replayRecorded(await versionEvent(this.journal, closed, version))).flows;
    const { opening } = await this.preview(onFile, ledger, month, version);
    return (await this.replay.month({ ...onFile, month, opening, provisional: true })).flows;
  }

  /** The revision of the contract that a version was settled on. Nothing for a preview, which is on the latest. */
  async termsRevision(id: string, month: Month, version: number): Promise<number | undefined> {
    const closed = version > 0 ? closedMonth((await this.load(id)).ledger, month) : undefined;
    return closed && (await this.summary(closed, version)).termsRevision;
  }

  /** Settles a recorded version again, from the revisions that it recorded. */
  async replayRecorded({
    data: { contract: id, month, basis },
    revision,
  }: {
    data: Pick<StatementVersion, 'contract' | 'month' | 'basis'>;
    revision: number;
  }): Promise<Replayed> {
    const onFile = await this.contracts.get(id, basis.contract);
    const { state: ledger } = await this.journal.load(ledgers, ledgerStream(id));
    const previous = {
      contract: id,
      month: addMonths(month, -1),
      versions: versionsOf(ledger, addMonths(month, -1)),
    };
    const version = previous.versions.findLast((mark) => mark.revision < revision)?.version;
    const opening =
      version && month !== onFile.contract.firstMonth
        ? (await versionEvent(this.journal, previous, version)).data.closing
        : firstOpening(onFile.contract);
    return this.replay.month({ ...onFile, month, opening }, basis);
  }

  /**
   * The open months in order, as a close would find them now, up to and including the first that is not complete.
   * A caller that knows that nothing has changed before one of them may begin `from` there.
   * @throws Refusal at a month for which a price is missing and none earlier is known.
   */
  async *openMonths(id: string, from?: MonthStart): AsyncIterable<OpenMonth> {
    const { onFile, ledger } = await this.load(id);
    yield* this.openMonthsOf(onFile, ledger, from);
  }

  /** What a resettlement would replay now, and the balances that it would leave. */
  async restated(id: string): Promise<Restated> {
    const { onFile, ledger } = await this.load(id);
    return restate(this.journal, this.replay, onFile, ledger);
  }

  /** What `balances` are worth in `month`, and what the bank year's end would do to them. */
  async outlook(
    contract: Contract,
    month: Month,
    balances: Balances,
    means?: KnownMeans,
    untilMs?: number,
  ): Promise<BankOutlook> {
    const { prices } = await this.replay.inputs(contract, {
      ...needsOf(contract, month, balances, true),
      readings: [],
    });
    return bankOutlook(contract, month, balances, prices, means, untilMs);
  }

  private async load(id: string): Promise<{ onFile: ContractOnFile; ledger: LedgerState }> {
    const onFile = await this.contracts.get(id);
    return { onFile, ledger: (await this.journal.load(ledgers, ledgerStream(id))).state };
  }

  private async *openMonthsOf(
    onFile: ContractOnFile,
    ledger: LedgerState,
    from?: MonthStart,
  ): AsyncIterable<OpenMonth> {
    const { contract } = onFile;
    const lastMonth = contract.lastMonth ?? `${LAST_YEAR}-12`;
    let opening = from?.opening ?? (await restate(this.journal, this.replay, onFile, ledger)).closing;
    for (
      let month = from?.month ?? firstOpenMonth(ledger, contract);
      month <= lastMonth;
      month = addMonths(month, 1)
    ) {
      const settled = await this.replay.summary({ ...onFile, month, opening, provisional: true });
      yield { ...settled, opening };
      if (settled.statement.provisional?.complete === false) return;
      opening = settled.closing;
      await breathe();
    }
  }

  private async preview(
    onFile: ContractOnFile,
    ledger: LedgerState,
    month: Month,
    version?: number,
  ): Promise<OpenMonth> {
    checkMonthOf(onFile.contract, month, 'unknown');
    if (version !== undefined)
      throw new Refusal(message('open-month-has-no-version', { month, version }), 'unknown');
    let last: Statement | undefined;
    for await (const open of this.openMonthsOf(onFile, ledger)) {
      if (open.statement.month === month) return open;
      last = open.statement;
    }
    const lacking = { earlier: last!.month, until: last!.provisional!.until };
    throw new Refusal(message('no-preview-yet', { month, ...lacking }), 'conflict');
  }
}
