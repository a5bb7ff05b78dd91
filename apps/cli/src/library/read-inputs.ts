import type { ReadingBook } from '@porteo/metering';
import { type Contract, PriceTable } from '@porteo/regulation';
import { readCaseAloud } from '../commands/case-ledger';
import { type Listening, withListener } from './listening';

export interface CaseInputs {
  /** With its amendments and notices. */
  contract: Contract;
  readings: ReadingBook;
  prices: PriceTable;
}

/** Reads and checks a case folder, into what `settleMonth` takes. */
export async function readInputs(folder: string, options: Listening = {}): Promise<CaseInputs> {
  const { file, notices, readings, prices } = await withListener(folder, options, [], () =>
    readCaseAloud(folder),
  );
  return { contract: file.contract.withNotices(notices), readings, prices: new PriceTable().add(prices) };
}
