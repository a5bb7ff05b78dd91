import {
  ctcpByMonth,
  type FlatRow,
  flatRows,
  forEachReading,
  type JsonReading,
  jsonOfReading,
  type PriceKind,
} from '@porteo/ledger';
import type { Contract, Month, PriceRows, ReadingBook } from '@porteo/regulation';

/** With the meter or month that overshoots it, a piece stays far below what one request takes. */
const PIECE_READINGS = 50_000;
const PIECE_ROWS = 20_000;

/** A month's readings, never parting one meter's: each piece is all that the folder says of its meters. */
export function* readingPieces(
  book: ReadingBook,
  { clock }: Contract,
  month: Month,
): Generator<JsonReading[]> {
  const layers = book.layers();
  let piece: JsonReading[] = [];
  for (const meter of book.meters) {
    for (const layer of layers.filter((each) => each.meter === meter))
      forEachReading(book, layer, clock.spanOf(month), (reading) =>
        piece.push(jsonOfReading(reading, clock)),
      );
    if (piece.length < PIECE_READINGS) continue;
    yield piece;
    piece = [];
  }
  if (piece.length > 0) yield piece;
}

/** Prices of one kind, never parting a region's month of CTCP, in which the service looks for emptied hours. */
export function* pricePieces(kind: PriceKind, prices: PriceRows, { clock }: Contract): Generator<FlatRow[]> {
  const groups =
    kind === 'ctcp'
      ? ctcpByMonth(prices.ctcp, clock).map(({ rows }) => flatRows(kind, { ctcp: rows }, clock))
      : flatRows(kind, prices, clock).map((row) => [row]);
  let piece: FlatRow[] = [];
  for (const group of groups) {
    if (piece.push(...group) < PIECE_ROWS) continue;
    yield piece;
    piece = [];
  }
  if (piece.length > 0) yield piece;
}
