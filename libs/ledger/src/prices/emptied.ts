import { type Clock, HOUR_MS, type Month } from '@porteo/kernel';
import { type CtcpRow, priceName, type PriceRows, type PriceTable } from '@porteo/regulation';
import type { Ledger } from '../ledger';
import { ctcpStream, utcMonthOf, yearStream } from './events';
import { priceSheets } from './state';

type Cells = Partial<Record<string, string>>;

/**
 * A sentence for each row with cells that the folder's last import gave, and that are empty now. They still stand,
 * so they would else be billed unseen, where a fresh settlement leaves them out or asks for them.
 * An empty CTCP is an hour without a row, so `ctcp` must be all that the folder has of its regions' months.
 */
export async function emptiedPrices(
  ledger: Ledger,
  contract: string,
  { tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>,
): Promise<string[]> {
  const tables = new Map<string, PriceTable>();
  const imported = async (stream: string): Promise<PriceTable> => {
    if (!tables.has(stream))
      tables.set(stream, (await ledger.journal.load(priceSheets, stream)).state.imported);
    return tables.get(stream)!;
  };
  const sentences: string[] = [];
  const tell = (row: string, kept: string): void => {
    if (kept) sentences.push(`An empty cell erases nothing, so ${row} keeps ${kept} from an earlier import.`);
  };

  for (const { month, tariff, region, charges } of tariffs) {
    const before = (await imported(yearStream('tariffs', month, contract))).tariff(month, tariff, region);
    tell(`${month}, tariff ${tariff}, region ${region}`, cellsGone(before, charges));
  }
  for (const { month, indices: values } of indices)
    tell(month, cellsGone((await imported(yearStream('indices', month, contract))).indices(month), values));

  const { clock } = (await ledger.contracts.get(contract)).contract;
  for (const { month, region, rows } of ctcpByMonth(ctcp, clock)) {
    const given = new Set(rows.map(({ startMs }) => startMs));
    const { fromMs, toMs } = clock.spanOf(month);
    const goneMs: number[] = [];
    for (const utcMonth of new Set([utcMonthOf(fromMs), month, utcMonthOf(toMs - 1)])) {
      const before = await imported(ctcpStream(region, utcMonth, contract));
      for (let hourMs = fromMs; hourMs < toMs; hourMs += HOUR_MS)
        if (!given.has(hourMs) && before.ctcp(region, hourMs) !== undefined) goneMs.push(hourMs);
    }
    tell(`${month}, region ${region}`, hoursGone(goneMs, clock));
  }
  return sentences;
}

export interface CtcpMonth {
  month: Month;
  region: string;
  rows: CtcpRow[];
}

/** The rows of each region in each month of a clock. */
export function ctcpByMonth(ctcp: readonly CtcpRow[], clock: Clock): CtcpMonth[] {
  const months = new Map<string, CtcpMonth>();
  for (const row of ctcp) {
    const month = clock.monthAt(row.startMs);
    const key = `${month}\t${priceName(row.region)}`;
    if (!months.has(key)) months.set(key, { month, region: row.region, rows: [] });
    months.get(key)!.rows.push(row);
  }
  return [...months.values()];
}

function cellsGone(before: Cells = {}, now: Cells): string {
  const gone = Object.entries(before).filter(([name]) => !Object.hasOwn(now, name));
  return gone.map((cell) => cell.join(' ')).join(', ');
}

function hoursGone([firstMs, ...others]: readonly number[], clock: Clock): string {
  if (firstMs === undefined) return '';
  return `the CTCP of ${clock.format(firstMs)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}
