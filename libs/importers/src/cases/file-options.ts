import { Faults, groupBy, Refusal } from '@porteo/kernel';
import { message, quote } from '@porteo/messages';
import { METER_OPTIONS, type MeterOptions } from '../meters/options';
import { isMap, oneOf, type OptionReaders, parseOptions, TABLE_OPTIONS, type TableOptions } from '../options';
import { CTCP_OPTIONS, type CtcpOptions } from '../prices/ctcp-layout';
import { INDEX_OPTIONS, type IndexOptions } from '../prices/indices';
import { TARIFF_OPTIONS, type TariffOptions } from '../prices/tariffs';
import { type Listing, type TableName, TABLES } from './folder';

interface OptionsByTable {
  readings: MeterOptions;
  tariffs: TariffOptions;
  indices: IndexOptions;
  ctcp: CtcpOptions;
  loads: TableOptions;
}

/** For each kind of table, the files to read with their options. */
export type FilesToRead = { [Name in TableName]: Map<string, OptionsByTable[Name]> };

const READERS: { [Name in TableName]: OptionReaders<OptionsByTable[Name]> } = {
  readings: METER_OPTIONS,
  tariffs: TARIFF_OPTIONS,
  indices: INDEX_OPTIONS,
  ctcp: CTCP_OPTIONS,
  loads: TABLE_OPTIONS,
};

function plain(path: string): string {
  return path
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/^\.\/|\/$/g, '');
}

/** A pattern is a file or a folder, in any case, where `*` stands for any text. */
export function matches(pattern: string, path: string): boolean {
  const [first, ...pieces] = `${plain(pattern)}/`.split('*');
  const target = `${plain(path)}/`;
  let at = target.startsWith(first!) ? first!.length : -1;
  for (const piece of pieces) {
    const found = at < 0 ? -1 : target.indexOf(piece, at);
    at = found < 0 ? -1 : found + piece.length;
  }
  return at >= 0;
}

/** The patterns that match a path, in their order. There may be one for each of thousands of files. */
function matcherOf(patterns: readonly string[]): (path: string) => string[] {
  // Whatever a pattern matches begins with its text up to the first `*`.
  const byStart = groupBy(patterns.entries(), ([, pattern]) => plain(pattern).split('*')[0]!);
  const lengths = [...new Set([...byStart.keys()].map(({ length }) => length))];
  return (path) => {
    const target = `${plain(path)}/`;
    return lengths
      .flatMap((length) => (length <= target.length && byStart.get(target.slice(0, length))) || [])
      .filter(([, pattern]) => matches(pattern, path))
      .sort(([a], [b]) => a - b)
      .map(([, pattern]) => pattern);
  };
}

/** Applies `files.yaml`: a map from patterns to options. A later entry adds to an earlier one, and overrides it. */
export function filesToRead(document: unknown, { tables }: Listing): FilesToRead {
  const entries = document ?? {};
  if (!isMap(entries)) throw new Refusal(message('file-options-not-a-map'));
  const faults = new Faults();
  const paths = TABLES.flatMap((name) => tables[name]);
  const patternsOf = matcherOf(Object.keys(entries));
  const used = new Set(paths.flatMap(patternsOf));
  for (const pattern of Object.keys(entries)) {
    if (!used.has(pattern))
      faults.add(
        quote(pattern),
        message('file-pattern-matches-nothing', { hint: faults.suggestion(pattern, paths) }),
      );
  }
  const optionsFor = <Name extends TableName>(name: Name): Map<string, OptionsByTable[Name]> => {
    type Options = OptionsByTable[Name] & { ignore?: boolean };
    const readers = { ...READERS[name], ignore: oneOf([true, false]) } as OptionReaders<Options>;
    const files = new Map<string, OptionsByTable[Name]>();
    for (const path of tables[name]) {
      const parsed = patternsOf(path).map((pattern) =>
        faults.attempt(() => parseOptions(readers, entries[pattern] ?? {}), quote(pattern)),
      );
      const options = Object.assign({}, ...parsed) as Options;
      if (!options.ignore) files.set(path, options);
    }
    return files;
  };
  const files = {
    readings: optionsFor('readings'),
    tariffs: optionsFor('tariffs'),
    indices: optionsFor('indices'),
    ctcp: optionsFor('ctcp'),
    loads: optionsFor('loads'),
  };
  faults.throwIfAny();
  return files;
}
