import { buffer } from 'node:stream/consumers';
import { Workbook } from 'exceljs';
import { ZipFile } from 'yazl';
import { microText } from '@porteo/metering';
import { readMeterFile, standingReadings } from '../meters/meter-file';
import type { MeterContext, MeterOptions } from '../meters/options';

export const upload = (content: string | Buffer, name = 'm.csv') => ({ name, bytes: Buffer.from(content) });

export async function workbook(sheets: Record<string, unknown[][]>, edit?: (book: Workbook) => void) {
  const book = new Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  edit?.(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

export function zipOf(files: Record<string, string | Buffer>) {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files))
    zip.addBuffer(Buffer.from(content), path, { mtime: new Date(2024, 0) });
  zip.end();
  return buffer(zip.outputStream);
}

/** A file from rows that are written on one line, with " / " between them. */
export const csv = (rows: string) => `${rows.replaceAll(' / ', '\n')}\n`;

/** The readings that stand, as `meter start minutes kwh`, then `r…`, `q…` and `E` where they apply. */
export async function linesOf(content: string | Buffer, options: MeterOptions & MeterContext = {}) {
  const { readings, timeText } = await readMeterFile(upload(content), options);
  return readings.meters.flatMap((meter) =>
    Array.from(standingReadings(readings, meter), (reading) =>
      [
        meter,
        timeText(meter, reading.startMs).replace(/:00(?=[+-])/, ''),
        reading.minutes,
        microText(reading.microKwh),
        ...(reading.microKwhReceived >= 0 ? [`r${microText(reading.microKwhReceived)}`] : []),
        ...(reading.microKvarh >= 0 ? [`q${microText(reading.microKvarh)}`] : []),
        ...(reading.kind === 'estimated' ? ['E'] : []),
      ].join(' '),
    ),
  );
}
