import { setImmediate as breathe } from 'node:timers/promises';
import { addMonths, type IsoDate, type Month, monthRange } from '@porteo/kernel';
import {
  type Audit,
  auditStatement,
  type Balances,
  type BankMonth,
  type CfeStatement,
  type Contract,
  firstOpening,
  needsOf,
  type PriceBook,
  type QuantityReconciliation,
  reconcileQuantities,
  timelineOf,
} from '@porteo/regulation';
import { socioChargesOf } from '@porteo/socios';
import { closedMonth } from '../billing/state';
import type { ContractOnFile } from '../contracts/contracts';
import type { Ledger } from '../ledger';
import { receiptOf } from './receipt';
import { matchToContract } from './record';

/** How far back another interpretation is followed: this bank year and the one before. */
const HISTORY_MONTHS = 24;

/** Checks CFE's statement against itself and prices it, from the terms and prices alone. */
export async function auditCfeStatement(ledger: Ledger, id: string, statement: CfeStatement): Promise<Audit> {
  const { timeline, theirs } = await matchToContract(ledger, id, statement);
  const { contract, month } = timeline;
  return auditStatement(
    timeline,
    theirs,
    await pricesOf(ledger, contract, month, firstOpening(contract)),
    socioChargesOf,
  );
}

/** Compares CFE's statement with our current one of the same month. `receivedOn` is there if a receipt is recorded. */
export async function reconcileCfeStatement(
  ledger: Ledger,
  id: string,
  statement: CfeStatement,
): Promise<QuantityReconciliation & { receivedOn?: IsoDate }> {
  const { timeline, theirs } = await matchToContract(ledger, id, statement);
  const { contract, month } = timeline;
  const [ours, flows] = [await ledger.statements.get(id, month), await ledger.statements.flows(id, month)];
  const onFile = await ledger.contracts.get(id);
  const openings = await openingsThrough(ledger, onFile, month);
  const opening = openings.get(month)!;
  openings.delete(month);

  const result = await reconcileQuantities(
    {
      statement: ours,
      flows,
      opening,
      prices: await pricesOf(ledger, contract, month, opening),
      earlier: () => bankMonthsOf(ledger, onFile, openings),
    },
    theirs,
  );
  return { ...result, receivedOn: receiptOf(await ledger.billing.ledger(id), month)?.date };
}

async function pricesOf(
  ledger: Ledger,
  contract: Contract,
  month: Month,
  opening: Balances,
): Promise<PriceBook> {
  // Under other terms, the bank may still hold lots of months that ours has used up.
  const needs = { ...needsOf(contract, month, opening, true), readings: [], ctcp: [] };
  const tariffs = [...new Set([...needs.tariffs, ...monthRange(addMonths(month, -HISTORY_MONTHS), month)])];
  return (await ledger.replay.inputs(contract, { ...needs, tariffs })).prices;
}

/** What each of the last months opened with, oldest first. */
async function openingsThrough(
  ledger: Ledger,
  { contract }: ContractOnFile,
  last: Month,
): Promise<Map<Month, Balances>> {
  const state = await ledger.billing.ledger(contract.id);
  const first = [contract.firstMonth, addMonths(last, -HISTORY_MONTHS)].sort()[1]!;
  const openings = new Map<Month, Balances>();
  for (const month of monthRange(first, last).filter((each) => closedMonth(state, each)))
    openings.set(month, closedMonth(state, addMonths(month, -1))?.closing ?? firstOpening(contract));
  if (openings.has(last)) return openings;
  for await (const { statement, opening } of ledger.statements.openMonths(contract.id)) {
    if (statement.month >= first) openings.set(statement.month, opening);
    if (statement.month === last) break;
  }
  return openings;
}

async function bankMonthsOf(
  ledger: Ledger,
  onFile: ContractOnFile,
  openings: ReadonlyMap<Month, Balances>,
): Promise<BankMonth[]> {
  const { contract } = onFile;
  const months: BankMonth[] = [];
  for (const [month, opening] of openings) {
    const { sums } = await ledger.replay.summary({ ...onFile, month, opening, provisional: true });
    months.push({
      timeline: timelineOf(contract, month),
      sums,
      opening,
      prices: await pricesOf(ledger, contract, month, opening),
    });
    await breathe();
  }
  return months;
}
