import { type PriceRows, PriceTable, tariffKey } from '@porteo/regulation';
import type { StreamKind } from '../streams/facts';
import type { PricesEvent } from './events';

/** One stream of prices. It is changed in place. */
export interface PriceSheet {
  table: PriceTable;
  /** What a case folder has said. */
  imported: PriceTable;
  revision: number;
  /** The revision at which each row last changed, by its key: a tariff's, an index's month, or an hour. */
  changedAt: Map<string | number, number>;
}

const ROW_BYTES = 400;

export const priceSheets: StreamKind<PriceSheet, PricesEvent> = {
  events: { PricesPublished: [] },
  initial: () => ({ table: new PriceTable(), imported: new PriceTable(), revision: 0, changedAt: new Map() }),
  evolve(state, { data, revision }) {
    state.table.add(data);
    if (data.origin === 'folder') state.imported.add(data);
    for (const key of keysOf(data)) state.changedAt.set(key, revision);
    state.revision = revision;
    return state;
  },
  bytes: ({ changedAt }) => ROW_BYTES * changedAt.size,
};

function keysOf({ tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>): (string | number)[] {
  return [
    ...tariffs.map(({ month, tariff, region }) => tariffKey(month, tariff, region)),
    ...indices.map(({ month }) => month),
    ...ctcp.map(({ startMs }) => startMs),
  ];
}
