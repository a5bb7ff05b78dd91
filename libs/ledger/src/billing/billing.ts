import { setImmediate as breathe } from 'node:timers/promises';
import { addMonths, isMonth, type IsoDate, type Month, monthOf, monthRange, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Adjustment, Balances, Contract, Invoice } from '@porteo/regulation';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import { readingsStream } from '../readings/events';
import type { Journal } from '../streams/journal';
import type { DryRun } from '../streams/rehearsal';
import { checkNoBoundsChanging } from './bounds';
import { changesSinceClosing } from './changes';
import { checkFinal, checkOver, decide, type Settlement } from './decide';
import { type LedgerEvent, ledgerStream } from './events';
import { withReason, type WordedChange } from './reasons';
import { digestOfBalances, type Replay } from './replay';
import { restate } from './restate';
import { hasSameFigures } from './same-figures';
import {
  adjustmentOf,
  closedMonth,
  firstOpenMonth,
  isBilledElsewhere,
  ledgers,
  type LedgerState,
} from './state';
import { unpackStatement } from './stored-statement';
import { versionEvent } from './versions';

export interface Issued {
  invoices: readonly Invoice[];
  adjustments: readonly Adjustment[];
}

export interface IssueOptions extends DryRun {
  by: string;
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
  async close(id: string, month: Month, options: IssueOptions): Promise<Issued> {
    if (options.dryRun) return this.draft().billing.close(id, month, { ...options, dryRun: false });
    const issued = await this.issue(id, options, (contract, ledger) => {
      const closed = closedMonth(ledger, month);
      if (closed) return { invoices: closed.invoices, adjustments: closed.adjustmentsWithClose };
      checkMonthOf(contract, month, 'conflict');
      checkOver(month, this.today(contract));
      // Months that were invoiced elsewhere only build the bank, and need no request of their own.
      const earlier = monthRange(firstOpenMonth(ledger, contract), addMonths(month, -1));
      const skipped = earlier.find((each) => !isBilledElsewhere(contract, each));
      if (skipped) throw new Refusal(message('months-close-in-order', { first: skipped, month }), 'conflict');
      return [...earlier, month];
    });
    // Otherwise closing many contracts would fill the cache and evict the months that are still running.
    this.journal.forget(readingsStream(id, month));
    return issued;
  }

  /** Resettles what is closed and closes every month up to `month`. If one cannot be closed, none is. */
  closeThrough(id: string, month: Month, options: IssueOptions): Promise<Issued> {
    return this.issue(id, options, (contract, ledger) => {
      checkMonthOf(contract, month, 'conflict');
      if (!closedMonth(ledger, month)) checkOver(month, this.today(contract));
      return monthRange(firstOpenMonth(ledger, contract), month);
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
    return (await this.issue(id, options, () => [])).adjustments;
  }

  /** `plan` gives the months to close, or the answer where there is nothing to do. */
  private async issue(
    id: string,
    options: IssueOptions,
    plan: (contract: Contract, ledger: LedgerState) => Month[] | Issued,
  ): Promise<Issued> {
    if (options.dryRun) return this.draft().billing.issue(id, { ...options, dryRun: false }, plan);
    await this.contracts.get(id);
    return this.journal.transact(ledgers, ledgerStream(id), async (ledger) => {
      const onFile = await this.contracts.get(id);
      const months = plan(onFile.contract, ledger);
      if (!Array.isArray(months)) return { entries: [], result: months };
      const events = await this.settle(onFile, ledger, months, options);
      if (events.length > 0) checkNoBoundsChanging(ledger, onFile.revision);
      const entries = events.map((facts) => ({ by: options.by, facts }));
      const { invoices, adjustments } = issuedBy(events.flat());
      // A close too large for one append may have stored some of its adjustments in an earlier attempt.
      const earlier = ledger.awaitingClose.filter(({ withClose }) => withClose === months.at(-1));
      const result = { invoices, adjustments: [...earlier.map(adjustmentOf), ...adjustments] };
      return { entries, result };
    });
  }

  private async settle(
    onFile: ContractOnFile,
    ledger: LedgerState,
    months: Month[],
    options: IssueOptions,
  ): Promise<LedgerEvent[][]> {
    const { contract } = onFile;
    const restated = await restate(this.journal, this.replay, onFile, ledger, this.contracts);
    const open = await this.settleOpen(onFile, months, restated.closing, options.onMonth);
    const settlements = [...(await this.comparedWithRecord(restated.settlements, ledger)), ...open];
    return decide({ contract, settlements, today: this.today(contract) }, ledger);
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
        digestOfBalances(replay.closing) === digestOfBalances(closed.closing) &&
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

function issuedBy(events: readonly LedgerEvent[]): Issued {
  return {
    invoices: events.flatMap((event) => (event.type === 'InvoiceIssued' ? [event.data] : [])),
    adjustments: events.flatMap((event) =>
      event.type === 'AdjustmentIssued' ? [adjustmentOf(event.data)] : [],
    ),
  };
}
