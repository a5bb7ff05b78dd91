import { type Month, yearOf } from '@porteo/kernel';
import { priceName, type PriceRows } from '@porteo/regulation';
import type { Fact, FromFolder } from '../streams/facts';

export const PRICE_KINDS = ['tariffs', 'indices', 'ctcp'] as const;
export type PriceKind = (typeof PRICE_KINDS)[number];

/** One contract's own prices, which prevail for it, or with null, those of every contract. */
export type PriceOwner = string | null;

/** Only the cells that are new or changed. */
export type PricesEvent = Fact<'PricesPublished', Partial<PriceRows> & FromFolder & { contract: PriceOwner }>;

function ownedBy(owner: PriceOwner): string {
  return owner === null ? '' : `@${owner}`;
}

/** Tariffs and indices have a stream a year. */
export function yearStream(kind: 'tariffs' | 'indices', month: Month, owner: PriceOwner): string {
  return `${kind}-${yearOf(month)}${ownedBy(owner)}`;
}

export function utcMonthOf(instantMs: number): Month {
  return new Date(instantMs).toISOString().slice(0, 7);
}

/** The CTCP has a stream for each region and UTC month. */
export function ctcpStream(region: string, utcMonth: Month, owner: PriceOwner): string {
  return `ctcp-${utcMonth}-${encodeURIComponent(priceName(region).replace(/\p{Cs}/gu, '\uFFFD'))}${ownedBy(owner)}`;
}
