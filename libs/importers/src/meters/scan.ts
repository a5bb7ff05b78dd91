import { Faults, type Where } from '@porteo/kernel';
import { type Coded, message, type Message, sentenceList, withSentence } from '@porteo/messages';
import {
  type Account,
  Ambiguity,
  assume,
  emptyAccount,
  identityOf,
  quotedList,
  shortList,
  understand,
} from '../account';
import { Archive } from '../files/archive';
import { nameOf, rereadable, type Source } from '../files/source';
import { LIMITS, type Limits, tooLarge } from '../limits';
import { option, spelledFor, withRemediesFor } from '../remedies';
import { findTables, type TableShape } from '../tables/find-tables';
import { quotedName, type Table } from '../tables/table';
import { scoreTimeHeader } from '../time/stamp-columns';
import { readSettled } from '../values/conventions';
import type { DecimalMark } from '../values/numbers';
import { unfoldHours } from './hour-columns';
import { findLayout, type Layout } from './layout';
import { mentions, meterInPath, nameSeries } from './naming';
import { supplyHeader } from './no-header';
import type { MeterContext, MeterOptions } from './options';
import type { Reject } from './row-faults';
import { SeriesReadings } from './series-readings';
import { Staging } from './staging';
import { TableTimes } from './table-times';
import { UNITS } from './units';
import type { MeterVisitor, RowInFile } from './visitor';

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

/** Nothing in a table without a header says what its numbers are, so it is read only once an option does. */
function shapeFor(where: Where, { kwh, unit }: MeterOptions): TableShape {
  return {
    expected: message('meter-header-like'),
    scoreHeader: scoreTimeHeader,
    rearrange: unfoldHours,
    supplyHeader(grid) {
      const headed = supplyHeader(grid);
      if (headed && (unit ?? kwh)) return headed;
      // A workbook's other sheets may be its tables.
      if (!headed || grid.sheet !== undefined) return undefined;
      const fault = message('meter-header-not-found', {
        kwhExample: option('kwh', '2'),
        unitExample: option('unit', 'kWh'),
      });
      throw new Ambiguity(where, fault, 'unit', UNITS);
    },
  };
}

/**
 * Streams a meter file's readings to `visitor`. Repeats and conflicts are the caller's to judge. A fault of the
 * whole file is a `Refusal` even in a lenient reading, and may come late: store nothing until this resolves.
 */
export function scanMeterFile(
  source: Source,
  options: MeterOptions & MeterContext,
  visitor: MeterVisitor,
): Promise<MeterAccount> {
  return withRemediesFor(options.optionsIn, scanSource(source, options, visitor));
}

async function scanSource(
  file: Source,
  options: Scan['options'],
  visitor: MeterVisitor,
): Promise<MeterAccount> {
  const limits = { ...LIMITS, ...options.limits };
  const account: MeterAccount = { ...emptyAccount(), rows: 0 };
  const scan = { options, visitor, limits, account, faults: new Faults() };
  const source = await rereadable(file, limits);
  const archive = await Archive.open(source, limits);
  if (archive) await scanArchive(archive, nameOf(source), scan);
  else {
    const tables = await tablesOf(source, scan);
    const { meter } = options;
    const picksMeter =
      !!meter && tables.length > 1 && tables.some((table) => mentions(table, undefined, meter));
    await scanTables(tables, picksMeter, scan);
  }
  scan.faults.throwIfAny();
  return account;
}

function tablesOf(source: Source, { options, limits, account }: Scan): Promise<Table[]> {
  return findTables(source, {
    shape: shapeFor(nameOf(source), options),
    sheet: options.sheet,
    limits,
    account,
  });
}

/** Each file of an archive is read as if it came alone, with the same options. */
async function scanArchive(archive: Archive, name: string, scan: Scan): Promise<void> {
  const { options, account } = scan;
  const scanOf = (path: string): Scan => {
    const isKnown = (meter: string): boolean => options.knownMeter?.(meter) !== undefined;
    const defaultMeter = meterInPath(`${name}/${path}`, isKnown);
    return {
      ...scan,
      options: { ...options, defaultMeter },
      account: { ...account, ...sentenceList('assumed', []) },
    };
  };
  let picksMeter = false;
  for (const path of options.meter && archive.tables.length > 1 ? archive.tables : []) {
    const each = scanOf(path);
    const tables = await tablesOf(await archive.read(path), each);
    picksMeter = tables.some((table) => mentions(table, each.options.defaultMeter, options.meter!));
    if (picksMeter) break;
  }
  const filesByNote = new Map<string, { note: Coded; paths: string[] }>();
  for (const path of archive.tables) {
    const each = scanOf(path);
    await keepingFaults(scan, async () =>
      scanTables(await tablesOf(await archive.read(path), each), picksMeter, each),
    );
    account.rows = each.account.rows;
    for (const note of each.account.codedAssumed) {
      const paths = filesByNote.get(identityOf(note))?.paths ?? [];
      paths.push(path);
      filesByNote.set(identityOf(note), { note, paths });
    }
  }
  understand(account, message('archive-holds', { files: quotedList(archive.tables) }));
  for (const { note, paths } of filesByNote.values())
    assume(
      account,
      paths.length === archive.tables.length
        ? withSentence(note)
        : message('note-on-file', { file: shortList(paths), note }),
    );
  if (archive.others.length > 0)
    assume(account, message('archive-files-not-read', { files: quotedList(archive.others) }));
}

/** `picksMeter`: some table is for the meter that was asked for, so one that does not mention it is another's. */
async function scanTables(tables: Table[], picksMeter: boolean, scan: Scan): Promise<void> {
  const { meter, defaultMeter } = scan.options;
  for (const table of tables) {
    if (!picksMeter || mentions(table, defaultMeter, meter!))
      await keepingFaults(scan, () => scanTable(table, scan));
    else if (table.grid.sheet === undefined) assume(scan.account, message('file-of-other-meter', { meter }));
    else assume(scan.account, message('sheet-of-other-meter', { sheet: table.grid.sheet, meter }));
  }
}

/** A refusal that comes after some bad rows is reported with them. */
async function keepingFaults({ faults }: Scan, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (faults.count === 0) throw error;
    faults.absorb(error);
  }
}

/** It keeps only the rows' numbers, and so not the table's values. */
function rowFinder(
  { fileName, grid: { sheet } }: Table,
  { lines }: Staging,
  firstIndex: number,
): (index: number) => RowInFile {
  return (index) => ({
    file: fileName,
    ...(sheet !== undefined && { sheet }),
    row: lines.lineOf(index - firstIndex),
  });
}

async function scanTable(table: Table, { options, visitor, limits, account, faults }: Scan): Promise<void> {
  const layout = await findLayout(
    table,
    options,
    (name) => options.knownMeter?.(name) !== undefined,
    account,
  );
  const rules = { limits, blanksAreGaps: options.blanks === 'gap', keepsAllRejections: !!visitor.onRejected };
  const customaryDecimal = options.decimalOf?.(table.grid.separator);
  const staging = await readSettled(table, { ...options, customaryDecimal }, account, async (conventions) => {
    const pass = new Staging(table, layout, conventions, rules);
    await table.scan(pass);
    return pass;
  });
  staging.finish();
  const firstIndex = account.rows;
  report(table, staging, layout, account);
  if (account.rows > limits.rows)
    throw tooLarge(table.file, message('table-too-many-rows', { limit: limits.rows }));
  visitor.onTable?.(firstIndex, rowFinder(table, staging, firstIndex));
  const reject: Reject = (row, reason) => {
    if (!visitor.onRejected) return staging.faults.add(row, reason);
    const fault = spelledFor(options.optionsIn, reason);
    visitor.onRejected(firstIndex + row, fault.message, fault);
  };
  for (const { row, reason } of staging.rejections) reject(row, reason);
  try {
    const meters = nameSeries(table, staging.series, options, account);
    const staged = { table, layout, staging, meters, options, account };
    const times = new TableTimes(staged);
    for (const named of meters)
      new SeriesReadings(named, staged, times, { visitor, firstIndex, reject }).give();
  } finally {
    staging.faults.addTo(
      faults,
      (line) => table.placeOf(line),
      (row) => staging.lines.lineOf(row),
    );
  }
}

function report(table: Table, staging: Staging, layout: Layout, account: MeterAccount): void {
  const { lines, numbers, blanks, invalidRows, statusCodes } = staging;
  account.rows += lines.count;
  const remarks = layout.flags
    .filter(({ isRemark, hasMarked }) => isRemark && hasMarked)
    .map(({ column }) => column);
  const nameOfColumn = (column: number): string | Message =>
    table.header[column] || message('untitled-column', { number: column + 1 });
  const unread = layout.unread.filter(
    (column) =>
      !remarks.includes(column) && (table.header[column] !== '' || table.sampleOf(column).length > 0),
  );
  table.report(account, unread.map(nameOfColumn));
  const [separator, decimal] = [table.grid.separator, numbers.provenMark];
  if (separator && decimal) account.dialect = { separator, decimal };
  for (const column of remarks)
    assume(account, message('remarks-mark-rows', { column: quotedName(nameOfColumn(column)) }));
  if (blanks > 0) assume(account, message('gaps-of-blank-cells', { count: blanks }));
  if (invalidRows > 0) assume(account, message('gaps-of-invalid-rows', { count: invalidRows }));
  if (statusCodes > 0) {
    assume(account, message('status-taken-as-real', { count: statusCodes }));
  }
  for (const { meter, timeline, columns } of layout.rowChannels ? staging.series : []) {
    if (timeline.length === 0 && meter !== undefined)
      assume(account, message('meter-lacks-channel', { meter, channel: columns.kwh.header }));
  }
}
