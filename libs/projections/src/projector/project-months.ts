import { setImmediate as breathe } from 'node:timers/promises';
import { addMonths, describeFault, type Month, Refusal } from '@porteo/kernel';
import { firstOpenMonth, type Ledger, type OpenMonth } from '@porteo/ledger';
import { type Balances, type Contract, firstOpening } from '@porteo/regulation';
import { bankMonth, type ClosedBank, closedBank } from '../views/bank';
import { type Blocked, closedMonthSummary, emptyMonth, openMonthSummary } from '../views/month';
import type { Due } from './backlog';
import { fingerprintOf, type Held, type Resume } from './held';

/** How far a contract's months could be settled. */
export interface Reach {
  closed: ClosedBank;
  /** The first month that has not been seen to its end. */
  month: Month;
  /** That month so far, where it is running. */
  running?: OpenMonth;
  balances: Balances;
  blocked: Blocked | null;
}

/** Writes the months that changed. New readings from the running month on, the usual case, touch no month before it. */
export async function projectMonths(
  ledger: Ledger,
  contract: Contract,
  due: Due,
  held: Held,
): Promise<Reach> {
  const { resume } = held;
  const canResume = resume && !due.whole && [...due.months].every((month) => month >= resume.month);
  const start = canResume ? resume : await projectClosed(ledger, contract, held);
  const reach = await projectOpen(ledger, contract, start, canResume ? resume : undefined, held);
  projectUnreached(contract, reach, held);
  return reach;
}

async function projectClosed(ledger: Ledger, contract: Contract, held: Held): Promise<Resume> {
  const state = await ledger.billing.ledger(contract.id);
  const changed = await ledger.billing.changedMonths(contract.id);
  for (const closed of state.months) {
    const { month, version, invoices, adjustments } = closed;
    const changes = changed.get(month) ?? [];
    const inputs = fingerprintOf([version, invoices.length, adjustments.length, changes]);
    if (held.fingerprint('month', month) === inputs) continue;
    const statement = await ledger.statements.recorded(closed);
    held.put('month', month, closedMonthSummary(contract, statement, closed, changes), inputs);
    held.put('bank-month', month, bankMonth(statement, true));
    await breathe();
  }
  const last = state.months.at(-1);
  const opening = last?.closing ?? firstOpening(contract);
  return {
    closed: closedBank(last?.month ?? null, opening),
    month: firstOpenMonth(state, contract),
    opening,
  };
}

async function projectOpen(
  ledger: Ledger,
  contract: Contract,
  start: Resume,
  resume: Resume | undefined,
  held: Held,
): Promise<Reach> {
  const reach: Reach = { closed: start.closed, month: start.month, balances: start.opening, blocked: null };
  held.resume = resume;
  try {
    for await (const open of ledger.statements.openMonths(contract.id, resume)) {
      const { opening, statement, closing } = open;
      const { month } = statement;
      const before = month > contract.firstMonth ? held.months.get(addMonths(month, -1)) : undefined;
      const summary = openMonthSummary(
        contract,
        statement,
        !before || before.status === 'closed' || before.closable,
      );
      const bank = bankMonth(statement, false);
      const content = fingerprintOf([summary, bank]);
      if (held.fingerprint('month', month) !== content) held.put('bank-month', month, bank, content);
      held.put('month', month, summary, content);

      const isRunning = summary.status === 'running';
      reach.running = isRunning ? open : undefined;
      reach.month = isRunning ? month : addMonths(month, 1);
      reach.balances = closing;
      held.resume = { closed: start.closed, month: reach.month, opening: isRunning ? opening : closing };
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reach.blocked = { month: reach.month, reasons: error.faults.map(describeFault) };
  }
  return reach;
}

/** Lists the months past the reach that have readings, and forgets what no longer holds there. */
function projectUnreached(contract: Contract, { month: reached, running, blocked }: Reach, held: Held): void {
  const { firstMonth, lastMonth } = contract;
  for (const month of new Set([...held.months.keys(), ...held.lastReadings.keys(), reached])) {
    const before = held.months.get(month);
    if (month >= firstMonth && (month < reached || month === running?.statement.month)) continue;
    if (before?.totals) held.remove('bank-month', month);
    const isListed = month === blocked?.month || (held.lastReadings.get(month) ?? []).length > 0;
    if (isListed && month >= firstMonth && month <= (lastMonth ?? month))
      held.put('month', month, emptyMonth(month, month === blocked?.month ? 'blocked' : 'waiting'));
    else if (before) held.remove('month', month);
  }
}
