import type { Month } from '@porteo/kernel';
import type { MeterReadings } from '@porteo/metering';
import {
  type AgreedLine,
  type Balances,
  type Contract,
  firstOpening,
  type PriceBook,
  type SettledMonth,
  type Statement,
} from '@porteo/regulation';
import { settleWithSocios } from '@porteo/socios';

/** Consecutive whole months of a contract, real or forecast, with all that settling them takes. */
export interface History {
  contract: Contract;
  /** At least one. */
  months: readonly Month[];
  readings: MeterReadings;
  prices: PriceBook;
  /** What the first of `months` opens with. */
  opening: Balances;
  /** The amounts that disputes ended in. They hold under any terms. */
  agreed: ReadonlyMap<Month, readonly AgreedLine[]>;
  /** From this month on, the last known price stands in for one that is not published. */
  provisionalFrom?: Month;
}

export interface SettledHistory {
  history: History;
  /** One of each for each of its months. */
  statements: Statement[];
  closings: Balances[];
}

/** The same readings and prices under other terms and notices. */
export function underContract(history: History, contract: Contract): History {
  const opensContract = history.months[0] === contract.firstMonth;
  return { ...history, contract, opening: opensContract ? firstOpening(contract) : history.opening };
}

export function isProvisional({ provisionalFrom }: Pick<History, 'provisionalFrom'>, month: Month): boolean {
  return provisionalFrom !== undefined && month >= provisionalFrom;
}

/** One month, with its 5-minute detail. @throws Refusal naming the readings or the prices that are missing. */
export function settleMonthOf(history: History, month: Month, opening: Balances): SettledMonth {
  const { contract, readings, prices } = history;
  const inputs = { month, readings, prices, agreed: history.agreed.get(month) };
  if (isProvisional(history, month)) {
    const settled = settleWithSocios(contract, { ...inputs, provisional: true }, opening);
    // A history has only whole months, so one with a gap goes on to be refused.
    if (settled.statement.provisional?.complete !== false) return settled;
  }
  return settleWithSocios(contract, inputs, opening);
}

/** Every month in turn. `onMonth` sees the 5-minute detail, which is too large to keep. */
export async function settleHistory(
  history: History,
  onMonth?: (settled: SettledMonth) => void,
): Promise<SettledHistory> {
  const [statements, closings]: [Statement[], Balances[]] = [[], []];
  for (const month of history.months) {
    const settled = settleMonthOf(history, month, closings.at(-1) ?? history.opening);
    statements.push(settled.statement);
    closings.push(settled.closing);
    onMonth?.(settled);
    await breathe();
  }
  return { history, statements, closings };
}

/** What one of its months opened with. */
export function openingOf({ history, closings }: SettledHistory, month: Month): Balances {
  return closings[history.months.indexOf(month) - 1] ?? history.opening;
}

/** Its months from `from` through `through`, opening with what the earlier ones left. At least one must be among them. */
export function partOfHistory(settled: SettledHistory, from: Month, through?: Month): SettledHistory {
  const { history, statements, closings } = settled;
  const isKept = (_: unknown, place: number): boolean =>
    history.months[place]! >= from && (through === undefined || history.months[place]! <= through);
  const months = history.months.filter(isKept);
  if (months.length === 0) throw new Error(`The history has no month from ${from} through ${through}.`);
  return {
    history: { ...history, months, opening: openingOf(settled, months[0]!) },
    statements: statements.filter(isKept),
    closings: closings.filter(isKept),
  };
}

/** Lets a service answer other requests in the middle of a long calculation. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
