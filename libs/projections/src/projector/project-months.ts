import { addMonths, faultMessage, type Month, Refusal } from '@porteo/kernel';
import { firstOpenMonth, inheritedOrderFinding, type Ledger, type OpenMonth } from '@porteo/ledger';
import { sentenceList } from '@porteo/messages';
import { type Balances, type Contract, firstOpening } from '@porteo/regulation';
import { bankMonth, type ClosedBank, closedBank } from '../views/bank';
import { type Blocked, closedMonthSummary, emptyMonth, openMonthSummary } from '../views/month';
import { type OpenFinding, openFindingsOf } from '../views/needs';
import type { DueContract } from './backlog';
import { fingerprintOf, type ContractViews, type ResumePoint } from './contract-views';
import type { Pause } from './pause';

/** How far a contract's months could be settled. */
export interface SettledSoFar {
  closed: ClosedBank;
  /** Those of the closed months. */
  openFindings: OpenFinding[];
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
  due: DueContract,
  views: ContractViews,
  pause: Pause,
): Promise<SettledSoFar> {
  const { resume } = views;
  const canResume = resume && !due.whole && [...due.months].every((month) => month >= resume.month);
  const [start, known] = canResume ? [resume, resume] : await projectClosed(ledger, contract, views, pause);
  const settled = await projectOpen(ledger, contract, start, known, views, pause);
  projectLaterMonths(contract, settled, views);
  return settled;
}

/** Where the closes left off, and where a resettlement would; none where that is refused. */
async function projectClosed(
  ledger: Ledger,
  contract: Contract,
  views: ContractViews,
  pause: Pause,
): Promise<[recorded: ResumePoint, restated?: ResumePoint]> {
  const state = await ledger.billing.ledger(contract.id);
  const changed = await ledger.billing.changedMonths(contract.id);
  const restated = await restatedOrNone(ledger, contract);
  const replayed = new Map(restated?.settlements.map(({ statement }) => [statement.month, statement]));
  for (const closed of state.months) {
    const { month, version, invoices, adjustments } = closed;
    const changes = changed.get(month) ?? [];
    const pending = { changes, carriesChanges: changes.length === 0 && replayed.has(month) };
    const inputs = fingerprintOf([version, invoices.length, adjustments.length, pending]);
    if (views.fingerprint('month', month) === inputs) continue;
    const statement = await ledger.statements.recorded(closed);
    views.put('month', month, closedMonthSummary(contract, statement, closed, pending), inputs);
    views.put('bank-month', month, bankMonth(statement, true));
    await pause();
  }
  const last = state.months.at(-1);
  const opening = last?.closing ?? firstOpening(contract);
  const order = inheritedOrderFinding(contract, state);
  const openFindings = [
    ...state.months.flatMap(({ month }) =>
      openFindingsOf(contract, month, (replayed.get(month) ?? views.months.get(month)!).findings),
    ),
    ...(order ? openFindingsOf(contract, order.month, [order]) : []),
  ];
  const recorded = {
    closed: closedBank(last?.month ?? null, opening),
    openFindings,
    month: firstOpenMonth(state, contract),
    opening,
  };
  return [recorded, restated && { ...recorded, opening: restated.closing }];
}

type Restated = Awaited<ReturnType<Ledger['statements']['restated']>>;

/** The open months meet the same refusal, and report it. */
async function restatedOrNone(ledger: Ledger, { id }: Contract): Promise<Restated | undefined> {
  try {
    return await ledger.statements.restated(id);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return undefined;
  }
}

async function projectOpen(
  ledger: Ledger,
  contract: Contract,
  start: ResumePoint,
  resume: ResumePoint | undefined,
  views: ContractViews,
  pause: Pause,
): Promise<SettledSoFar> {
  const settled: SettledSoFar = {
    closed: start.closed,
    openFindings: start.openFindings,
    month: start.month,
    balances: start.opening,
    blocked: null,
  };
  views.resume = resume;
  try {
    for await (const open of ledger.statements.openMonths(contract.id, resume)) {
      const { opening, statement, closing } = open;
      const { month } = statement;
      const before = month > contract.firstMonth ? views.months.get(addMonths(month, -1)) : undefined;
      const summary = openMonthSummary(
        contract,
        statement,
        !before || before.status === 'closed' || before.closable,
      );
      const bank = bankMonth(statement, false);
      const content = fingerprintOf([summary, bank]);
      if (views.fingerprint('month', month) !== content) views.put('bank-month', month, bank, content);
      views.put('month', month, summary, content);

      const isRunning = summary.status === 'running';
      settled.running = isRunning ? open : undefined;
      settled.month = isRunning ? month : addMonths(month, 1);
      settled.balances = closing;
      views.resume = { ...start, month: settled.month, opening: isRunning ? opening : closing };
      await pause();
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    settled.blocked = { month: settled.month, ...sentenceList('reasons', error.faults.map(faultMessage)) };
  }
  return settled;
}

/** Lists the months past the settled ones that have readings, and forgets what no longer holds there. */
function projectLaterMonths(
  contract: Contract,
  { month: reached, running, blocked }: SettledSoFar,
  views: ContractViews,
): void {
  const { firstMonth, lastMonth } = contract;
  for (const month of new Set([...views.months.keys(), ...views.lastReadings.keys(), reached])) {
    const before = views.months.get(month);
    if (month >= firstMonth && (month < reached || month === running?.statement.month)) continue;
    if (before?.totals) views.remove('bank-month', month);
    const isListed = month === blocked?.month || (views.lastReadings.get(month) ?? []).length > 0;
    if (isListed && month >= firstMonth && month <= (lastMonth ?? month))
      views.put('month', month, emptyMonth(month, month === blocked?.month ? 'blocked' : 'waiting'));
    else if (before) views.remove('month', month);
  }
}
