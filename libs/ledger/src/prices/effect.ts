import { type Clock, Decimal, groupBy, type Month } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import {
  type Contract,
  pointsOf,
  priceName,
  type PriceRows,
  type PriceTable,
  tariffKey,
} from '@porteo/regulation';
import type { Ledger } from '../ledger';
import { ctcpStream, type PriceKind, type PriceOwner, utcMonthOf, yearStream } from './events';
import type { FlatRow } from './flat-rows';
import { priceSheets } from './state';

const MAX_CORRECTIONS_LISTED = 1000;

/** What publishing some prices would do. The first three count rows, as their owner sees them. */
export interface PricesEffect {
  added: number;
  corrected: number;
  unchanged: number;
  /** The first cells that would take another value. */
  corrections: { row: FlatRow; cell: string; before: string; after: string }[];
  /** Rows of a tariff or a region that none of the contracts has. */
  unused: number;
  /** Contracts whose own prices prevail over some of these cells, with another value. */
  overridden: { contract: string; cells: number }[];
  /** Those that looked up a price that would change. */
  closedMonths: { contract: string; months: Month[] }[];
}

/** A row of any kind of prices. */
interface Row {
  /** As a settlement notes what it looks up. */
  key: string | number;
  /** As `usedBy` names it. */
  use: string;
  cells: [name: string, value: string][];
  heading: (clock: Clock) => FlatRow;
  streamOf: (owner: PriceOwner) => string;
  valueIn: (table: PriceTable, cell: string) => string | undefined;
}

type Cells = Partial<Record<string, string>> | undefined;

function rowsOf({ tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>): Row[] {
  const filled = (cells: Cells): Row['cells'] =>
    Object.entries(cells ?? {}).filter((cell): cell is [string, string] => !!cell[1]);
  return [
    ...tariffs.map(({ month, tariff, region, charges }): Row => ({
      key: tariffKey(month, tariff, region),
      use: tariffKey('', tariff, region),
      cells: filled(charges),
      heading: () => ({ month, tariff, region }),
      streamOf: (owner) => yearStream('tariffs', month, owner),
      valueIn: (table, cell) => (table.tariff(month, tariff, region) as Cells)?.[cell],
    })),
    ...indices.map(({ month, indices: values }): Row => ({
      key: month,
      use: '',
      cells: filled(values),
      heading: () => ({ month }),
      streamOf: (owner) => yearStream('indices', month, owner),
      valueIn: (table, cell) => (table.indices(month) as Cells)?.[cell],
    })),
    ...ctcp.map(({ region, startMs, price }): Row => ({
      key: startMs,
      use: priceName(region),
      cells: [['price', price]],
      heading: (clock) => ({ region, start: clock.format(startMs) }),
      streamOf: (owner) => ctcpStream(region, utcMonthOf(startMs), owner),
      valueIn: (table) => table.ctcp(region, startMs),
    })),
  ];
}

/** The CTCP's regions and the tariffs that a contract may ask for. A bank on HS or HT is valued at HSL or HTL. */
function usedBy(contract: Contract): string[] {
  return contract
    .allTerms()
    .flatMap((terms) => [
      priceName(terms.source.region),
      tariffKey('', `${terms.source.tariff}L`, terms.source.region),
      ...pointsOf(terms).map(({ tariff, region }) => tariffKey('', tariff, region)),
    ]);
}

const differs = (old: string | undefined, value: string): boolean =>
  old !== undefined && old !== value && !new Decimal(old).eq(value);

/** Looks up the stored cells of some rows, for one owner. */
async function storedCells(
  { journal }: Ledger,
  rows: readonly Row[],
  owner: PriceOwner,
): Promise<(row: Row, cell: string) => string | undefined> {
  const byStream = [...groupBy(rows, (row) => row.streamOf(owner))];
  const revisions = await journal.store.revisions(byStream.map(([stream]) => stream));
  const tables = new Map<Row, PriceTable>();
  for (const [place, [stream, own]] of byStream.entries()) {
    if (revisions[place] === 0) continue;
    const { state } = await journal.load(priceSheets, stream, revisions[place]);
    for (const row of own) tables.set(row, state.table);
  }
  return (row, cell) => (tables.has(row) ? row.valueIn(tables.get(row)!, cell) : undefined);
}

/** `contracts` are those that the prices are for: the owner, or all. Hours are written on `clock`. */
export async function effectOfPrices(
  ledger: Ledger,
  given: Partial<PriceRows>,
  { owner, contracts, clock }: { owner: PriceOwner; contracts: readonly Contract[]; clock: Clock },
): Promise<PricesEffect> {
  const rows = rowsOf(given);
  const shared = await storedCells(ledger, rows, null);
  const own = owner === null ? shared : await storedCells(ledger, rows, owner);
  const standing = (row: Row, cell: string): string | undefined => own(row, cell) ?? shared(row, cell);
  const isNews = (row: Row, [cell, value]: Row['cells'][number]): boolean =>
    standing(row, cell) === undefined || differs(standing(row, cell), value);
  const changing = rows.filter((row) => row.cells.some((cell) => isNews(row, cell)));
  const corrected = changing.filter((row) =>
    row.cells.some(([cell, value]) => differs(standing(row, cell), value)),
  );
  const used = new Set(['', ...contracts.flatMap(usedBy)]);
  const effect: PricesEffect = {
    added: changing.length - corrected.length,
    corrected: corrected.length,
    unchanged: rows.length - changing.length,
    corrections: corrected
      .slice(0, MAX_CORRECTIONS_LISTED)
      .flatMap((row) =>
        row.cells
          .filter(([cell, value]) => differs(standing(row, cell), value))
          .map(([cell, after]) => ({ row: row.heading(clock), cell, before: standing(row, cell)!, after })),
      )
      .slice(0, MAX_CORRECTIONS_LISTED),
    unused: rows.filter(({ use }) => !used.has(use)).length,
    overridden: [],
    closedMonths: [],
  };

  for (const contract of contracts) {
    const uses = new Set(['', ...usedBy(contract)]);
    const wanted = rows.filter(({ use }) => uses.has(use));
    const prevailing = owner === null ? await storedCells(ledger, wanted, contract.id) : () => undefined;
    const cells = wanted.flatMap((row) =>
      row.cells.filter(([cell, value]) => differs(prevailing(row, cell), value)),
    );
    if (cells.length > 0) effect.overridden.push({ contract: contract.id, cells: cells.length });
    const felt = wanted.filter((row) =>
      row.cells.some((cell) => isNews(row, cell) && prevailing(row, cell[0]) === undefined),
    );
    const months = felt.length > 0 ? await closedMonthsAsking(ledger, contract.id, felt) : [];
    if (months.length > 0) effect.closedMonths.push({ contract: contract.id, months });
  }
  return effect;
}

async function closedMonthsAsking(ledger: Ledger, id: string, rows: readonly Row[]): Promise<Month[]> {
  const byStream = [...groupBy(rows, (row) => row.streamOf(id))];
  const { months } = await ledger.billing.ledger(id);
  return months
    .filter(({ basis }) =>
      byStream.some(([stream, own]) => {
        const { rows: keys, hours } = basis.prices[stream] ?? {};
        return own.some(({ key }) =>
          typeof key === 'string' ? keys?.includes(key) : hours && key >= hours.fromMs && key < hours.toMs,
        );
      }),
    )
    .map(({ month }) => month);
}

/** For whoever stores prices that will count for nothing. */
export function notesOnPrices(
  kind: PriceKind,
  effect: PricesEffect,
  contract: Contract | undefined,
): Message[] {
  const isAllUnused =
    effect.unused > 0 && effect.unused === effect.added + effect.corrected + effect.unchanged;
  const notes = effect.overridden.map((each) => message('prices-overridden', each));
  if (contract && kind === 'ctcp' && isAllUnused)
    notes.push(message('ctcp-of-other-regions', { region: contract.latestTerms.source.region }));
  return notes;
}
