import { message } from '@porteo/messages';
import type { TheirLine } from '@porteo/regulation';
import { assume } from '../account';
import { rereadable, type Source } from '../files/source';
import { LIMITS } from '../limits';
import type { Bounded, TableOptions } from '../options';
import type { PriceFile } from '../prices/price-table';
import { readTheirLines } from '../statements/their-lines';
import { type CfeFile, cfeStatementIn } from './read-statement';

/** CFE's workbook of quantities, or else a table of pesos. The content tells which. */
export async function readTheirStatement(
  given: Source,
  options: TableOptions & Bounded = {},
): Promise<CfeFile | PriceFile<TheirLine>> {
  const source = await rereadable(given, { ...LIMITS, ...options.limits });
  const file = await cfeStatementIn(source, options);
  if (!file) return readTheirLines(source, options);
  const unused = (['decimal', 'dateOrder'] as const).filter((name) => options[name] !== undefined);
  if (unused.length > 0) assume(file.account, message('cfe-options-unused', { options: unused }));
  return file;
}
