import type { Clock } from '@porteo/kernel';
import type { PriceRows } from '@porteo/regulation';
import type { PriceKind } from './events';

/** A row with the columns of its clean file. */
export type FlatRow = Record<string, string>;

/** Prices as the API takes and gives them. Hours are written on `clock`, with their offset. */
export function flatRows(
  kind: PriceKind,
  { tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>,
  clock: Clock,
): FlatRow[] {
  switch (kind) {
    case 'tariffs':
      return tariffs.map(({ charges, ...row }) => ({ ...row, ...charges }));
    case 'indices':
      return indices.map(({ month, indices: values }) => ({ month, ...values }));
    case 'ctcp':
      return ctcp.map(({ region, startMs, price }) => ({ region, start: clock.format(startMs), price }));
  }
}
