import { breathe } from '../history/history';

/** A second of budget buys this many load-months of settling, which an ordinary core does in about half of it. */
const WORK_PER_SECOND = 800;
/** What a month costs beside its loads, in load-months. */
const MONTH_WORK = 4;
/** Of a search's time. The rest is for its last shares and for dropping idle changes. */
const EXPLORING_PART = 0.8;
const BREATH_MS = 20;

export class BudgetSpent extends Error {}

export function workOfMonth(loads: number): number {
  return loads + MONTH_WORK;
}

/**
 * A search stops when it has done the work that its seconds buy, which is the same on any machine.
 * Only where the clock runs out first does its result depend on the machine.
 */
export class Budget {
  readonly work: number;
  isOutOfTime = false;
  private done = 0;
  private readonly startMs = performance.now();
  private breathedMs = performance.now();

  constructor(
    seconds: number,
    private readonly deadlineMs: number,
  ) {
    this.work = seconds * WORK_PER_SECOND;
  }

  /** @throws BudgetSpent where no more moves should be begun. */
  allowMove(): void {
    if (this.done >= this.work) throw new BudgetSpent();
    if (performance.now() - this.startMs <= (this.deadlineMs - this.startMs) * EXPLORING_PART) return;
    this.isOutOfTime = true;
    throw new BudgetSpent();
  }

  /** Lets other requests be answered. @throws BudgetSpent past the deadline. */
  async spend(work: number): Promise<void> {
    this.done += work;
    const nowMs = performance.now();
    if (nowMs > this.deadlineMs) {
      this.isOutOfTime = true;
      throw new BudgetSpent();
    }
    if (nowMs - this.breathedMs < BREATH_MS) return;
    await breathe();
    this.breathedMs = performance.now();
  }
}
