import type { Month } from '@porteo/kernel';
import type { ReadingBook } from '@porteo/metering';
import type { ContractFile, Notice, PriceRows } from '@porteo/regulation';
import type { Ledger } from './ledger';
import type { PricesReceipt } from './prices/prices';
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
  const total: ImportCounts = { accepted: 0, repeated: 0, corrected: 0 };
  for (const month of monthsIn(readings, contract)) {
    onMonth?.(month);
    const counts = await ledger.readings.importMonth(contract, month, readings, by);
    ledger.readings.forget(contract.id, month);
    for (const outcome of ['accepted', 'repeated', 'corrected'] as const) total[outcome] += counts[outcome];
    if (counts.ahead) total.ahead = (total.ahead ?? 0) + counts.ahead;
  }
  return { papers, prices: published, readings: total };
}
