import { Refusal } from '@porteo/kernel';
import { message, type NameIn } from '@porteo/messages';
import { MAX_ROWS } from '../grid';
import { HEADER, VERSIONS } from './layouts';
import { RawLine, type RawRecord } from './record';

export type Section = NameIn<'rawSection'>;

/** A RAW file, cut into its records. A record is one line or several. */
export interface RawFile {
  version: number;
  baseMva: number;
  records: Partial<Record<Section, RawLine[][]>>;
  hasSubstations: boolean;
}

interface SectionShape {
  name: Section;
  /** The first version that has it. */
  since?: number;
  /** How many lines a record has, by its first. One if this is not given. */
  lineCount?: (first: RawLine) => number;
  /** What the comment that closes it says, in every file that has such comments. */
  closedAs?: RegExp;
}

/** A multi-terminal line gives how many converters, buses and links follow it. */
export const MULTI_TERMINAL = ['NAME', 'NCONV', 'NDCBS', 'NDCLN', 'MDC'];

const SECTIONS: readonly SectionShape[] = [
  { name: 'bus' },
  { name: 'load', closedAs: /load/i },
  { name: 'fixedShunt', closedAs: /shunt/i },
  { name: 'generator', closedAs: /gen/i },
  { name: 'branch', closedAs: /branch|line/i },
  { name: 'switch', since: 34, closedAs: /switch/i },
  {
    name: 'transformer',
    lineCount: ({ values }) => (Number(values[2] ?? 0) === 0 ? 4 : 5),
    closedAs: /transformer/i,
  },
  { name: 'area' },
  { name: 'twoTerminalDc', lineCount: () => 3 },
  { name: 'vscDc', lineCount: () => 3 },
  { name: 'impedanceCorrection' },
  {
    name: 'multiTerminalDc',
    lineCount: (first) =>
      MULTI_TERMINAL.slice(1, 4).reduce(
        (lines, count) => lines + first.as(MULTI_TERMINAL).number(count, 0),
        1,
      ),
  },
  { name: 'multiSection' },
  { name: 'zone' },
  { name: 'transfer' },
  { name: 'owner' },
  { name: 'facts' },
  { name: 'switchedShunt', closedAs: /shunt/i },
  { name: 'gne' },
  { name: 'inductionMachine', since: 33 },
];

/** Programs that write the format often stop after the switched shunts, with no Q. */
const OPTIONAL: readonly Section[] = ['gne', 'inductionMachine'];

export function readSections(text: string): RawFile {
  const lines = new Lines(text);
  const { version, baseMva } = headerOf(lines.next()!.as(HEADER));
  lines.skipTitles();
  if (version >= 34) lines.skipSolverSettings();

  const file: RawFile = { version, baseMva, records: {}, hasSubstations: false };
  for (const shape of SECTIONS.filter(({ since = 0 }) => version >= since)) {
    if (!readSection(shape, lines, file)) return file;
  }
  const next = lines.next();
  return { ...file, hasSubstations: next !== undefined && !isEnd(next) && !isQuit(next) };
}

function headerOf(header: RawRecord): Pick<RawFile, 'version' | 'baseMva'> {
  const version = Math.trunc(header.number('REV', 0));
  if (version === 0) header.refuse(message('raw-version-missing'));
  if (!VERSIONS.includes(version)) header.refuse(message('raw-version', { version, versions: VERSIONS }));
  if (header.number('IC', 0) !== 0) header.refuse(message('raw-change-case'));
  return { version, baseMva: header.positive('SBASE', 100) };
}

/** False where the data ends with this section. */
function readSection(
  { name: section, lineCount, closedAs }: SectionShape,
  lines: Lines,
  file: RawFile,
): boolean {
  const records: RawLine[][] = (file.records[section] = []);
  const refuseCutShort = (): never => {
    throw new Refusal(message('raw-cut-short', { section }));
  };
  for (;;) {
    const first = lines.next();
    if (!first) return OPTIONAL.includes(section) ? false : refuseCutShort();
    if (isQuit(first)) return false;
    if (isEnd(first)) {
      // A section that is missing would have the next one's records read under the wrong names.
      const closed = /end of(.{1,40}?)data/i.exec(first.comment)?.[1];
      if (closed && closedAs && !closedAs.test(closed))
        first.refuse(message('raw-section-out-of-place', { section, version: file.version }));
      return true;
    }
    const record = [first];
    for (let left = (lineCount?.(first) ?? 1) - 1; left > 0; left--)
      record.push(lines.next() ?? refuseCutShort());
    if (records.push(record) > MAX_ROWS)
      throw new Refusal(message('raw-too-many-records', { section, limit: MAX_ROWS }), 'too-large');
  }
}

/** A later line of an impedance correction table may begin with 0 too, but it has further values. */
function isEnd({ values }: RawLine): boolean {
  return values[0] === '0' && !NUMERIC.test(values[1] ?? '');
}

const NUMERIC = /^[+-]?[\d.]/;

function isQuit({ values }: RawLine): boolean {
  return values.length === 1 && values[0]!.toUpperCase() === 'Q';
}

/** The lines that hold values. `@!` begins a line of column titles. */
class Lines {
  private readonly texts: string[];
  private at = 0;

  constructor(text: string) {
    this.texts = text.split(/\r\n?|\n/);
  }

  next(): RawLine | undefined {
    while (this.at < this.texts.length) {
      const text = this.texts[this.at++]!;
      if (text.trimStart().startsWith('@!')) continue;
      const line = new RawLine(text, this.at);
      if (line.values.length > 0) return line;
    }
    return undefined;
  }

  /** The two lines after the header are free text, and may be blank. */
  skipTitles(): void {
    this.at += 2;
  }

  /** They begin with a word, such as NEWTON. Some programs leave out the whole section, with its closing 0. */
  skipSolverSettings(): void {
    for (let start = this.at, line = this.next(); line && !isEnd(line); start = this.at, line = this.next()) {
      if (/^[a-z]{2}/i.test(line.values[0]!)) continue;
      this.at = start;
      return;
    }
  }
}
