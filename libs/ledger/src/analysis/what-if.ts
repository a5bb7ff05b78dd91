import { setImmediate as breathe } from 'node:timers/promises';
import {
  applyPatch,
  compareTrials,
  firstMonthPatched,
  type Flow,
  Forecaster,
  type ForecastOptions,
  isProvisional,
  type PatchedContract,
  settleHistory,
  type Trial,
  type WhatIf,
  whatIfOn,
} from '@porteo/advice';
import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Balances, type Contract, firstOpening, type Statement } from '@porteo/regulation';
import { agreedIn } from '../accounts/state';
import type { ContractOnFile } from '../contracts/contracts';
import { digestOfBalances } from '../billing/replay';
import { closedMonth } from '../billing/state';
import { idOf } from '../contracts/filings';
import type { Ledger } from '../ledger';
import { copyPrices, lastCompleteMonth, loadHistory, startingPoint } from './history';

export type { ChangedLine, PartyOutcome, WhatIf } from '@porteo/advice';

/**
 * Settles the real history again with more amendments and notices, and stores nothing. The history runs
 * through `through`, or else through the last month that is closed or has all its readings.
 * It reads a month at a time, so a history of any size fits in memory.
 */
export async function whatIf(ledger: Ledger, id: string, patch: unknown, through?: Month): Promise<WhatIf> {
  const onFile = await ledger.contracts.get(id);
  return compareWithHistory(ledger, onFile, applyPatch(onFile.contract, patch, idOf), through);
}

/** The same for a contract that is already patched. */
export async function compareWithHistory(
  ledger: Ledger,
  onFile: ContractOnFile,
  patched: PatchedContract,
  through?: Month,
): Promise<WhatIf> {
  const { contract } = patched;
  const { id } = contract;
  const from = firstMonthPatched(patched);
  const last = through ?? (await lastCompleteMonth(ledger, onFile));
  const state = await ledger.billing.ledger(id);
  const start = await startingPoint(ledger, onFile, from <= last ? from : addMonths(last, 1));
  const provisionalFrom = through === undefined ? start.firstOpen : undefined;

  const changed = await ledger.billing.changedMonths(id);

  const [befores, afters]: [Statement[], Statement[]] = [[], []];
  let [opening, otherOpening] = [
    start.opening,
    start.month === contract.firstMonth ? firstOpening(contract) : start.opening,
  ];
  for (const month of monthRange(start.month, last)) {
    const request = {
      ...onFile,
      month,
      agreed: agreedIn(state, month),
      provisional: isProvisional({ provisionalFrom }, month),
    };
    const closed = closedMonth(state, month);
    // A month that a resettlement would leave alone is on record.
    const before =
      closed && !changed.has(month) && closed.basis.opening === digestOfBalances(opening)
        ? { statement: await ledger.statements.recorded(closed), closing: closed.closing }
        : await ledger.replay.summary({ ...request, opening });
    const after =
      month < from ? before : await ledger.replay.month({ ...request, contract, opening: otherOpening });
    if (after.statement.provisional?.complete === false) {
      const { until } = after.statement.provisional;
      throw new Refusal(message('what-if-lacks-readings', { month, until }), 'conflict');
    }
    if (month >= from) {
      befores.push(withoutWorkings(before.statement));
      afters.push(withoutWorkings(after.statement));
    }
    [opening, otherOpening] = [before.closing, after.closing];
    await breathe();
  }

  const lots = [...opening.lots, ...otherOpening.lots];
  const prices = await copyPrices(ledger, [onFile.contract, contract], [last], { ...opening, lots });
  const trialOf = (each: Contract, statements: Statement[], { lots }: Balances): Trial => ({
    statements,
    bank: { history: { contract: each, prices, provisionalFrom }, month: last, lots },
  });
  return compareTrials(
    trialOf(onFile.contract, befores, opening),
    trialOf(contract, afters, otherOpening),
    patched,
  );
}

/** They are most of a statement's memory, and only amounts are compared. */
function withoutWorkings({ transport, lines, bank, ...statement }: Statement): Statement {
  return {
    ...statement,
    bank: { ...bank, movements: [] },
    lines: lines.map((line) => ({ ...line, inputs: [] })),
  };
}

export interface ForecastWhatIfOptions extends ForecastOptions {
  flow: Flow;
  /** The real history's last month, as `through` is for `whatIf`. */
  asOf?: Month;
}

/** The same over the real history and then the forecast, whose assumptions are among the notes. */
export async function whatIfOnForecast(
  ledger: Ledger,
  id: string,
  patch: unknown,
  { flow, asOf, ...options }: ForecastWhatIfOptions,
): Promise<WhatIf> {
  const patched = applyPatch((await ledger.contracts.get(id)).contract, patch, idOf);
  const real = await loadHistory(ledger, id, { through: asOf, variants: [patched.contract] });
  const forecaster = new Forecaster(await settleHistory(real), options);
  const { months, warnings, assumptions } = forecaster;
  const heading = message('what-if-on-forecast', { from: months[0]!, through: months.at(-1)!, flow });
  return whatIfOn(forecaster.continued(flow), patched, [heading, ...warnings, ...assumptions]);
}
