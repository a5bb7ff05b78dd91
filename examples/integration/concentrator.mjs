// Sends the readings that the service does not have yet. Run it as often as you like, and kill it whenever you like.
//
//   PORTEO_URL=http://127.0.0.1:8080 PORTEO_TOKEN=… node concentrator.mjs FOLDER
//
// The folder stands in for your meters: a METER.csv for each, with hourly `start,kwh` in order, as in examples/starter/readings.
import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { createClient, dataOf } from 'porteo/client';

const BATCH = 500;

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder of readings.');
const porteo = createClient({
  baseUrl: process.env.PORTEO_URL ?? 'http://127.0.0.1:8080',
  token: process.env.PORTEO_TOKEN ?? '',
  onRetry: ({ cause, waitMs }) => console.error(`${cause.message}; again in ${waitMs} ms`),
});

// The service knows how far each meter has come, so this program keeps no state. To send a reading twice is harmless.
const { meters } = await dataOf(porteo.GET('/v1/readings/latest'));

for (const file of (await readdir(folder)).filter((name) => name.endsWith('.csv'))) {
  const meter = basename(file, '.csv');
  const since = meters.find((each) => each.meter === meter)?.lastReading?.slice(0, 16) ?? '';
  const rows = (await readFile(join(folder, file), 'utf8')).trim().split(/\r?\n/).slice(1);
  const readings = rows
    .map((row) => row.split(','))
    .map(([start = '', kwh = '']) => ({ meter, start, minutes: /** @type {const} */ (60), kwh }))
    .filter(({ start }) => start >= since);

  let accepted = 0;
  for (let at = 0; at < readings.length; at += BATCH) {
    const batch = readings.slice(at, at + BATCH);
    const receipt = await dataOf(porteo.POST('/v1/readings', { body: batch }));
    accepted += receipt.accepted;
    // A bad reading spoils no other, and is not sent again once a later one is stored. Somebody must look at it.
    for (const { index, reason } of receipt.rejected) {
      console.error(`${meter} ${batch[index]?.start}: ${reason}`);
      process.exitCode = 1;
    }
  }
  console.log(`${meter}: ${accepted} new readings`);
}
