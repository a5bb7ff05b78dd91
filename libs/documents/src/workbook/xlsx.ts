import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { escapeXml, XML_DECLARATION } from '../files/xml';
import { shortened } from '../spanish/format';
import { type Cell, letterOf, NUMBER_FORMATS, type Sheet } from './sheet';

// Written here because a month's detail is up to millions of plain numbers, and general
// spreadsheet libraries build an object for each of them.

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAX_CELL_LENGTH = 32_767;
const MAX_ROWS = 1_048_576;
const CHUNK_LENGTH = 1 << 16;

/** The styles are one for each number format, and then these two. */
const FORMATS = Object.keys(NUMBER_FORMATS);
const [HEADER_STYLE, QUOTED_STYLE] = [FORMATS.length, FORMATS.length + 1];
const TEXT_STYLE = FORMATS.indexOf('text');
const FIRST_CUSTOM_FORMAT = 164;

/** Rows are compressed as they are made, so only the finished file is ever held. The same sheets give the same bytes. */
export function xlsxOf(sheets: readonly Sheet[]): Promise<Buffer> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const options = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true, compressionLevel: 1 };
  for (const [path, xml] of Object.entries(partsOf(sheets))) {
    zip.addBuffer(Buffer.from(XML_DECLARATION + xml), path, options);
  }
  sheets.forEach((sheet, index) => {
    const xml = Readable.from(sheetXml(sheet), { objectMode: false });
    xml.on('error', (error) => output.destroy(error));
    zip.addReadStream(xml, `xl/${pathOf(index)}`, options);
  });
  zip.on('error', (error: Error) => output.destroy(error));
  zip.end();
  return buffer(output);
}

function pathOf(index: number): string {
  return `worksheets/sheet${index + 1}.xml`;
}

function partsOf(sheets: readonly Sheet[]): Record<string, string> {
  const each = (xml: (index: number, sheet: Sheet) => string): string =>
    sheets.map((sheet, index) => xml(index, sheet)).join('');
  const type = (path: string, kind: string): string =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const relation = (id: string, kind: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const relations = (xml: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml}</Relationships>`;
  return {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `${type('workbook.xml', 'sheet.main')}${type('styles.xml', 'styles')}${each((i) => type(pathOf(i), 'worksheet'))}</Types>`,
    '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>` +
      each((i, { name }) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`) +
      '</sheets><calcPr fullCalcOnLoad="1"/></workbook>',
    'xl/_rels/workbook.xml.rels': relations(
      each((i) => relation(`rId${i + 1}`, 'worksheet', pathOf(i))) +
        relation(`rId${sheets.length + 1}`, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': stylesXml(),
  };
}

function stylesXml(): string {
  const list = (name: string, items: string[]): string =>
    `<${name} count="${items.length}">${items.join('')}</${name}>`;
  const font = (style: string): string => `<font>${style}<name val="Calibri"/></font>`;
  const plain = 'fontId="0" fillId="0" borderId="0"';
  const custom = Object.values(NUMBER_FORMATS).slice(1);
  return [
    `<styleSheet xmlns="${MAIN}">`,
    list(
      'numFmts',
      custom.map(
        (code, i) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + i}" formatCode="${escapeXml(code)}"/>`,
      ),
    ),
    list('fonts', [font('<sz val="11"/>'), font('<b/><sz val="11"/><color rgb="FFFFFFFF"/>')]),
    list('fills', [
      '<fill><patternFill patternType="none"/></fill>',
      '<fill><patternFill patternType="gray125"/></fill>',
      '<fill><patternFill patternType="solid"><fgColor rgb="FF123B5D"/></patternFill></fill>',
    ]),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', [`<xf numFmtId="0" ${plain}/>`]),
    list('cellXfs', [
      `<xf numFmtId="0" ${plain} xfId="0"/>`,
      ...custom.map(
        (_, i) => `<xf numFmtId="${FIRST_CUSTOM_FORMAT + i}" ${plain} xfId="0" applyNumberFormat="1"/>`,
      ),
      '<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">' +
        '<alignment vertical="center" wrapText="1"/></xf>',
      `<xf numFmtId="0" ${plain} xfId="0" quotePrefix="1"/>`,
    ]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

function* sheetXml({ name, columns, rows, frozenColumns = 0, ownHeaderRows }: Sheet): Generator<string> {
  const letters = columns.map((_, index) => letterOf(index));
  const styles = columns.map(({ format }) => FORMATS.indexOf(format));
  const split =
    frozenColumns > 0 ? `xSplit="${frozenColumns}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  const widths = columns.map(
    ({ width }, i) =>
      `<col min="${i + 1}" max="${i + 1}" width="${width}"${styles[i] === TEXT_STYLE ? ` style="${TEXT_STYLE}"` : ''} customWidth="1"/>`,
  );
  const headers = columns.map(({ header }, i) => textXml(`${letters[i]}1`, header, HEADER_STYLE));
  const frozenRows = ownHeaderRows ?? 1;
  let xml =
    `${XML_DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">` +
    `<pane ${split} ySplit="${frozenRows}" topLeftCell="${letters[frozenColumns]}${frozenRows + 1}" state="frozen"/></sheetView></sheetViews>` +
    `<cols>${widths.join('')}</cols><sheetData>`;
  let number = 0;
  if (!ownHeaderRows) xml += `<row r="${++number}" ht="48" customHeight="1">${headers.join('')}</row>`;
  for (const row of rows) {
    if (number === MAX_ROWS)
      throw new Refusal(message('sheet-too-long', { sheet: name, limit: MAX_ROWS }), 'too-large');
    const at = String(++number);
    xml += `<row r="${at}">`;
    for (let i = 0; i < row.length; i++) xml += cellXml(letters[i]! + at, row[i]!, styles[i]!);
    xml += '</row>';
    if (xml.length < CHUNK_LENGTH) continue;
    yield xml;
    xml = '';
  }
  yield `${xml}</sheetData></worksheet>`;
}

function cellXml(address: string, cell: Cell, style: number): string {
  if (typeof cell === 'number') return `<c r="${address}" s="${style}"><v>${cell}</v></c>`;
  if (cell === null || cell === '') return '';
  if (typeof cell === 'string' && style === TEXT_STYLE) return textXml(address, cell, style);
  // The quoted style keeps text that looks like a formula as text, even after someone edits the cell.
  if (typeof cell === 'string') return textXml(address, cell, /^[=+\-@]/.test(cell) ? QUOTED_STYLE : 0);
  if ('heading' in cell) return textXml(address, cell.heading, HEADER_STYLE);
  return `<c r="${address}" s="${style}"><f>${escapeXml(cell.formula)}</f><v>${cell.result}</v></c>`;
}

function textXml(address: string, text: string, style: number): string {
  const open = `<c r="${address}" s="${style}" t="inlineStr"><is>`;
  if (/^[a-z]{1,99}$/i.test(text)) return `${open}<t>${text}</t></is></c>`;
  // The format reads _x0041_ as "A", unless its first underscore is itself escaped.
  const literal = shortened(text, MAX_CELL_LENGTH).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return `${open}<t xml:space="preserve">${escapeXml(literal)}</t></is></c>`;
}
