import { setImmediate as breathe } from 'node:timers/promises';
import type { History } from '@porteo/advice';
import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type MeterReadings, ReadingBook } from '@porteo/metering';
import {
  type Balances,
  type Contract,
  firstOpening,
  needsOf,
  type PriceBook,
  PriceTable,
} from '@porteo/regulation';
import { agreedIn } from '../accounts/state';
import { restate } from '../billing/restate';
import { closedMonth, firstOpenMonth } from '../billing/state';
import type { ContractOnFile } from '../contracts/contracts';
import type { Ledger } from '../ledger';
import { priceSheets } from '../prices/state';
import { priceStreamsFor } from '../prices/stored-prices';
import { readingsStream } from '../readings/events';
import { monthReadings } from '../readings/state';

export interface HistoryOptions {
  /** The history begins no later than this. By default it begins with the contract's first month. */
  from?: Month;
  /** By default the last month that is closed or has all its readings, and open months then take the last known prices. */
  through?: Month;
  /** Other terms that it will be settled under, where they need other prices: another region's, or another month's indices. */
  variants?: readonly Contract[];
}

/** About 25,000 months of a meter. */
const MAX_HISTORY_BYTES = 2 * 2 ** 30;
/** A forecast uses the prices that are published ahead. */
const PRICED_MONTHS_AHEAD = 12;

/** A copy of a contract's months, which nothing that is stored afterwards changes. */
export async function loadHistory(
  ledger: Ledger,
  id: string,
  options: HistoryOptions = {},
): Promise<History> {
  const onFile = await ledger.contracts.get(id);
  const { contract } = onFile;
  const asked = options.through ?? (await lastCompleteMonth(ledger, onFile));
  const last = contract.lastMonth !== undefined && contract.lastMonth < asked ? contract.lastMonth : asked;
  if (last < contract.firstMonth) {
    const { firstMonth } = contract;
    throw options.through
      ? new Refusal(message('before-the-history', { month: asked, firstMonth }))
      : new Refusal(message('no-history', { firstMonth }), 'conflict');
  }
  const { from = contract.firstMonth } = options;
  const { month: first, opening, firstOpen } = await startingPoint(ledger, onFile, from < last ? from : last);
  const months = monthRange(first, last);
  const contracts = [contract, ...(options.variants ?? [])];
  const state = await ledger.billing.ledger(id);
  return {
    contract,
    months,
    opening,
    readings: await copyReadings(ledger, contracts, months, opening),
    prices: await copyPrices(
      ledger,
      contracts,
      monthRange(first, addMonths(last, PRICED_MONTHS_AHEAD)),
      opening,
    ),
    agreed: new Map(months.map((month) => [month, agreedIn(state, month)])),
    provisionalFrom: options.through === undefined ? firstOpen : undefined,
  };
}

async function copyReadings(
  { journal }: Ledger,
  contracts: readonly Contract[],
  months: readonly Month[],
  opening: Balances,
): Promise<MeterReadings> {
  const { id, clock } = contracts[0]!;
  const needed = contracts.flatMap((each) =>
    months.flatMap((month) => needsOf(each, month, opening).readings),
  );
  const books = new Map<Month, ReadingBook>();
  let bytes = 0;
  for (const month of new Set(needed)) {
    const { book } = (await journal.load(monthReadings, readingsStream(id, month))).state;
    if ((bytes += book.bytes) > MAX_HISTORY_BYTES) {
      const limit = { gigabytes: MAX_HISTORY_BYTES / 2 ** 30, from: months[0]!, month };
      throw new Refusal(message('history-too-large', limit), 'too-large');
    }
    books.set(month, book.copy());
    await breathe();
  }
  const empty = new ReadingBook();
  return {
    standing: (meter, span) => (books.get(clock.monthAt(span.fromMs)) ?? empty).standing(meter, span),
  };
}

/** The prices that these months may ask for under any of the contracts, and those of the lots that they open with. */
export async function copyPrices(
  { journal }: Ledger,
  contracts: readonly Contract[],
  months: readonly Month[],
  opening: Balances,
): Promise<PriceBook> {
  const needs = contracts.flatMap((each) =>
    [...months, ...each.changeMonths].map((month) => needsOf(each, month, opening, true)),
  );
  // Shared streams come first, so that the contract's own cells go over theirs.
  const streams = priceStreamsFor(
    {
      readings: [],
      tariffs: needs.flatMap(({ tariffs }) => tariffs),
      indices: needs.flatMap(({ indices }) => indices),
      ctcp: needs.flatMap(({ ctcp }) => ctcp),
    },
    contracts[0]!.id,
  );
  const revisions = await journal.store.revisions(streams);
  const table = new PriceTable();
  for (const [place, stream] of streams.entries())
    if (revisions[place]! > 0)
      table.add((await journal.load(priceSheets, stream, revisions[place])).state.table.rows());
  return table;
}

export async function lastCompleteMonth(ledger: Ledger, { contract }: ContractOnFile): Promise<Month> {
  let last = addMonths(firstOpenMonth(await ledger.billing.ledger(contract.id), contract), -1);
  try {
    for await (const { statement } of ledger.statements.openMonths(contract.id)) {
      if (statement.provisional?.complete !== false) last = statement.month;
    }
  } catch (error) {
    // A month that cannot even be previewed is not history yet.
    if (!(error instanceof Refusal)) throw error;
  }
  return last;
}

/** Closed months that the patch cannot change need no replay: their closing balances are on record. */
export async function startingPoint(
  ledger: Ledger,
  onFile: ContractOnFile,
  from: Month,
): Promise<{ month: Month; opening: Balances; firstOpen: Month }> {
  const { contract } = onFile;
  const state = await ledger.billing.ledger(contract.id);
  const firstOpen = firstOpenMonth(state, contract);
  const previous = closedMonth(state, addMonths(from < firstOpen ? from : firstOpen, -1));
  if (!previous) return { month: contract.firstMonth, opening: firstOpening(contract), firstOpen };
  const { settlements } = await restate(ledger.journal, ledger.replay, onFile, state);
  const { closing } = settlements.find(({ statement }) => statement.month === previous.month) ?? previous;
  return { month: addMonths(previous.month, 1), opening: closing, firstOpen };
}
