import type { Month } from '@porteo/kernel';
import { ctcpByMonth, type FlatRow, flatRows, monthsIn, type PriceKind, runsIn } from '@porteo/ledger';
import type { ReadingBook, Run } from '@porteo/metering';
import type { Contract, PriceRows } from '@porteo/regulation';

/** With the meter or month that overshoots it, a piece stays far below what one request takes. */
const PIECE_VALUES = 500_000;
const PIECE_ROWS = 20_000;
/** What a run costs besides its values. */
const RUN_VALUES = 20;

export interface ReadingsPiece {
  month: Month;
  runs: object[];
  /** How much of the folder's readings the earlier pieces hold. */
  percentBefore: number;
}

/** Month by month, never parting one meter's readings: each piece is all that the folder says of its meters. */
export function* readingPieces(book: ReadingBook, contract: Contract): Generator<ReadingsPiece> {
  const [months, meterCount] = [monthsIn(book, contract), book.meters.length];
  for (const [place, month] of months.entries()) {
    let metersSent = 0;
    for (const meters of inPieces(runsByMeter(book, contract, month), valuesIn, PIECE_VALUES)) {
      const percentBefore = Math.floor((100 * (place + metersSent / meterCount)) / months.length);
      metersSent += meters.length;
      const runs = meters.flat().map((run) => jsonOfRun(run, contract));
      if (runs.length > 0) yield { month, runs, percentBefore };
    }
  }
}

/** Prices of one kind, never parting a region's month of CTCP, in which the service looks for emptied hours. */
export function* pricePieces(kind: PriceKind, prices: PriceRows, { clock }: Contract): Generator<FlatRow[]> {
  const groups =
    kind === 'ctcp'
      ? ctcpByMonth(prices.ctcp, clock).map(({ rows }) => flatRows(kind, { ctcp: rows }, clock))
      : flatRows(kind, prices, clock).map((row) => [row]);
  for (const piece of inPieces(groups, ({ length }) => length, PIECE_ROWS)) yield piece.flat();
}

function* runsByMeter(book: ReadingBook, { clock }: Contract, month: Month): Generator<Run[]> {
  const span = clock.spanOf(month);
  for (const meter of book.meters) yield book.layersIn(meter, span).flatMap((key) => runsIn(book, key, span));
}

function valuesIn(runs: readonly Run[]): number {
  const channels = runs.flatMap((run) => [run.microKwh, run.microKwhReceived, run.microKvarh]);
  return channels.reduce((count, values) => count + (values?.length ?? 0), RUN_VALUES * runs.length);
}

function jsonOfRun(
  { startMs, microKwh, microKwhReceived, microKvarh, ...run }: Run,
  { clock }: Contract,
): object {
  return {
    ...run,
    start: clock.format(startMs),
    microKwh: listOf(microKwh),
    microKwhReceived: microKwhReceived && listOf(microKwhReceived),
    microKvarh: microKvarh && listOf(microKvarh),
  };
}

/** Many times as fast as `Array.from`. */
function listOf(values: Float64Array): number[] {
  const list: number[] = [];
  for (let at = 0; at < values.length; at++) list.push(values[at]!);
  return list;
}

/** A piece takes whole groups until their sizes reach `limit`. */
function* inPieces<Group>(
  groups: Iterable<Group>,
  sizeOf: (group: Group) => number,
  limit: number,
): Generator<Group[]> {
  let [piece, size] = [[] as Group[], 0];
  for (const group of groups) {
    piece.push(group);
    size += sizeOf(group);
    if (size < limit) continue;
    yield piece;
    [piece, size] = [[], 0];
  }
  if (piece.length > 0) yield piece;
}
