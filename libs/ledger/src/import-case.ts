import type { ContractFile, Month, Notice, PriceRows, ReadingBook } from '@porteo/regulation';
import type { Ledger } from './ledger';
import { yearStream } from './prices/events';
import type { PricesReceipt } from './prices/prices';
import { priceSheets } from './prices/state';
import type { ImportCounts } from './readings/import';
import { monthsIn } from './readings/readings';

/** One contract with all its inputs, read and checked. */
export interface Case {
  file: ContractFile;
  notices: readonly Notice[];
  prices: PriceRows;
  readings: ReadingBook;
}

export interface ImportReceipt {
  /** Changes to the terms, amendments and notices. */
  papers: number;
  prices: PricesReceipt;
  readings: ImportCounts;
}

/** Turns a case into events, holding it against its last import. The same case again stores nothing. */
export async function importCase(
  ledger: Ledger,
  { file, notices, prices, readings }: Case,
  by: string,
  onMonth?: (month: Month) => void,
): Promise<ImportReceipt> {
  const { contract } = file;
  const papers = (await ledger.contracts.importFolder(file, notices, by)).length;
  const published = await ledger.prices.publish(prices, contract.id, by, { origin: 'folder' });
  const total = { accepted: 0, repeated: 0, corrected: 0 };
  for (const month of monthsIn(readings, contract)) {
    onMonth?.(month);
    const counts = await ledger.readings.importMonth(contract, month, readings, by);
    for (const outcome of ['accepted', 'repeated', 'corrected'] as const) total[outcome] += counts[outcome];
  }
  return { papers, prices: published, readings: total };
}

/**
 * A sentence for each row with cells that the folder's last import gave, and that are empty now. They still stand,
 * so they would else be billed unseen, where a fresh settlement leaves them out or asks for them.
 */
export async function emptiedPrices(
  ledger: Ledger,
  contract: string,
  { tariffs = [], indices = [] }: Partial<PriceRows>,
): Promise<string[]> {
  const sentences: string[] = [];
  const tell = (row: string, cells: [string, string][]): void => {
    const values = cells.map((cell) => cell.join(' ')).join(', ');
    if (values)
      sentences.push(`An empty cell erases nothing, so ${row} keeps ${values} from an earlier import.`);
  };
  for (const { month, tariff, region, charges } of await ledger.prices.leftEmpty(contract, tariffs))
    tell(`${month}, tariff ${tariff}, region ${region}`, Object.entries(charges));
  for (const { month, indices: given } of indices) {
    const { state } = await ledger.journal.load(priceSheets, yearStream('indices', month, contract));
    const before = Object.entries(state.imported.indices(month) ?? {});
    tell(
      month,
      before.filter(([name]) => !Object.hasOwn(given, name)),
    );
  }
  return sentences;
}
