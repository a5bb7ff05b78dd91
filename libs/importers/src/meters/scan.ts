import { Faults, Refusal } from '@porteo/regulation';
import { type Account, counted, reworded, tell, withRemediesFor } from '../account';
import { rereadable, type Source } from '../files/source';
import { LIMITS, type Limits } from '../limits';
import { findTables, type TableShape } from '../tables/find-tables';
import type { Table } from '../tables/table';
import { scoreTimeHeader } from '../time/stamp-columns';
import { readSettled } from '../values/conventions';
import type { DecimalMark } from '../values/numbers';
import { findLayout } from './layout';
import { nameSeries } from './naming';
import type { MeterContext, MeterOptions } from './options';
import { SeriesReadings } from './series-readings';
import { Staging } from './staging';
import { TableTimes } from './table-times';
import type { MeterVisitor } from './visitor';

export interface MeterAccount extends Account {
  /** The rows of data, good and bad. */
  rows: number;
  /** The separator and the decimal mark, where the file's own numbers prove one. */
  dialect?: { separator: string; decimal: DecimalMark };
}

interface Scan {
  options: MeterOptions & MeterContext;
  visitor: MeterVisitor;
  limits: Limits;
  account: MeterAccount;
  faults: Faults;
}

const METER_TABLE: TableShape = {
  expected: 'a row that names a time and an energy, such as "start,kwh"',
  scoreHeader: scoreTimeHeader,
};

/**
 * Streams a meter file's readings to `visitor`. Repeats and conflicts are the caller's to judge. A fault of the
 * whole file is a `Refusal` even in a lenient reading, and may come late: store nothing until this resolves.
 */
export function scanMeterFile(
  source: Source,
  options: MeterOptions & MeterContext,
  visitor: MeterVisitor,
): Promise<MeterAccount> {
  return withRemediesFor(options.optionsIn, scanTables(source, options, visitor));
}

async function scanTables(
  source: Source,
  options: Scan['options'],
  visitor: MeterVisitor,
): Promise<MeterAccount> {
  const limits = { ...LIMITS, ...options.limits };
  const account: MeterAccount = { understood: [], assumed: [], rows: 0 };
  const faults = new Faults();
  const search = { shape: METER_TABLE, sheet: options.sheet, limits, account };
  for (const table of await findTables(await rereadable(source, limits), search)) {
    try {
      await scanTable(table, { options, visitor, limits, account, faults });
    } catch (error) {
      if (faults.count === 0) throw error;
      faults.absorb(error);
    }
  }
  faults.throwIfAny();
  return account;
}

async function scanTable(table: Table, { options, visitor, limits, account, faults }: Scan): Promise<void> {
  const layout = findLayout(table, options, (name) => options.knownMeter?.(name) !== undefined, account);
  const rules = { limits, blanksAreGaps: options.blanks === 'gap', keepsAllRejections: !!visitor.onRejected };
  const customaryDecimal = options.decimalOf?.(table.grid.separator);
  const staging = await readSettled(table, { ...options, customaryDecimal }, account, async (conventions) => {
    const pass = new Staging(table, layout, conventions, rules);
    await table.scan(pass);
    return pass;
  });
  const firstIndex = account.rows;
  report(table, staging, layout.unread, account);
  const reject = (row: number, reason: string): void => {
    if (visitor.onRejected) visitor.onRejected(firstIndex + row, reworded(reason, options.optionsIn));
    else faults.add(table.placeOf(staging.lines.lineOf(row)), reason);
  };
  for (const { row, reason } of staging.rejections) reject(row, reason);
  faults.absorb(new Refusal([], 'invalid', staging.rejectionsOmitted));
  const meters = nameSeries(table, staging.series, options, account);
  const staged = { table, layout, staging, meters, options, account };
  const times = new TableTimes(staged);
  for (const named of meters)
    new SeriesReadings(named, staged, times, { visitor, firstIndex, reject }).give();
}

function report(table: Table, staging: Staging, unread: string[], account: MeterAccount): void {
  const { lines, numbers, blanks, statusCodes } = staging;
  account.rows += lines.count;
  table.report(account, unread);
  const [separator, decimal] = [table.grid.separator, numbers.provenMark];
  if (separator && decimal) account.dialect = { separator, decimal };
  if (blanks > 0) tell(account.assumed, `Left as gaps: ${counted(blanks, 'cell')} with no value.`);
  if (statusCodes > 0) {
    tell(
      account.assumed,
      `Taken as real: ${counted(statusCodes, 'row')} with a status that is neither real nor estimated.`,
    );
  }
}
