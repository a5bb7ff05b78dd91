import { setTimeout as sleep } from 'node:timers/promises';
import { asOf, type EventPage, StoreUnavailable } from '@porteo/event-store';
import { type Month, monthRange } from '@porteo/kernel';
import { firstOpenMonth, Held, type Issued, type Ledger } from '@porteo/ledger';
import { type Touch, touchOf } from '@porteo/projections';
import type { Contract } from '@porteo/regulation';
import type { Log } from '../runtime/log';
import { dueMonth } from './due-month';

const UNATTENDED = { by: 'auto-close', hold: true };

const TICK_MS = 250;
/** Inputs come in bursts. To wait for a lull makes one adjustment of a corrected file, and not one for each part. */
const QUIET_MS = 2000;
const LONGEST_WAIT_MS = 60_000;
const RETRY_MS = 60_000;

interface Watch {
  due: Month | undefined;
  /** When its inputs first and last changed since it was last looked at. */
  stirred?: { firstMs: number; lastMs: number };
  /** What keeps it from being closed or resettled, and what of that has been logged. */
  stuck?: { sinceMs: number; logged: string };
  /** The hold at which it waits. An acknowledgement or a correction stirs it again. */
  held?: Held['hold'];
}

/**
 * Closes the months that are due and resettles those that change. It keeps nothing: at each start it looks at every
 * contract. The ledger bills once whoever races it, be that a request or another process.
 */
export class AutoCloser {
  private readonly watches = new Map<string, Watch>();
  private calendarMs = -Infinity;

  constructor(
    private readonly ledger: Ledger,
    private readonly days: number,
    private readonly log: Log,
  ) {}

  /** How many contracts have a month that is due, and cannot be closed or resettled. */
  get stuck(): number {
    return [...this.watches.values()].filter(({ stuck }) => stuck).length;
  }

  /** The holds at which contracts wait for a person. */
  get holds(): Held['hold'][] {
    return [...this.watches.values()].flatMap(({ held }) => held ?? []);
  }

  async run(stopping: AbortSignal): Promise<void> {
    const { store, directory } = this.ledger;
    let after = await store.head();
    for (const watch of this.watches.values()) stir(watch);
    while (!stopping.aborted) {
      // While nothing is about to be settled, it may hear of an event a moment late.
      const read = (): Promise<EventPage> => store.readAll({ after });
      const page = await ([...this.watches.values()].some(isReady) ? read() : asOf(store, after, read));
      after = page.position;
      for (const event of page.events) this.note(touchOf(event));
      const contracts = await asOf(store, after, () => directory.all());
      this.checkCalendar(contracts);
      if (this.watches.size > contracts.length) this.forgetAllBut(contracts);
      // One at a time, so that each is judged by the newest events.
      const next = contracts.find(({ id }) => isReady(this.watches.get(id)!));
      if (next) await this.settle(next, this.watches.get(next.id)!, stopping);
      await sleep(next || page.events.length > 0 ? TICK_MS / 10 : TICK_MS);
    }
  }

  private note(touch: Touch | undefined): void {
    if (!touch) return;
    const watches = touch.contract === null ? this.watches.values() : [this.watches.get(touch.contract)];
    // The live stream of the running month is no business of ours.
    for (const watch of watches) if (watch && (!touch.month || touch.month <= (watch.due ?? ''))) stir(watch);
  }

  private checkCalendar(contracts: readonly Contract[]): void {
    const nowMs = this.ledger.journal.now().getTime();
    if (Math.abs(nowMs - this.calendarMs) < RETRY_MS && contracts.every(({ id }) => this.watches.has(id)))
      return;
    this.calendarMs = nowMs;
    for (const contract of contracts) {
      const due = this.dueNow(contract);
      const watch = this.watches.get(contract.id) ?? { due: undefined };
      if (due !== watch.due) stir(watch);
      this.watches.set(contract.id, Object.assign(watch, { due }));
    }
  }

  /** One that is archived or stopped waits for nothing. */
  private forgetAllBut(contracts: readonly Contract[]): void {
    const ids = new Set(contracts.map(({ id }) => id));
    for (const id of this.watches.keys()) if (!ids.has(id)) this.watches.delete(id);
  }

  private dueNow(contract: Contract): Month | undefined {
    return dueMonth(contract, contract.clock.dateAt(this.ledger.journal.now().getTime()), this.days);
  }

  private async settle(contract: Contract, watch: Watch, stopping: AbortSignal): Promise<void> {
    const { id } = contract;
    const { billing } = this.ledger;
    const due = (watch.due = this.dueNow(contract));
    let month: Month | undefined;
    watch.stirred = undefined;
    try {
      month = [...(await billing.changedMonths(id)).keys()].find((changed) => changed <= (due ?? ''));
      if (month)
        this.report(id, month, { invoices: [], adjustments: await billing.resettle(id, UNATTENDED) });
      for (month of due ? monthRange(firstOpenMonth(await billing.ledger(id), contract), due) : [])
        if (!stopping.aborted) this.report(id, month, await billing.close(id, month, UNATTENDED));
      watch.stuck = watch.held = undefined;
    } catch (error) {
      if (error instanceof StoreUnavailable) throw error;
      if (error instanceof Held) return this.wait(watch, error);
      watch.held = undefined;
      // While readings come in, what is lacking changes with each. That is still the same trouble.
      const { message, faults } = error as Error & { faults?: { where?: string }[] };
      const logged = `${month} ${faults?.[0]?.where ?? message}`;
      if (watch.stuck?.logged !== logged)
        this.log.warn(
          { contract: id, month, reason: message },
          'A month that is due cannot be settled, and will be tried again',
        );
      watch.stuck = { sinceMs: performance.now(), logged };
    }
  }

  private wait(watch: Watch, { hold, message: reason }: Held): void {
    const { contract, month, id } = hold;
    if (watch.held?.id !== id) this.log.warn({ contract, month, hold: id, reason }, 'Held for review');
    watch.held = hold;
    watch.stuck = undefined;
  }

  private report(contract: string, month: Month, { invoices, adjustments }: Issued): void {
    this.log.info(
      { contract, month, invoices: invoices.length, adjustments: adjustments.length },
      'Settled unattended',
    );
  }
}

function stir(watch: Watch): void {
  const nowMs = performance.now();
  watch.stirred = { firstMs: watch.stirred?.firstMs ?? nowMs, lastMs: nowMs };
}

function isReady({ stirred, stuck }: Watch): boolean {
  const nowMs = performance.now();
  if (stirred) return nowMs - stirred.lastMs >= QUIET_MS || nowMs - stirred.firstMs >= LONGEST_WAIT_MS;
  return stuck !== undefined && nowMs - stuck.sinceMs >= RETRY_MS;
}
