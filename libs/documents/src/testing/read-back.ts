import { Workbook } from 'exceljs';
import { SaxesParser } from 'saxes';

/** Each page's text, in the order in which it was drawn. */
export async function pdfPages(pdf: Buffer): Promise<string[]> {
  process.env.PDF2JSON_DISABLE_LOGS = '1';
  const { default: PDFParser } = await import('pdf2json');
  return new Promise((resolve, reject) => {
    const parser = new PDFParser();
    parser.on('pdfParser_dataError', reject);
    parser.on('pdfParser_dataReady', ({ Pages }) =>
      resolve(Pages.map(({ Texts }) => Texts.map(({ R }) => decodeURIComponent(R[0]!.T)).join(' '))),
    );
    // The parser reads the whole of a pooled buffer's memory, so it gets memory of its own.
    parser.parseBuffer(Buffer.from(new Uint8Array(pdf).buffer), 0);
  });
}

export async function pdfText(pdf: Buffer) {
  return (await pdfPages(pdf)).join('\n');
}

export async function readWorkbook(xlsx: Buffer) {
  const workbook = await new Workbook().xlsx.load(xlsx as any);
  /** A sheet's rows by their headers, with each formula's cached result. */
  const rows = (name: string) => {
    const [headers, ...body] = workbook.getWorksheet(name)!.getSheetValues().slice(1) as any[][];
    const plain = (value: any) => (value?.formula ? (value.result ?? 0) : value);
    return Array.from(body, (row) =>
      Object.fromEntries(headers!.slice(1).map((header, i) => [header, plain(row?.[i + 1])])),
    );
  };
  return { workbook, rows };
}

export interface XmlNode {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
}

/** The root element, with names that have no prefix. It throws where the XML is not well formed. */
export function readXml(xml: string): XmlNode {
  const open: XmlNode[] = [{ name: '', attributes: {}, children: [] }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const node = { name: name.replace(/.*:/, ''), attributes: { ...attributes }, children: [] };
    open.at(-1)!.children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0]!.children[0]!;
}

/** The attributes of every element of that name, at any depth. */
export function allOf(node: XmlNode, name: string): Record<string, string>[] {
  return node.children.flatMap((child) => [
    ...(child.name === name ? [child.attributes] : []),
    ...allOf(child, name),
  ]);
}

/** Works a cell out from the cells that it names, ignoring cached results. It knows what the lines' formulas use. */
export function calculate(workbook: Workbook, sheet: string, address: string): number {
  const value = workbook.getWorksheet(sheet)!.getCell(address).value as any;
  if (!value?.formula) return value ?? 0;
  const range = (name: string, letter: string, from: number, to: number) =>
    Array.from({ length: to - from + 1 }, (_, i) => calculate(workbook, name, letter + (from + i)));
  const scope = {
    ABS: Math.abs,
    MIN: Math.min,
    MAX: Math.max,
    SQRT: Math.sqrt,
    ROUNDUP: Math.ceil,
    ROUND: (x: number, places: number) => Number(x.toFixed(places)),
    SUM: (a: number[]) => a.reduce((total, x) => total + x),
    SUMPRODUCT: (a: number[], b: number[]) => a.reduce((total, x, i) => total + x * b[i]!, 0),
  };
  const script = (value.formula as string)
    .replace(/(\w+)!\$(\w)\$(\d+):\$\w\$(\d+)/g, (_, name, letter, from, to) =>
      JSON.stringify(range(name, letter, +from, +to)),
    )
    .replace(/(?:(\w+)!)?([A-Z]\d+)/g, (_, name = sheet, cell) => `(${calculate(workbook, name, cell)})`);
  return new Function(...Object.keys(scope), `return ${script}`)(...Object.values(scope));
}
