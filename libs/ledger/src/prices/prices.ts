import { MAX_STREAM_NAME_BYTES } from '@porteo/event-store';
import { at, DAY_MS, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { PriceRows } from '@porteo/regulation';
import type { FromFolder, Recorded } from '../streams/facts';
import type { Journal } from '../streams/journal';
import { decidePrices, rowsIn } from './decide';
import { ctcpStream, type PriceOwner, type PricesEvent, utcMonthOf, yearStream } from './events';
import { priceSheets } from './state';

/** In rows. A row is repeated where none of its cells is new. */
export interface PricesReceipt {
  accepted: number;
  repeated: number;
}

/** Tariffs, indices and CTCP, with their corrections. */
export class Prices {
  constructor(private readonly journal: Journal) {}

  /** Rows merge by cell, and an empty cell erases nothing. */
  async publish(
    rows: Partial<PriceRows>,
    owner: PriceOwner,
    by: string,
    from: FromFolder = {},
  ): Promise<PricesReceipt> {
    let accepted = 0;
    for (const [stream, part] of byStream(rows, owner)) {
      accepted += await this.journal.transact(priceSheets, stream, (sheet) => {
        const events = decidePrices(part, { contract: owner, ...from }, sheet);
        const result = events.reduce((count, { data }) => count + rowsIn(data), 0);
        return { entries: events.map((event) => ({ by, facts: [event] })), result };
      });
    }
    return { accepted, repeated: rowsIn(rows) - accepted };
  }

  /** The rows that stand in a stream, which `yearStream` or `ctcpStream` names. */
  async rows(stream: string): Promise<PriceRows> {
    return (await this.journal.load(priceSheets, stream)).state.table.rows();
  }

  /** Every change to a stream, oldest first, with who made it and when. */
  history(stream: string): AsyncIterable<Recorded<PricesEvent>> {
    return this.journal.events(priceSheets, stream);
  }
}

function byStream(
  { tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>,
  owner: PriceOwner,
): Map<string, PriceRows> {
  const parts = new Map<string, PriceRows>();
  const partFor = (stream: string): PriceRows => {
    if (!parts.has(stream)) parts.set(stream, { tariffs: [], indices: [], ctcp: [] });
    return parts.get(stream)!;
  };
  for (const row of tariffs) partFor(yearStream('tariffs', row.month, owner)).tariffs.push(row);
  for (const row of indices) partFor(yearStream('indices', row.month, owner)).indices.push(row);

  let last: { region: string; day: number; part: PriceRows } | undefined;
  for (const row of ctcp) {
    const day = Math.floor(row.startMs / DAY_MS);
    if (last?.day !== day || last.region !== row.region) {
      const stream = ctcpStream(row.region, utcMonthOf(row.startMs), owner);
      if (Buffer.byteLength(stream) > MAX_STREAM_NAME_BYTES)
        throw new Refusal(at('region', message('region-name-too-long', { region: row.region })));
      last = { region: row.region, day, part: partFor(stream) };
    }
    last.part.ctcp.push(row);
  }
  return parts;
}
