import { type Clock, HOUR_MS, type Month } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type CtcpRow, priceName, type PriceRows, type PriceTable } from '@porteo/regulation';
import type { Ledger } from '../ledger';
import { ctcpStream, utcMonthOf, yearStream } from './events';
import { priceSheets } from './state';

type Cells = Partial<Record<string, string>>;

/**
 * A note for each row with cells that the folder's last import gave, and that are empty now. Their values still
 * count, so without a note they would be billed unseen, where a fresh settlement leaves them out or asks for them.
 * An empty CTCP is an hour without a row, so `ctcp` must be all that the folder has of its regions' months.
 */
export async function emptiedPriceNotes(
  ledger: Ledger,
  contract: string,
  { tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>,
): Promise<Message[]> {
  const tables = new Map<string, PriceTable>();
  const imported = async (stream: string): Promise<PriceTable> => {
    if (!tables.has(stream))
      tables.set(stream, (await ledger.journal.load(priceSheets, stream)).state.imported);
    return tables.get(stream)!;
  };
  const notes: Message[] = [];

  for (const { month, tariff, region, charges } of tariffs) {
    const before = (await imported(yearStream('tariffs', month, contract))).tariff(month, tariff, region);
    const cells = cellsGone(before, charges);
    if (cells.length > 0) notes.push(message('tariff-cells-kept', { month, tariff, region, cells }));
  }
  for (const { month, indices: values } of indices) {
    const cells = cellsGone((await imported(yearStream('indices', month, contract))).indices(month), values);
    if (cells.length > 0) notes.push(message('index-cells-kept', { month, cells }));
  }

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
    if (goneMs.length === 0) continue;
    const more = goneMs.length > 1 ? message('more-hours-kept', { count: goneMs.length - 1 }) : undefined;
    notes.push(message('ctcp-hours-kept', { month, region, time: clock.format(goneMs[0]!), more }));
  }
  return notes;
}

/** `emptiedPriceNotes` in English. */
export async function emptiedPrices(
  ledger: Ledger,
  contract: string,
  rows: Partial<PriceRows>,
): Promise<string[]> {
  return (await emptiedPriceNotes(ledger, contract, rows)).map((note) => note.message);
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

function cellsGone(before: Cells = {}, now: Cells): string[] {
  const gone = Object.entries(before).filter(([name]) => !Object.hasOwn(now, name));
  return gone.map((cell) => cell.join(' '));
}
