import type { PriceBook } from '@porteo/regulation';
import type { StatementVersion } from '../billing/events';
import type { Journal } from '../streams/journal';
import { type PriceSheet, priceSheets } from './state';
import { StoredPrices } from './stored-prices';

/** A stream that the month did not read had nothing for it. */
class Sheets extends Map<string, PriceSheet> {
  override get(stream: string): PriceSheet {
    return super.get(stream) ?? priceSheets.initial();
  }
}

type RecordedMonth = Pick<StatementVersion, 'contract' | 'basis'>;

/** The prices as they stood when a closed month was last replayed. */
export function pricesAsRecorded(journal: Journal, closed: RecordedMonth): Promise<PriceBook> {
  return pricesOf(
    closed,
    async (stream, revision) => (await journal.loadAt(priceSheets, stream, revision)).state,
  );
}

/** The same streams as they stand now. */
export function pricesAsTheyStand(journal: Journal, closed: RecordedMonth): Promise<PriceBook> {
  return pricesOf(closed, async (stream) => (await journal.load(priceSheets, stream)).state);
}

async function pricesOf(
  { contract, basis }: RecordedMonth,
  load: (stream: string, revision: number) => Promise<PriceSheet>,
): Promise<PriceBook> {
  const sheets = new Sheets();
  for (const [stream, { revision }] of Object.entries(basis.prices))
    sheets.set(stream, await load(stream, revision));
  return new StoredPrices(contract, sheets);
}
