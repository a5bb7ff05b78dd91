import { setImmediate as breathe } from 'node:timers/promises';
import { Faults, INTERVAL_MS, type Month, monthRange, type Span } from '@porteo/kernel';
import { withSentence } from '@porteo/messages';
import {
  ESTIMATE_METHODS,
  type MeterReadings,
  ReadingBook,
  revisionOfEstimates,
  RunBuilder,
  withGapsFilled,
} from '@porteo/metering';
import { type Contract, type Estimate, estimateInSteps, monthsToEstimateFrom } from '@porteo/regulation';
import {
  type Billing,
  checkMonthOf,
  type Issued,
  type IssueOptions,
  type Reviewed,
} from '../billing/billing';
import { closedMonth, firstOpenMonth, isBilledElsewhere } from '../billing/state';
import type { Contracts } from '../contracts/contracts';
import { estimated, type ReadingsEstimated, readingsStream } from '../readings/events';
import { monthsIn } from '../readings/readings';
import { monthReadings } from '../readings/state';
import { forEachReading } from '../readings/unfold';
import type { Journal } from '../streams/journal';
import { type Draft, Rehearsal } from '../streams/rehearsal';
import { type EstimateSummary, summarize } from './quality';

export interface Estimated {
  /** Those that this request made. A repeat makes none. */
  estimates: EstimateSummary[];
}

/** Estimates that are not stored yet. */
interface NewEstimates extends Estimated {
  book: ReadingBook;
}

/** Fills gaps, only when it is asked to. If one gap has no basis, or the close that asked fails, nothing is stored. */
export class Estimation {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
    private readonly billing: Billing,
    private readonly draft: () => Draft & { estimation: Estimation },
  ) {}

  /** In a month that is not over, it fills the gaps that have ended, and leaves each meter's time after its last reading. */
  async estimate(id: string, month: Month, { by, dryRun }: IssueOptions): Promise<Estimated> {
    const { contract } = await this.contracts.get(id);
    checkMonthOf(contract, month, 'unknown');
    const nowMs = this.journal.now().getTime();
    const { book, estimates } = await this.fillGaps(contract, [month], ({ toMs }) => toMs <= nowMs);
    await (dryRun ? this.draft().estimation : this).store(contract, book, by);
    return { estimates };
  }

  /** `Billing.close`, with estimates in the gaps. */
  async close(id: string, month: Month, options: IssueOptions): Promise<Issued & Reviewed & Estimated> {
    const { contract } = await this.contracts.get(id);
    checkMonthOf(contract, month, 'conflict');
    const ledger = await this.billing.ledger(id);
    const open = monthRange(firstOpenMonth(ledger, contract), month);
    const isInTurn = open.slice(0, -1).every((each) => isBilledElsewhere(contract, each));
    // A repeated close gets its earlier answer and one out of order is refused, so neither needs estimates.
    if (closedMonth(ledger, month) || !isInTurn)
      return { ...(await this.billing.close(id, month, options)), estimates: [] };
    return this.issue(contract, open, options, (billing, given) => billing.close(id, month, given));
  }

  /** `Billing.closeThrough`, with estimates in the gaps. */
  async closeThrough(
    id: string,
    month: Month,
    options: IssueOptions,
  ): Promise<Issued & Reviewed & Estimated> {
    const { contract } = await this.contracts.get(id);
    checkMonthOf(contract, month, 'conflict');
    const open = monthRange(firstOpenMonth(await this.billing.ledger(id), contract), month);
    return this.issue(contract, open, options, (billing, given) => billing.closeThrough(id, month, given));
  }

  /** The estimates and the close share a draft. It is stored in order, so no invoice rests on an estimate that is not. */
  private async issue(
    contract: Contract,
    open: Month[],
    options: IssueOptions,
    close: (billing: Billing, options: IssueOptions) => Promise<Issued & Reviewed>,
  ): Promise<Issued & Reviewed & Estimated> {
    const changed = (await this.billing.changedMonths(contract.id)).keys();
    const { book, estimates } = await this.fillGaps(contract, [...changed, ...open]);
    if (estimates.length === 0) return { ...(await close(this.billing, options)), estimates };
    const rehearsal = new Rehearsal<{ estimation: Estimation }, Issued & Reviewed>(
      { estimation: this },
      this.draft,
    );
    const work = rehearsal.run(async ({ estimation }) => {
      await estimation.store(contract, book, options.by);
      return close(estimation.billing, { ...options, dryRun: false });
    }, options);
    return { ...(await this.billing.holds.placing(options, work)), estimates };
  }

  private async fillGaps(
    contract: Contract,
    months: readonly Month[],
    mustBeFilled: (gap: Span) => boolean = () => true,
  ): Promise<NewEstimates> {
    const book = new ReadingBook();
    let estimates: Estimate[] = [];
    for (const month of months) {
      const readings = withGapsFilled(
        await this.readingsOf(contract, monthsToEstimateFrom(contract, month)),
        book,
      );
      const steps = estimateInSteps(contract, month, readings, book, this.journal.now().getTime());
      let step = steps.next();
      for (; !step.done; step = steps.next()) await breathe();
      const made = step.value;
      const faults = new Faults('conflict');
      for (const gap of made.refused.filter(mustBeFilled)) faults.add('readings', withSentence(gap));
      faults.throwIfAny();
      estimates = estimates.concat(made.estimates);
      await breathe();
    }
    return { book, estimates: summarize(contract, estimates, book) };
  }

  /** They change in place. A reading that comes while gaps are being filled prevails over its estimate. */
  private async readingsOf({ id, clock }: Contract, months: readonly Month[]): Promise<MeterReadings> {
    const loaded = await Promise.all(
      months.map((month) => this.journal.load(monthReadings, readingsStream(id, month))),
    );
    return {
      standing: (meter, span) =>
        loaded[months.indexOf(clock.monthAt(span.fromMs))]!.state.book.standing(meter, span),
    };
  }

  private async store(contract: Contract, made: ReadingBook, by: string): Promise<void> {
    for (const month of monthsIn(made, contract)) {
      await this.journal.transact(monthReadings, readingsStream(contract.id, month), ({ book }) => ({
        entries: decideEstimates(contract, month, made, book).map((event) => ({ by, facts: [event] })),
        result: undefined,
      }));
    }
  }
}

/** Keeps the estimates whose intervals are still empty: a reading, or a racing request, may have come since they were made. */
function decideEstimates(
  { id, clock }: Contract,
  month: Month,
  made: ReadingBook,
  stored: ReadingBook,
): ReadingsEstimated[] {
  const span = clock.spanOf(month);
  return made.meters.flatMap((meter) => {
    const { minutes } = stored.standing(meter, span);
    return ESTIMATE_METHODS.flatMap((method) => {
      const runs = new RunBuilder();
      forEachReading(
        made,
        { meter, kind: 'estimated', revision: revisionOfEstimates(method) },
        span,
        (reading) => {
          if (minutes[(reading.startMs - span.fromMs) / INTERVAL_MS] === 0) runs.add(reading);
        },
      );
      return estimated({ contract: id, month }, method, runs.finish());
    });
  });
}
