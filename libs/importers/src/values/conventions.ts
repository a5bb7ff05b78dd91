import type { Where } from '@porteo/kernel';
import type { Account } from '../account';
import type { Table } from '../tables/table';
import type { DateOrder } from './dates';
import type { DecimalMark, NumberReader } from './numbers';

/** What only a whole file can tell about its cells. */
export interface Conventions {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
}

export interface Custom {
  /** The decimal mark to assume where the table's own numbers leave it in doubt. */
  customaryDecimal?: DecimalMark;
}

interface Pass {
  numbers: NumberReader;
  dates: { settle(where: Where, account: Account): DateOrder | undefined };
}

/**
 * Reads a table on a first guess at its conventions, and once more if the whole of it shows that the guess
 * was wrong. So a clean file is read once, and no file is held in memory while its conventions are in doubt.
 */
export async function readSettled<P extends Pass>(
  table: Table,
  given: Conventions & Custom,
  account: Account,
  read: (conventions: Conventions) => Promise<P>,
): Promise<P> {
  const pass = await read(given);
  const dateOrder = pass.dates.settle(table.where, account);
  const decimal = pass.numbers.settle(table.where, table.grid.separator, given.customaryDecimal, account);
  if (!dateOrder && !decimal) return pass;
  return read({ decimal: decimal ?? given.decimal, dateOrder: dateOrder ?? given.dateOrder });
}
