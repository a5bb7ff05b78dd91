import { addMonths, INTERVAL_MS, type Month, Refusal } from '@porteo/kernel';
import { type Ledger, runsOf } from '@porteo/ledger';
import { distinctMessages, sentenceList } from '@porteo/messages';
import { advanceBank, bankOutlook, type Contract, needsOf, type Sums } from '@porteo/regulation';
import { awaitedMeters, type BankView, type RunningMonth } from '../views/bank';
import { WHOLE } from '../views/rows';
import type { DueContract } from './backlog';
import type { ContractViews } from './contract-views';

/** More events than this are not a few new intervals, and are not worth a look. */
const MAX_NEW_EVENTS = 20_000;

interface Advanced {
  running: RunningMonth;
  bank: BankView;
}

/** A month that has no sums is taken from its first interval. */
type Start = Omit<RunningMonth, 'sums'> & { sums?: Sums };

/**
 * Takes the bank alone on through a few new intervals, for a tenth of what `projectContract` costs. The contract stays due
 * for that, which brings the other views up to the same point. Where anything else has changed, this does nothing.
 */
export async function projectBankAhead(
  ledger: Ledger,
  due: DueContract,
  views: ContractViews,
): Promise<void> {
  const { running } = views;
  views.running = undefined;
  if (!running || due.whole) return;
  // The months that the bank has gone ahead through are among those that are due.
  const earlier = [...due.months].filter((month) => month < running.month);
  if (earlier.some((month) => month !== running.ended?.month)) return;
  const advanced = await tryToAdvance(ledger, due.contract, running, views);
  if (!advanced) return;
  views.running = advanced.running;
  views.put('bank', WHOLE, advanced.bank);
}

/** Does the work of `projectBankAhead` and keeps none of it, so that the ledger has its inputs in memory. */
export async function rehearseBank(ledger: Ledger, id: string, views: ContractViews): Promise<void> {
  if (views.running) await tryToAdvance(ledger, id, views.running, views);
}

async function tryToAdvance(
  ledger: Ledger,
  id: string,
  running: RunningMonth,
  views: ContractViews,
): Promise<Advanced | undefined> {
  try {
    const { contract, revision } = await ledger.contracts.get(id);
    if (revision !== running.revisions.contract) return undefined;
    const { ended } = running;
    if (ended && (await ledger.readings.month(id, ended.month)).revision !== ended.revision) return undefined;
    return await advance(ledger, contract, running, views);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

async function advance(
  ledger: Ledger,
  contract: Contract,
  start: Start,
  views: ContractViews,
  bank = views.bank!,
): Promise<Advanced | undefined> {
  const { month, sums, revisions } = start;
  const opening = { ...start.opening, demands: [] };
  const inputs = await ledger.replay.inputs(contract, needsOf(contract, month, opening, true));
  const readings = inputs.revisions().readings[month] ?? 0;
  const advanced = advanceBank(contract, { month, ...inputs }, opening, sums, { toEnd: true });
  if (!advanced) return undefined;

  const { fromMs, toMs } = contract.clock.spanOf(month);
  const untilMs = fromMs + advanced.sums.intervals * INTERVAL_MS;
  const hasEnded = untilMs === toMs;
  const outlook = hasEnded
    ? undefined
    : bankOutlook(contract, month, advanced.balances, inputs.prices, views.means, untilMs);
  const assumed = [bank.provisional!, advanced, outlook].flatMap((each) => each?.codedAssumedPrices ?? []);
  const provisional = {
    ...bank.provisional!,
    month,
    until: contract.clock.format(untilMs),
    waitingFor: hasEnded ? [] : awaitedMeters(contract, untilMs, inputs.readings),
    ...outlook,
    ...sentenceList('assumedPrices', distinctMessages(assumed)),
    owedKwh: advanced.balances.owedKwh,
  };
  const events = { after: revisions.readings, through: readings };
  if (
    sums &&
    !(await beginNoEarlier(ledger, contract.id, month, events, fromMs + sums.intervals * INTERVAL_MS))
  )
    return undefined;

  if (!hasEnded)
    return {
      running: { ...start, sums: advanced.sums, revisions: { ...revisions, readings } },
      bank: { ...bank, provisional },
    };
  if (month === contract.lastMonth || start.ended) return undefined;
  const next = {
    month: addMonths(month, 1),
    opening: advanced.balances,
    revisions: { ...revisions, readings: 0 },
    ended: { month, revision: readings },
  };
  return advance(ledger, contract, next, views, { ...bank, provisional });
}

/** Whether some events of a month leave alone every reading before an instant. */
async function beginNoEarlier(
  ledger: Ledger,
  id: string,
  month: Month,
  { after, through }: { after: number; through: number },
  instantMs: number,
): Promise<boolean> {
  if (through === after) return true;
  if (through - after > MAX_NEW_EVENTS) return false;
  for await (const event of ledger.readings.history(id, month, after, through)) {
    const startsMs =
      event.type === 'ReadingsVoided' ? [event.data.fromMs] : runsOf(event).map(({ startMs }) => startMs);
    if (startsMs.some((startMs) => startMs < instantMs)) return false;
  }
  return true;
}
