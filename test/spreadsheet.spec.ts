import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Workbook } from 'exceljs';
import iconv from 'iconv-lite';
import { porteo, scratch } from './support/cli';

const MONTHS = 'ene feb mar abr may jun jul ago sept oct nov dic'.split(' ');
const HEADERS: Record<string, string> = {
  meter: 'Medidor',
  start: 'Inicio',
  kwh: 'Energía (kWh)',
  month: 'Mes',
  tariff: 'Tarifa',
  region: 'Región',
  price: 'Precio',
};
const [NUMBER, MONTH, TIME] = [/^\d+(\.\d+)?$/, /^(\d{4})-(\d\d)$/, /^(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d)/];

/** A cell as a Spanish-language spreadsheet shows it. Times lose their offset. */
function shown(cell: string, grouped: boolean) {
  const [month, time] = [MONTH.exec(cell), TIME.exec(cell)];
  if (month) return `${MONTHS[Number(month[2]) - 1]}-${month[1]!.slice(2)}`;
  if (time) return `${time[3]}/${time[2]}/${time[1]} ${time[4]!.replace(/^0/, '')}`;
  if (!NUMBER.test(cell)) return HEADERS[cell] ?? cell;
  const [whole, fraction] = String(Number(cell)).split('.');
  return (
    (grouped && fraction ? whole!.replace(/\B(?=(\d{3})+$)/g, '.') : whole) + (fraction ? `,${fraction}` : '')
  );
}

function stored(cell: string) {
  if (NUMBER.test(cell)) return Number(cell);
  return MONTH.test(cell)
    ? new Date(cell)
    : TIME.test(cell)
      ? new Date(`${cell.slice(0, 16)}Z`)
      : shown(cell, false);
}

const text = (rows: string[][], separator: string, grouped: boolean) =>
  rows.map((row) => `${row.map((cell) => shown(cell, grouped)).join(separator)}\r\n`).join('');

const SAVERS = {
  csv: async (rows: string[][]) => iconv.encode(text(rows, ';', false), 'win1252'),
  txt: async (rows: string[][]) => iconv.encode(text(rows, '\t', true), 'utf16le', { addBOM: true }),
  xlsx: async (rows: string[][]) => {
    const book = new Workbook();
    book.addWorksheet('Hoja1').addRows(rows.map((row) => row.map(stored)));
    return Buffer.from(await book.xlsx.writeBuffer());
  },
};

async function savedAgain(from: string, format: keyof typeof SAVERS) {
  const dir = scratch();
  for (const path of readdirSync(from, { recursive: true }) as string[]) {
    if (statSync(join(from, path)).isDirectory() || path === 'expected.json') continue;
    const bytes = readFileSync(join(from, path));
    const content = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    if (path.endsWith('.yaml'))
      writeFileSync(
        join(dir, path),
        iconv.encode(content.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true }),
      );
    else {
      const rows = content
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(','));
      writeFileSync(join(dir, path.replace(/csv(\.gz)?$/, format)), await SAVERS[format](rows));
    }
  }
  return dir;
}

function settled(dir: string) {
  const { status, stdout, stderr } = porteo(['settle', dir, '--json']);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

test.each([
  ['by-hand', 'csv'],
  ['by-hand', 'xlsx'],
  ['every-clause', 'csv'],
  ['taken-over', 'txt'],
] as const)(
  '%s settles the same after a Spanish-language spreadsheet has saved it as %s',
  async (name, format) => {
    const clean = join(__dirname, 'scenarios', name);
    const statements = settled(clean);
    expect(statements.length).toBeGreaterThan(1);
    expect(settled(await savedAgain(clean, format))).toEqual(statements);
  },
);
