import { posix } from 'node:path';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Limits, tooLarge } from '../limits';
import { type Cell, collectHead, type Grid, type NumberedRow, type RowVisitor } from './grid';
import {
  columnOf,
  numberCell,
  type NumberStyle,
  styleOf,
  textCell,
  UNIX_EPOCH_SERIAL,
} from './workbook-cells';
import { type Attributes, damaged, XmlArchive, type XmlVisitor } from './xml-archive';

// exceljs reads a whole workbook into memory, or spools it to temporary files with no bound on what it
// unpacks. Only cell values are needed here, so the parts are streamed through a SAX parser.

const WORKBOOK = 'xl/workbook.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const MAX_INDEX_BYTES = 32 * 2 ** 20;
const MAX_SHEETS = 500;

interface Workbook {
  name: string;
  limits: Limits;
  strings: string[];
  styles: NumberStyle[];
  epochSerial: number;
}

export interface Sheet extends Grid {
  sheet: string;
  hidden: boolean;
}

export async function workbookSheets(name: string, bytes: Buffer, limits: Limits): Promise<Sheet[]> {
  const archive = await XmlArchive.open(name, bytes, limits);
  if (!archive.has(WORKBOOK)) {
    const fault = message('file-is-other-zip');
    throw new Refusal(at(name, fault));
  }
  const relations = await elementsOf(archive, RELATIONS, 'Relationship');
  const [properties] = await elementsOf(archive, WORKBOOK, 'workbookPr');
  const partOf = (type: string, id?: string): string | undefined => {
    const target = relations.find(({ Type, Id }) => Type?.endsWith(type) && (!id || Id === id))?.Target;
    return target && posix.resolve('/xl', target).slice(1);
  };
  const workbook: Workbook = {
    name,
    limits,
    strings: await sharedStrings(archive, partOf('/sharedStrings'), limits),
    styles: await cellStyles(archive, partOf('/styles')),
    epochSerial: UNIX_EPOCH_SERIAL[/^(1|true)$/.test(properties?.date1904 ?? '') ? 1904 : 1900],
  };
  const entries = await elementsOf(archive, WORKBOOK, 'sheet');
  if (entries.length > MAX_SHEETS)
    throw tooLarge(name, message('workbook-too-many-sheets', { limit: MAX_SHEETS }));
  const sheets: Sheet[] = [];
  for (const entry of entries) {
    const part = partOf('/worksheet', Object.entries(entry).find(([key]) => key.endsWith(':id'))?.[1]);
    if (!part) continue;
    const scan = (visit: RowVisitor): Promise<void> => archive.read(part, new SheetReader(workbook, visit));
    const head: NumberedRow[] = [];
    await scan(collectHead(head));
    const hidden = /hidden/i.test(entry.state ?? '');
    sheets.push({ sheet: entry.name ?? '', hidden, head, scan, describe: () => message('format-workbook') });
  }
  return sheets;
}

async function elementsOf(archive: XmlArchive, part: string, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  const open = (tag: string, attributes: Attributes): unknown => tag === wanted && found.push(attributes);
  await archive.read(part, { open }, MAX_INDEX_BYTES);
  return found;
}

async function sharedStrings(
  archive: XmlArchive,
  part: string | undefined,
  limits: Limits,
): Promise<string[]> {
  const strings: string[] = [];
  let pieces: string[] = [];
  const close = (tag: string, text: string): void => {
    if (tag === 't') pieces.push(text);
    else if (tag === 'rPh') pieces.pop();
    else if (tag === 'si') {
      strings.push(textCell(pieces.join('')));
      pieces = [];
    }
  };
  if (part && archive.has(part)) await archive.read(part, { close }, limits.workbookTextBytes);
  return strings;
}

async function cellStyles(archive: XmlArchive, part: string | undefined): Promise<NumberStyle[]> {
  const codes = new Map<string | undefined, string | undefined>();
  const styles: NumberStyle[] = [];
  let inCellFormats = false;
  const open = (tag: string, { numFmtId, formatCode }: Attributes): void => {
    if (tag === 'numFmt') codes.set(numFmtId, formatCode);
    else if (tag === 'cellXfs') inCellFormats = true;
    else if (tag === 'xf' && inCellFormats) styles.push(styleOf(Number(numFmtId), codes.get(numFmtId)));
  };
  const close = (tag: string): void => void (inCellFormats &&= tag !== 'cellXfs');
  if (part) await archive.read(part, { open, close }, MAX_INDEX_BYTES);
  return styles;
}

class SheetReader implements XmlVisitor {
  private cells: Cell[] = [];
  private line = 0;
  private rows = 0;
  private column = -1;
  private cell: Attributes = {};
  private stored = '';
  private isFormula = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly visit: RowVisitor,
  ) {}

  open(tag: string, attributes: Attributes): void {
    if (tag === 'c') {
      this.cell = attributes;
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      this.stored = '';
      this.isFormula = false;
    } else if (tag === 'row') {
      const { name, limits } = this.workbook;
      if (++this.rows > limits.rows)
        throw tooLarge(name, message('table-too-many-rows', { limit: limits.rows }));
      this.line = Number(attributes.r) || this.line + 1;
      this.cells = [];
      this.column = -1;
    }
  }

  close(tag: string, text: string): boolean | void {
    if (tag === 'v' || tag === 't') this.stored += text;
    else if (tag === 'f') this.isFormula = true;
    else if (tag === 'c') this.place(this.value());
    else if (tag === 'row') return this.visit(this.cells, this.line);
  }

  private value(): Cell {
    const { stored, workbook } = this;
    const { t: type = 'n', s: style } = this.cell;
    if (stored === '') return this.isFormula && type !== 'str' ? '#formula never calculated' : '';
    if (type === 'n')
      return numberCell(stored, workbook.styles[Number(style ?? 0)] ?? 'plain', workbook.epochSerial);
    if (type === 'b') return String(stored === '1');
    // A stored date is a wall time, whatever zone its writer appended.
    if (type === 'd') return stored.replace(/Z$/, '');
    const text = type === 's' ? workbook.strings[Number(stored)] : textCell(stored);
    if (text === undefined) throw damaged(workbook.name);
    return text;
  }

  private place(value: Cell): void {
    if (value === '') return;
    const { name, limits } = this.workbook;
    if (this.column < this.cells.length) throw damaged(name);
    if (this.column >= limits.columns)
      throw tooLarge(name, message('table-too-many-columns', { limit: limits.columns }));
    while (this.cells.length < this.column) this.cells.push('');
    this.cells.push(value);
  }
}
