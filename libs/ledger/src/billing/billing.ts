import { setImmediate as breathe } from 'node:timers/promises';
import {
  addMonths,
  at,
  isMonth,
  type IsoDate,
  type Month,
  monthOf,
  monthRange,
  Refusal,
} from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Adjustment, Balances, Contract, Invoice } from '@porteo/regulation';
import { sealed } from '../audit/chain';
import { checkNotArchived } from '../contracts/archive';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import { readingsStream } from '../readings/events';
import { checkAcknowledged, Holds, holdsLiftedBy, lifting } from '../review/holds';
import { warningsOf } from '../review/review';
import { type Warning, wordedWarning } from '../review/warning';
import type { Journal } from '../streams/journal';
import type { DryRun } from '../streams/rehearsal';
import { checkApproved, reviewOf, withReview } from './approval';
import { checkNoBoundsChanging } from './bounds';
import { changesSinceClosing } from './changes';
import { closingDigestOf } from './closed-month';
import { checkFinal, checkIssueDate, checkOver, decide, type Settlement } from './decide';
import { type LedgerEvent, ledgerStream, type StoredReview } from './events';
import { withReason, type WordedChange } from './reasons';
import { digestOfBalances, type Replay } from './replay';
import { restate } from './restate';
import { hasSameFigures } from './same-figures';
import {
  adjustmentOf,
  type ClosedMonth,
  closedMonth,
  firstOpenMonth,
  isBilledElsewhere,
  ledgers,
  type LedgerState,
} from './state';
import { unpackStatement } from './stored-statement';
import { versionEvent } from './versions';
import { decideReopening, readReason, reopeningOf, type Voiding, voidingOf } from './voids';

export interface Issued {
  invoices: readonly Invoice[];
  adjustments: readonly Adjustment[];
}

export interface Reviewed {
  /** What deserves a look, with the most pesos first. */
  warnings: Warning[];
  /** Given back as `approve`, it issues exactly this or nothing. */
  approval: string;
}

/** What a request is to do besides resettling. */
interface Plan {
  close: Month[];
  voiding?: Voiding;
}

/** The answer to a request that was carried out before. */
type Done = Issued & { review: StoredReview };

export interface IssueOptions extends DryRun {
  /** For a ledger in memory whose warnings nobody will read. To find them scans every meter. */
  withoutWarnings?: boolean;
  by: string;
  /** Stops at any warning that has not been acknowledged, and records a hold. */
  hold?: boolean;
  /** The `approval` of a dry run. It also acknowledges that run's warnings. */
  approve?: string;
  /** Of a close's documents: from the month's last day to today. */
  issueDate?: IsoDate;
  /** Told of each month as it is about to be closed. */
  onMonth?: (month: Month) => void;
}

/** Closes and resettles. All that one request issues is appended at the ledger's expected revision, so it is issued once. */
export class Billing {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
    private readonly replay: Replay,
    private readonly draft: () => { billing: Billing },
    readonly holds = new Holds(journal, contracts),
  ) {}

  async ledger(contract: string): Promise<LedgerState> {
    return (await this.journal.load(ledgers, ledgerStream(contract))).state;
  }

  /** The closed months whose own inputs have changed since they were last replayed, and how. */
  async changedMonths(id: string): Promise<Map<Month, WordedChange[]>> {
    const onFile = await this.contracts.get(id);
    const changed = await changesSinceClosing(this.journal, onFile, await this.ledger(id));
    return new Map([...changed].map(([month, changes]) => [month, changes.map(withReason)]));
  }

  /** Issues a month's invoices, and any adjustments due for earlier months. It is idempotent. */
  async close(id: string, month: Month, options: IssueOptions): Promise<Issued & Reviewed> {
    if (options.dryRun) return this.draft().billing.close(id, month, { ...options, dryRun: false });
    const issued = await this.issue(id, options, (contract, ledger) => {
      const closed = closedMonth(ledger, month);
      checkNotClosedOnOtherDay(closed, options);
      if (closed)
        return done(
          { invoices: closed.invoices, adjustments: closed.adjustmentsWithClose },
          closed.closeReview,
        );
      checkMonthOf(contract, month, 'conflict');
      checkOver(month, this.today(contract));
      // Months that were invoiced elsewhere only build the bank, and need no request of their own.
      const earlier = monthRange(firstOpenMonth(ledger, contract), addMonths(month, -1));
      const skipped = earlier.find((each) => !isBilledElsewhere(contract, each));
      if (skipped) throw new Refusal(message('months-close-in-order', { first: skipped, month }), 'conflict');
      return { close: [...earlier, month] };
    });
    // Otherwise closing many contracts would fill the cache and evict the months that are still running.
    this.journal.forget(readingsStream(id, month));
    return issued;
  }

  /** Resettles what is closed and closes every month up to `month`. If one cannot be closed, none is. */
  closeThrough(id: string, month: Month, options: IssueOptions): Promise<Issued & Reviewed> {
    return this.issue(id, options, (contract, ledger) => {
      checkMonthOf(contract, month, 'conflict');
      if (!closedMonth(ledger, month)) checkOver(month, this.today(contract));
      checkNotClosedOnOtherDay(closedMonth(ledger, month), options);
      return { close: monthRange(firstOpenMonth(ledger, contract), month) };
    });
  }

  /** Refuses where the open months up to `month` lack something that their close will need. They need not be over. */
  async checkInputs(id: string, month: Month): Promise<void> {
    const [onFile, ledger] = [await this.contracts.get(id), await this.ledger(id)];
    checkMonthOf(onFile.contract, month, 'conflict');
    const { closing } = await restate(this.journal, this.replay, onFile, ledger);
    const open = monthRange(firstOpenMonth(ledger, onFile.contract), month);
    for (const { statement } of await this.settleOpen(onFile, open, closing)) checkFinal(statement);
  }

  /** Whether resettling now would change a closed month's statement or bills, by its own inputs or through the bank. */
  async awaitsResettling(id: string, month: Month): Promise<boolean> {
    const [onFile, whole] = [await this.contracts.get(id), await this.ledger(id)];
    const ledger = { ...whole, months: whole.months.filter((closed) => closed.month <= month) };
    try {
      const restated = await restate(this.journal, this.replay, onFile, ledger);
      const settlements = await this.comparedWithRecord(restated.settlements, ledger);
      const { contract } = onFile;
      const events = decide({ contract, settlements, today: this.today(contract) }, ledger).flat();
      return events.some((event) => event.type === 'MonthRestated' && event.data.month === month);
    } catch (error) {
      // Its inputs have changed so that it cannot be settled at all.
      if (error instanceof Refusal) return true;
      throw error;
    }
  }

  /** The last month that is over, or that is closed already. It may be before the contract's first. */
  async lastClosable(id: string): Promise<Month> {
    const { contract } = await this.contracts.get(id);
    const lastOver = addMonths(monthOf(this.today(contract)), -1);
    const lastClosed = (await this.ledger(id)).months.at(-1)?.month ?? lastOver;
    return lastClosed > lastOver ? lastClosed : lastOver;
  }

  private today({ clock }: Contract): IsoDate {
    return clock.dateAt(this.journal.now().getTime());
  }

  /** Issues the adjustments that are due, if any. */
  async resettle(id: string, options: IssueOptions): Promise<readonly Adjustment[]> {
    return (await this.resettlement(id, options)).adjustments;
  }

  /** `resettle`, with its warnings. */
  resettlement(id: string, options: IssueOptions): Promise<Issued & Reviewed> {
    return this.issue(id, options, () => ({ close: [] }));
  }

  /** Reverses a document and issues what its payer owes as the inputs stand now. Like a close, it resettles first. */
  void(id: string, number: string, reason: string, options: IssueOptions): Promise<Issued & Reviewed> {
    return this.issue(id, options, (_, ledger) => {
      const earlier = ledger.voided.find(({ document }) => document.number === number);
      if (!earlier) return { close: [], voiding: voidingOf(id, ledger, number, readReason(reason)) };
      const closed = closedMonth(ledger, earlier.document.month);
      const replacing = <T extends Invoice>(all: readonly T[] = []): T[] =>
        all.filter(({ replaces }) => replaces === number);
      const adjustments = [...reversalsWith(ledger, earlier.voidedWith), ...replacing(closed?.adjustments)];
      return done({ invoices: replacing(closed?.invoices), adjustments });
    });
  }

  /** Makes the last closed month a preview again, and answers with the reversals of its documents. It is idempotent. */
  async reopen(
    id: string,
    month: Month,
    reason: string,
    options: Pick<IssueOptions, 'by' | 'dryRun'>,
  ): Promise<readonly Adjustment[]> {
    if (options.dryRun) return this.draft().billing.reopen(id, month, reason, { by: options.by });
    const { contract } = await this.contracts.get(id);
    return this.journal.transact(ledgers, ledgerStream(id), (ledger) => {
      const [closed, earlier] = [closedMonth(ledger, month), ledger.reopened[month]];
      if (earlier)
        return { entries: [], result: reversalsWith(ledger, reopeningOf(month, earlier.versions.length)) };
      if (!closed) throw new Refusal(message('open-month-cannot-reopen', { month }), 'conflict');
      const facts = [
        ...decideReopening(ledger, closed, readReason(reason), this.today(contract)),
        ...ledger.holds.map(lifting),
      ];
      return { entries: [{ by: options.by, facts }], result: issuedBy(facts).adjustments };
    });
  }

  /** `plan` says what to do, or gives the answer where it was done before. */
  private async issue(
    id: string,
    options: IssueOptions,
    plan: (contract: Contract, ledger: LedgerState) => Plan | Done,
  ): Promise<Issued & Reviewed> {
    if (options.dryRun) return this.draft().billing.issue(id, { ...options, dryRun: false }, plan);
    await this.contracts.get(id);
    const { by, approve, hold } = options;
    const work = this.journal.transact(ledgers, ledgerStream(id), async (ledger, revision) => {
      const onFile = await this.contracts.get(id);
      checkNotArchived(id, onFile.state);
      const planned = plan(onFile.contract, ledger);
      if ('review' in planned) {
        if (approve !== ledger.lastReview?.approval) checkApproved(approve, planned.review);
        return { entries: [], result: planned };
      }
      const { events, review } = await this.settle(onFile, ledger, planned, options);
      const last = planned.close.at(-1) ?? null;
      // A resettlement that is sent again finds nothing left to do.
      if (events.length > 0 || approve !== ledger.lastReview?.approval) checkApproved(approve, review);
      if (hold && approve === undefined) checkAcknowledged(ledger, id, last, review.warnings);
      if (events.length > 0) checkNoBoundsChanging(ledger, onFile.revision);

      const stamp = { at: this.journal.now().toISOString(), by };
      const groups = await sealed(
        this.journal.store,
        { contract: id, ledger, revision },
        withReview(events, review),
        stamp,
      );
      const entries = [...groups, holdsLiftedBy(ledger, planned.close)].map((facts) => ({ by, facts }));
      const { invoices, adjustments } = issuedBy(events.flat());
      // A close too large for one append may have stored some of its adjustments in an earlier attempt.
      const earlier = ledger.awaitingClose.filter(({ withClose }) => withClose === last);
      const result = { invoices, adjustments: [...earlier.map(adjustmentOf), ...adjustments], review };
      return { entries, result, at: stamp.at };
    });
    return answerOf(await this.holds.placing(options, work));
  }

  private async settle(
    onFile: ContractOnFile,
    ledger: LedgerState,
    { close, voiding }: Plan,
    options: IssueOptions,
  ): Promise<{ events: LedgerEvent[][]; review: StoredReview }> {
    const { contract } = onFile;
    const { journal, replay } = this;
    const issueDate = close.length > 0 ? options.issueDate : undefined;
    if (issueDate !== undefined) checkIssueDate(issueDate, close.at(-1)!, this.today(contract));
    const restated = await restate(journal, replay, onFile, ledger, this.contracts, voiding?.month);
    const open = await this.settleOpen(onFile, close, restated.closing, options.onMonth);
    const settlements = [...(await this.comparedWithRecord(restated.settlements, ledger)), ...open];
    const events = decide({ contract, settlements, today: this.today(contract), issueDate, voiding }, ledger);
    const warnings = options.withoutWarnings
      ? []
      : await warningsOf({ journal, replay }, contract, ledger, settlements);
    return { events, review: reviewOf(events.flat(), warnings) };
  }

  /** Marks the replays of closed months that gave the figures on record. */
  private async comparedWithRecord(
    replays: readonly Settlement[],
    ledger: LedgerState,
  ): Promise<Settlement[]> {
    const compared: Settlement[] = [];
    for (const replay of replays) {
      const closed = closedMonth(ledger, replay.statement.month)!;
      const isAsRecorded =
        digestOfBalances(replay.closing) === closingDigestOf(closed) &&
        hasSameFigures(unpackStatement(await versionEvent(this.journal, closed)), replay.statement);
      compared.push({ ...replay, isAsRecorded });
    }
    return compared;
  }

  private async settleOpen(
    onFile: ContractOnFile,
    months: readonly Month[],
    opening: Balances,
    onMonth?: IssueOptions['onMonth'],
  ): Promise<Settlement[]> {
    const settlements: Settlement[] = [];
    for (const month of months) {
      onMonth?.(month);
      const settled = await this.replay.summary({ ...onFile, month, opening });
      settlements.push({ ...settled, changes: [] });
      opening = settled.closing;
      await breathe();
    }
    return settlements;
  }
}

export function checkMonthOf(
  { id, firstMonth, lastMonth }: Contract,
  month: Month,
  kind: 'conflict' | 'unknown',
): void {
  if (!isMonth(month)) throw new Refusal(message('month-misspelled', { value: month }));
  if (month < firstMonth)
    throw new Refusal(message('month-before-contract', { month, contract: id, firstMonth }), kind);
  if (lastMonth && month > lastMonth)
    throw new Refusal(message('month-after-contract', { month, contract: id, lastMonth }), kind);
}

function checkNotClosedOnOtherDay(closed: ClosedMonth | undefined, { issueDate }: IssueOptions): void {
  const issuedOn = issueDate && closed?.invoices[0]?.issueDate;
  if (!closed || !issuedOn || issuedOn === issueDate) return;
  throw new Refusal(
    at('issueDate', message('closed-on-another-day', { month: closed.month, date: issuedOn })),
    'conflict',
  );
}

function done(issued: Issued, review = reviewOf([], [])): Done {
  return { ...issued, review };
}

function answerOf({ review, ...issued }: Done): Issued & Reviewed {
  return { ...issued, warnings: review.warnings.map(wordedWarning), approval: review.approval };
}

function reversalsWith({ voided }: LedgerState, request: string): Adjustment[] {
  return voided.filter(({ voidedWith }) => voidedWith === request).map(({ reversal }) => reversal);
}

function issuedBy(events: readonly LedgerEvent[]): Issued {
  return {
    invoices: events.flatMap((event) => (event.type === 'InvoiceIssued' ? [event.data] : [])),
    adjustments: events.flatMap((event) =>
      event.type === 'AdjustmentIssued' ? [adjustmentOf(event.data)] : [],
    ),
  };
}
