import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { detailCsv, type DetailFilter } from '@porteo/documents';
import type { Month } from '@porteo/kernel';
import { say } from '../../terminal/language';
import { save } from '../save';
import { printFromBooks } from './open-books';

export interface DetailFlags extends DetailFilter {
  month: Month;
  data?: string;
  out?: string;
}

/** Streamed, since that of thousands of loads is gigabytes. */
export function detail(path: string, { month, data, out, load, socio }: DetailFlags): Promise<void> {
  return printFromBooks(path, { data, through: month }, async ({ statements }, id) => {
    const [statement, flows] = [await statements.billed(id, month), await statements.flows(id, month)];
    const rows = Readable.from(detailCsv({ statement, flows }, { load, socio }), { objectMode: false });
    if (out === undefined) await pipeline(rows, process.stdout, { end: false });
    else await save(out, /\.gz$/i.test(out) ? rows.pipe(createGzip({ level: 1, chunkSize: 1 << 16 })) : rows);
    return out === undefined ? '' : `${say('detail-written', { file: out })}\n`;
  });
}
