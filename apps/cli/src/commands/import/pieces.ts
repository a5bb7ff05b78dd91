import type { Month } from '@porteo/kernel';
import {
  ctcpByMonth,
  type FlatRow,
  flatRows,
  forEachReading,
  jsonOfReading,
  type JsonReading,
  type PriceKind,
} from '@porteo/ledger';
import type { ReadingBook } from '@porteo/metering';
import type { Contract, PriceRows } from '@porteo/regulation';

/** With the meter or month that overshoots it, a piece stays far below what one request takes. */
const PIECE_READINGS = 50_000;
const PIECE_ROWS = 20_000;

/** A month's readings, never parting one meter's: each piece is all that the folder says of its meters. */
export function readingPieces(book: ReadingBook, contract: Contract, month: Month): Generator<JsonReading[]> {
  return inPieces(readingsByMeter(book, contract, month), PIECE_READINGS);
}

/** Prices of one kind, never parting a region's month of CTCP, in which the service looks for emptied hours. */
export function pricePieces(kind: PriceKind, prices: PriceRows, { clock }: Contract): Generator<FlatRow[]> {
  const groups =
    kind === 'ctcp'
      ? ctcpByMonth(prices.ctcp, clock).map(({ rows }) => flatRows(kind, { ctcp: rows }, clock))
      : flatRows(kind, prices, clock).map((row) => [row]);
  return inPieces(groups, PIECE_ROWS);
}

function* readingsByMeter(book: ReadingBook, { clock }: Contract, month: Month): Generator<JsonReading[]> {
  const layers = book.layers();
  for (const meter of book.meters) {
    const readings: JsonReading[] = [];
    for (const layer of layers.filter((each) => each.meter === meter))
      forEachReading(book, layer, clock.spanOf(month), (reading) =>
        readings.push(jsonOfReading(reading, clock)),
      );
    yield readings;
  }
}

/** A piece takes whole groups until it has `size` items. */
function* inPieces<Item>(groups: Iterable<readonly Item[]>, size: number): Generator<Item[]> {
  let piece: Item[] = [];
  for (const group of groups) {
    for (const item of group) piece.push(item);
    if (piece.length < size) continue;
    yield piece;
    piece = [];
  }
  if (piece.length > 0) yield piece;
}
