import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csv, zipOf } from '../../libs/importers/src/testing/files';
import { type Api, startService } from '../support/service';
import { BASE, EXAMPLE } from './example';

let api: Api;
beforeAll(async () => {
  ({ api } = await startService());
  await api.put(BASE, readFileSync(join(EXAMPLE, 'contract.yaml'), 'utf8'));
});

const day = (date: string, second: string) => csv(`start,kwh / ${date}T00:00,1 / ${date}T00:15,${second}`);

test('a ZIP is taken file by file, and an index counts the rows of them all', async () => {
  const zip = await zipOf({
    'RC-PI 2026-02.csv': day('2026-02-01', '2'),
    'RC-PI/marzo.csv': day('2026-03-01', 'x'),
  });
  expect((await api.post('/v1/readings', zip)).body).toMatchObject({ accepted: 3, rejected: [{ index: 3 }] });
});

test('a ZIP that unpacks to more than an upload may is refused', async () => {
  const answer = await api.post(
    '/v1/readings',
    await zipOf({ 'RC-PI.csv': Buffer.alloc(65 * 2 ** 20, '\n') }),
  );
  expect([answer.status, answer.body.detail]).toEqual([413, expect.stringContaining('limit of 64 MiB')]);
});

test('a repeated hour on another clock asks for the zone, and stores nothing', async () => {
  const file = csv('start,kwh / 2025-11-02 00:00,1 / 2025-11-02 01:00,2 / 2025-11-02 01:00,3');
  const { status, body } = await api.post('/v1/readings?meter=RC-PI', file);
  expect([status, body.detail]).toEqual([400, expect.stringContaining('?timeZone=America/Tijuana')]);
  expect((await api.post('/v1/readings?meter=RC-PI&timeZone=America/Tijuana', file)).body.accepted).toBe(3);
});
