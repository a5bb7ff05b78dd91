import { addMonths } from '@porteo/kernel';
import { type Ledger, LEDGER_CATEGORY } from '@porteo/ledger';
import { distinctMessages, sentenceList } from '@porteo/messages';
import type { Contract, KnownMeans } from '@porteo/regulation';
import { awaitedMeters, type BankView, type ProvisionalBank, type RunningMonth } from '../views/bank';
import { openFindingsOf } from '../views/needs';
import { WHOLE } from '../views/rows';
import { overviewOf } from '../views/overview';
import { type WindowsView, windowsView } from '../views/windows';
import type { DueContract } from './backlog';
import type { ContractViews } from './contract-views';
import type { Pause } from './pause';
import { latestReadings, projectCoverage } from './project-coverage';
import { projectMonths, type SettledSoFar } from './project-months';

/**
 * Brings a contract's views up to the ledger as it is now, which may be past the events that made it due.
 * Those later events make it due again, so the views end the same however the events were batched.
 */
export async function projectContract(
  ledger: Ledger,
  due: DueContract,
  views: ContractViews,
  pause: Pause,
): Promise<void> {
  const onFile = await ledger.contracts.find(due.contract);
  if (!onFile) return;
  const { contract, revision } = onFile;
  const [books] = await ledger.store.revisions([`${LEDGER_CATEGORY}-${contract.id}`]);
  views.put('revisions', WHOLE, { contract: revision, ledger: books! });
  if (!due.whole && due.months.size === 0) return;
  if (due.whole) views.means.clear();
  await projectCoverage(ledger, contract, due, views, pause);
  const settled = await projectMonths(ledger, contract, due, views, pause);
  const months = [...views.months.keys()].sort().map((month) => views.months.get(month)!);

  const position = await positionOf(ledger, contract, settled, views.means);
  const assumed = distinctMessages([...months, position].flatMap((each) => each.codedAssumedPrices));
  const provisional = { ...position, ...sentenceList('assumedPrices', assumed) };
  const bank: BankView = { closed: settled.closed, provisional, blocked: settled.blocked };
  views.put('bank', WHOLE, bank);
  views.put('demand-windows', WHOLE, windowsOf(contract, settled));
  const openFindings = months
    .filter(({ status }) => status !== 'closed')
    .flatMap(({ month, findings }) => openFindingsOf(contract, month, findings));
  const overview = overviewOf(months, bank, latestReadings(views), [
    ...settled.openFindings,
    ...openFindings,
  ]);
  views.put('standing', WHOLE, overview);
  views.running = runningMonthOf(settled);
  if (views.running) views.put('running', WHOLE, views.running);
  else if (views.fingerprint('running', WHOLE)) views.remove('running', WHOLE);
}

function runningMonthOf({ month, running }: SettledSoFar): RunningMonth | undefined {
  if (!running) return undefined;
  const { sums, basis } = running;
  const { demands, ...opening } = running.opening;
  return {
    month,
    opening,
    sums,
    revisions: { contract: basis.contract, readings: basis.readings[month] ?? 0 },
  };
}

async function positionOf(
  ledger: Ledger,
  contract: Contract,
  { month: next, running, balances }: SettledSoFar,
  means: KnownMeans,
): Promise<ProvisionalBank> {
  const { id, clock, lastMonth } = contract;
  const month = lastMonth && lastMonth < next ? lastMonth : next;
  const until = running?.statement.provisional?.until ?? clock.format(clock.spanOf(next).fromMs);
  const readings = running && (await ledger.readings.month(id, month)).book;
  return {
    month,
    until,
    waitingFor: readings ? awaitedMeters(contract, Date.parse(until), readings) : [],
    ...(await ledger.statements.outlook(contract, month, balances, means, Date.parse(until))),
    owedKwh: balances.owedKwh,
  };
}

/** A month enters the window with its first interval in service. */
function windowsOf(contract: Contract, { month, running, balances }: SettledSoFar): WindowsView {
  if (running && Object.keys(running.statement.loads).length > 0)
    return windowsView(contract, month, true, balances);
  return windowsView(contract, month > contract.firstMonth ? addMonths(month, -1) : null, false, balances);
}
