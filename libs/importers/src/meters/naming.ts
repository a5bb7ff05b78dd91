import { basename } from 'node:path';
import { at, Clock, foldName, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, assume, quotedList, understand } from '../account';
import { option } from '../remedies';
import { wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { DEFAULT_ZONE } from '../time/instants';
import { monthNumber } from '../values/dates';
import type { MeterContext, MeterOptions } from './options';
import type { Series } from './series';
import type { NamedSeries } from './table-times';

type Options = MeterOptions & MeterContext;

/** `acero.csv.gz` is `acero`. */
export function stemOf(file: string): string {
  return basename(file).replace(/(\.(csv|tsv|txt|dat|prn|xlsx|xlsm|zip))?(\.gz)?$/i, '');
}

/** In an archive, `acero.csv`, `acero 2024-05.csv` and `acero/mayo.csv` are all acero's. */
export function meterInPath(path: string, isKnown: (name: string) => boolean): string {
  const isMonth = (word: string): boolean => monthNumber(foldName(word)) > 0;
  const undated = (name: string): string =>
    name
      .replace(/(^|[ _-]+)((19|20)\d\d([-_. ]?\d\d){0,2}|(\d\d[-_.]){1,2}20\d\d)(?=$|[ _-])/, '')
      .replace(/(?:^|[ _-]+)(\p{L}+)$/u, (all, word: string) => (isMonth(word) ? '' : all))
      .replace(/^[ _-]+/, '');
  const names = path
    .split('/')
    .map(stemOf)
    .reverse()
    .flatMap((name) => (isKnown(name) ? name : undated(name) || []));
  return names[0] ?? stemOf(path);
}

/** Whether a table is that of a meter, or has it among others: by its file, its sheet, a header or its first rows. */
export function mentions(table: Table, fileMeter: string | undefined, meter: string): boolean {
  const words = (text: string): string => ` ${wordsOf(text).join(' ')} `;
  const names = [table.grid.sheet ?? '', fileMeter ?? '', ...table.header];
  const cells = new Set(table.sample.flat());
  return (
    names.some((name) => words(name).includes(words(meter))) ||
    [...cells].some((cell) => foldName(String(cell)) === foldName(meter))
  );
}

/** Gives each series its meter: the option's, else the one that the table, the sheet or the file names. */
export function nameSeries(
  table: Table,
  staged: Series[],
  options: Options,
  account: Account,
): NamedSeries[] {
  const all = staged.filter(({ timeline }) => timeline.length > 0);
  const isKnown = (name: string | undefined): boolean => options.knownMeter?.(name ?? '') !== undefined;
  // An export that is filed under a known meter often calls it by its serial number.
  const isSerial = (name: string | undefined): boolean =>
    all.length === 1 && !options.meter && !isKnown(name) && isKnown(options.defaultMeter);
  return wantedSeries(table, all, options.meter, account).flatMap((series) => {
    const written = isSerial(series.meter) ? undefined : series.meter;
    if (written !== series.meter)
      assume(account, message('meter-named-by-file', { written: series.meter, meter: options.defaultMeter }));
    if (written && options.meter) checkRenaming(table, written, options, account);
    else if (written) table.refuseGarbled(written);
    const stated = options.meter ?? written ?? options.knownMeter?.(table.grid.sheet ?? '');
    const name = stated ?? options.defaultMeter ?? stemOf(table.fileName);
    const known = options.knownMeter?.(name);
    const { hasCorrections } = series;
    if (
      known === undefined &&
      options.leavesOut?.({
        name,
        isFileName: stated === undefined,
        isAsked: !!options.meter,
        hasCorrections,
      })
    ) {
      assume(account, message('unknown-meter-left-out', { count: series.timeline.length, meter: name }));
      return [];
    }
    const meter = known ?? name;
    let clock: Clock | undefined;
    return [
      { series, meter, clock: () => (clock ??= clockOf(meter, series.contract, table, options, account)) },
    ];
  });
}

/** A file often calls its meter by a serial number. But one known meter's readings are never another's. */
function checkRenaming(
  table: Table,
  written: string,
  { meter, knownMeter }: Options,
  account: Account,
): void {
  const known = knownMeter?.(written);
  if (foldName(written) === foldName(meter!) || (known && known === knownMeter?.(meter!))) return;
  if (known && knownMeter?.(meter!)) {
    const fault = message('file-is-another-meters', { meterOption: option('meter'), meter, written });
    throw new Refusal(at(table.where, fault));
  }
  assume(account, message('only-meter-renamed', { written, meter }));
}

/** The option `meter` renames the only meter of a table, and picks among several. */
function wantedSeries(table: Table, all: Series[], wanted: string | undefined, account: Account): Series[] {
  const names = [...new Set(all.map(({ meter }) => meter ?? ''))];
  if (!wanted || names.length < 2) return all;
  const chosen = all.filter(({ meter }) => foldName(meter ?? '') === foldName(wanted));
  if (chosen.length === 0) {
    const fault = message('meter-not-in-file', {
      meterOption: option('meter'),
      meter: wanted,
      meters: quotedList(names),
    });
    throw new Refusal(at(table.where, fault));
  }
  assume(account, message('one-meter-read', { count: names.length, meter: wanted }));
  return chosen;
}

function clockOf(
  meter: string,
  contract: string | undefined,
  table: Table,
  options: Options,
  account: Account,
): Clock {
  if (!options.timeZone && !options.clockOf) {
    assume(
      account,
      message('meter-clock-assumed', { zone: DEFAULT_ZONE, timeZoneOption: option('timeZone') }),
    );
    return Clock.of(DEFAULT_ZONE);
  }
  const clock = options.timeZone ? Clock.of(options.timeZone) : options.clockOf?.(meter, contract);
  if (!clock) {
    const fault = message('meter-clock-unknown', { meter, timeZoneOption: option('timeZone') });
    throw new Refusal(at(table.where, fault));
  }
  understand(account, message('meter-clock-found', { zone: clock.zone }));
  return clock;
}
