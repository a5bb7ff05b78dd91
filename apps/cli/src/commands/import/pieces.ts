import { forEachReading, type JsonReading, jsonOfReading } from '@porteo/ledger';
import type { Contract, Month, ReadingBook } from '@porteo/regulation';

/** With the meter that overshoots it, a piece stays far below what one request takes. */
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

export function* rowPieces<Row>(rows: readonly Row[]): Generator<Row[]> {
  for (let from = 0; from < rows.length; from += PIECE_ROWS) yield rows.slice(from, from + PIECE_ROWS);
}
