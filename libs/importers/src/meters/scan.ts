import { basename } from 'node:path';
import { Clock, Faults, foldName, quote, type Reading, Refusal } from '@porteo/regulation';
import { type Account, counted, listed, tell } from '../account';
import { nameOf, rereadable, type Source } from '../files/source';
import { LIMITS, type Limits } from '../limits';
import type { Bounded } from '../options';
import { findTables, type TableShape } from '../tables/find-tables';
import type { Table } from '../tables/table';
import { scoreTimeHeader } from '../time/stamp-columns';
import { readSettled } from '../values/conventions';
import type { DecimalMark } from '../values/numbers';
import { findLayout } from './layout';
import type { MeterOptions } from './options';
import { Staging } from './staging';
import { type NamedSeries, TableReadings } from './table-readings';

/** What the caller knows of the meters. */
export interface MeterContext extends Bounded {
  /**
   * A meter's clock, for times without an offset where `timeZone` is not given. It may throw a `Refusal`
   * that says why there is none. With no `clockOf` at all, the clock is Mexico City's.
   */
  clockOf?: (meter: string, contract: string | undefined) => Clock | undefined;
  /** The id of the meter that a header, a sheet or a cell names, if it is a known one. */
  knownMeter?: (name: string) => string | undefined;
  /** Whether to leave out a meter that is not known. It may throw a `Refusal`. */
  leavesOut?: (name: string, isFileName: boolean) => boolean;
  /** The meter of a file that names none. By default, the file's name without its extensions. */
  defaultMeter?: string;
  /** The length of a meter's readings elsewhere, for a file too short to show it. */
  minutesOf?: (meter: string) => number | undefined;
}

export interface MeterVisitor {
  /**
   * Takes each reading, a meter at a time and in the file's order. `index` counts the rows of data from 0.
   * The object is reused, so copy what must be kept. `row` says more of where it was written, during the call.
   */
  onReading(reading: Reading, index: number, contract: string | undefined, row: WrittenRow): void;
  /** Makes the reading lenient: a bad row comes here, in no set order, and the good ones go on. */
  onRejected?(index: number, reason: string): void;
}

export interface WrittenRow {
  /** The file, the sheet and the row. */
  place(): string;
  /** The offset written with the time, in minutes ahead of UTC, or NaN. */
  offset: number;
}

export interface MeterAccount extends Account {
  /** The rows of data, good and bad. */
  rows: number;
  /** The separator and the decimal mark, where the file's own numbers prove one. */
  dialect?: { separator: string; decimal: DecimalMark };
}

export const DEFAULT_ZONE = 'America/Mexico_City';

const METER_TABLE: TableShape = {
  expected: 'a row that names a time and an energy, such as "start,kwh"',
  scoreHeader: scoreTimeHeader,
};

/** `acero.csv.gz` is `acero`. */
export function stemOf(file: string): string {
  return basename(file).replace(/(\.(csv|tsv|txt|dat|prn|xlsx|xlsm))?(\.gz)?$/i, '');
}

/**
 * Streams a meter file's readings to `visitor`. Repeats and conflicts are the caller's to judge. A fault of
 * the whole file is a `Refusal` even in a lenient reading, and may come late: store nothing until this resolves.
 */
export async function scanMeterFile(
  source: Source,
  options: MeterOptions & MeterContext,
  visitor: MeterVisitor,
): Promise<MeterAccount> {
  const limits = { ...LIMITS, ...options.limits };
  const account: MeterAccount = { understood: [], assumed: [], rows: 0 };
  const faults = new Faults();
  const tables = await findTables(await rereadable(source, limits), {
    shape: METER_TABLE,
    sheet: options.sheet,
    limits,
    account,
  });
  for (const table of tables) {
    try {
      await scanTable(table, { options, visitor, limits, account, faults });
    } catch (error) {
      if (faults.count === 0) throw error;
      faults.absorb(error);
    }
  }
  faults.throwIfAny();
  if (account.rows === 0 && !visitor.onRejected)
    throw new Refusal({ where: nameOf(source), message: 'it has a header and no readings.' });
  return account;
}

interface Scan {
  options: MeterOptions & MeterContext;
  visitor: MeterVisitor;
  limits: Limits;
  account: MeterAccount;
  faults: Faults;
}

async function scanTable(table: Table, scan: Scan): Promise<void> {
  const { options, visitor, limits, account, faults } = scan;
  const isLenient = visitor.onRejected !== undefined;
  const layout = findLayout(table, options, (name) => options.knownMeter?.(name) !== undefined, account);
  const rules = { limits, blanksAreGaps: options.blanks === 'gap', keepsAllRejections: isLenient };
  const staging = await readSettled(table, options, account, async (conventions) => {
    const pass = new Staging(table, layout, conventions, rules);
    await table.scan(pass);
    return pass;
  });
  const firstIndex = account.rows;
  report(table, staging, layout.unread, account);
  const placeOf = (row: number): string => table.placeOf(staging.lines.lineOf(row));
  const reject = (row: number, reason: string): void =>
    visitor.onRejected ? visitor.onRejected(firstIndex + row, reason) : faults.add(placeOf(row), reason);
  for (const { row, reason } of staging.rejections) reject(row, reason);
  faults.absorb(new Refusal([], 'invalid', staging.rejectionsOmitted));
  let current = 0;
  const written: WrittenRow = { place: () => placeOf(current), offset: NaN };
  const reading = (each: Reading, row: number, contract: string | undefined, offset: number): void => {
    current = row;
    written.offset = offset;
    visitor.onReading(each, firstIndex + row, contract, written);
  };
  const sink = { reading, reject, isLenient, minutesOf: options.minutesOf };
  new TableReadings(table, layout, staging, nameSeries(table, staging, scan), options, account, sink).emit();
}

function report(
  table: Table,
  { lines, numbers, blanks, statusCodes }: Staging,
  unread: string[],
  account: MeterAccount,
): void {
  account.rows += lines.count;
  table.report(account, unread);
  const [separator, decimal] = [table.grid.separator, numbers.provenMark];
  if (separator && decimal) account.dialect = { separator, decimal };
  if (blanks > 0) tell(account.assumed, `Left as gaps: ${counted(blanks, 'cell')} with no value.`);
  if (statusCodes > 0)
    tell(
      account.assumed,
      `Taken as real: ${counted(statusCodes, 'row')} with a status that is neither real nor estimated.`,
    );
}

function nameSeries(table: Table, staging: Staging, { options, account }: Scan): NamedSeries[] {
  const all = staging.series.filter(({ timeline }) => timeline.length > 0);
  const names = [...new Set(all.map(({ meter }) => meter ?? ''))];
  const { meter: wanted, knownMeter } = options;
  const chosen =
    wanted && names.length > 1 ? all.filter(({ meter }) => foldName(meter ?? '') === foldName(wanted)) : all;
  if (wanted && names.length > 1) {
    const message = `--meter names ${quote(wanted)}, and the file's meters are ${listed(names.map(quote))}.`;
    if (chosen.length === 0) throw new Refusal({ where: table.where, message });
    tell(account.understood, `Of ${counted(names.length, 'meter')}, only ${quote(wanted)} is read.`);
  }
  return chosen.flatMap((series) => {
    const stated = wanted ?? series.meter ?? knownMeter?.(table.grid.sheet ?? '');
    const { kwh } = series.columns;
    const unstated = options.defaultMeter ?? (kwh.kind === 'unknown' ? kwh.name : stemOf(table.file));
    const name = stated ?? unstated;
    const meter = knownMeter?.(name);
    if (meter === undefined && options.leavesOut?.(name, stated === undefined)) {
      tell(
        account.assumed,
        `Left out ${counted(series.timeline.length, 'row')} of ${quote(name)}, a meter that the contract does not name.`,
      );
      return [];
    }
    return [
      {
        series,
        meter: meter ?? name,
        clock: () => clockOf(meter ?? name, series.contract, table, options, account),
      },
    ];
  });
}

function clockOf(
  meter: string,
  contract: string | undefined,
  table: Table,
  options: MeterOptions & MeterContext,
  account: Account,
): Clock {
  if (!options.timeZone && !options.clockOf) {
    tell(account.assumed, `Times are on the clock of ${DEFAULT_ZONE} (--time-zone if not).`);
    return Clock.of(DEFAULT_ZONE);
  }
  const clock = options.timeZone ? Clock.of(options.timeZone) : options.clockOf?.(meter, contract);
  if (!clock) {
    throw new Refusal({
      where: table.where,
      message: `the clock of ${quote(meter)} is not known. Write its times with their offset, or give --time-zone.`,
    });
  }
  tell(account.understood, `Times are on the clock of ${clock.zone}.`);
  return clock;
}
