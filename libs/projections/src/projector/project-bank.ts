import { INTERVAL_MS, type Month, Refusal } from '@porteo/kernel';
import { type Ledger, runsOf } from '@porteo/ledger';
import { distinctMessages, sentenceList } from '@porteo/messages';
import { advanceBank, bankOutlook, needsOf } from '@porteo/regulation';
import { awaitedMeters } from '../views/bank';
import { WHOLE } from '../views/rows';
import type { DueContract } from './backlog';
import type { ContractViews, RunningMonth } from './contract-views';

/** More events than this are not a few new intervals, and are not worth a look. */
const MAX_NEW_EVENTS = 2000;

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
  if (!running || due.whole || [...due.months].some((month) => month < running.month)) return;
  try {
    views.running = await advance(ledger, due.contract, running, views);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

async function advance(
  ledger: Ledger,
  id: string,
  running: RunningMonth,
  views: ContractViews,
): Promise<RunningMonth | undefined> {
  const { month, opening, sums, revisions, bank: before } = running;
  const { contract, revision } = await ledger.contracts.get(id);
  if (revision !== revisions.contract) return undefined;
  const inputs = await ledger.replay.inputs(contract, needsOf(contract, month, opening, true));
  const readings = inputs.revisions().readings[month] ?? 0;
  const advanced = advanceBank(contract, { month, ...inputs }, opening, sums);
  if (!advanced) return undefined;

  const instantOf = (intervals: number): number =>
    contract.clock.spanOf(month).fromMs + intervals * INTERVAL_MS;
  const untilMs = instantOf(advanced.sums.intervals);
  const outlook = bankOutlook(contract, month, advanced.balances, inputs.prices, views.means, untilMs);
  const assumed = [before.provisional!, advanced, outlook].flatMap((each) => each.codedAssumedPrices);
  const provisional = {
    month,
    until: contract.clock.format(untilMs),
    waitingFor: awaitedMeters(contract, untilMs, inputs.readings),
    ...outlook,
    ...sentenceList('assumedPrices', distinctMessages(assumed)),
    owedKwh: advanced.balances.owedKwh,
  };
  const events = { after: revisions.readings, through: readings };
  if (!(await beginNoEarlier(ledger, id, month, events, instantOf(sums.intervals)))) return undefined;

  const bank = { ...before, provisional };
  views.put('bank', WHOLE, bank);
  return { ...running, sums: advanced.sums, revisions: { ...revisions, readings }, bank };
}

/** Whether some events of a month leave alone every reading before an instant. */
async function beginNoEarlier(
  ledger: Ledger,
  id: string,
  month: Month,
  { after, through }: { after: number; through: number },
  instantMs: number,
): Promise<boolean> {
  if (through - after > MAX_NEW_EVENTS) return false;
  for await (const event of ledger.readings.history(id, month, after, through)) {
    const startsMs =
      event.type === 'ReadingsVoided' ? [event.data.fromMs] : runsOf(event).map(({ startMs }) => startMs);
    if (startsMs.some((startMs) => startMs < instantMs)) return false;
  }
  return true;
}
