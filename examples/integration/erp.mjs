// Books each invoice and adjustment exactly once, however often it is stopped and started.
//
//   PORTEO_URL=http://127.0.0.1:8080 PORTEO_TOKEN=… node erp.mjs BOOKS.json [--follow]
//
// The file stands in for your database. With --follow it goes on waiting for documents.
import { existsSync } from 'node:fs';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { createClient } from 'porteo/client';

const [file, flag] = process.argv.slice(2);
if (!file) throw new Error('Give the file of the books.');
const porteo = createClient({
  baseUrl: process.env.PORTEO_URL ?? 'http://127.0.0.1:8080',
  token: process.env.PORTEO_TOKEN ?? '',
  onRetry: ({ cause, waitMs }) => console.error(`${cause.message}; again in ${waitMs} ms`),
});

/** @type {{ cursor?: string, documents: object[] }} */
const books = existsSync(file) ? JSON.parse(await readFile(file, 'utf8')) : { documents: [] };

const asked = { after: books.cursor, types: ['porteo.invoice.issued', 'porteo.adjustment.issued'] };
for await (const { events, cursor } of flag === '--follow' ? porteo.follow(asked) : porteo.feed(asked)) {
  for (const event of events) {
    // To go on would leave a hole in the books.
    if (event.type === 'porteo.event.unreadable')
      throw new Error(`${event.data.contract}: ${event.data.reason}`);
    if (event.type !== 'porteo.invoice.issued' && event.type !== 'porteo.adjustment.issued') continue;
    // Amounts stay decimal text. An adjustment is signed, and a void comes as one, so the totals add up.
    const { number, month, payer, payee, total, dueDate } = event.data;
    books.documents.push({ number, month, payer, payee, total, dueDate });
    console.log(`${number}  ${month}  ${payer} to ${payee}  ${total}`);
  }
  // The documents and the cursor are saved together or not at all. In a database, that is one transaction.
  await writeFile(`${file}.part`, JSON.stringify({ ...books, cursor }, null, 2), { flush: true });
  await rename(`${file}.part`, file);
}
