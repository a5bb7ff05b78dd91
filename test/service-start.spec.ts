import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/needs';
import { spawnService, startService } from './support/service';

const TERMS = readFileSync(join(ROOT, 'examples/rio-claro/contract.yaml'));

test('registers terms, and answers faults with problem documents', async () => {
  const { api } = await startService();
  expect((await api.as(null).put('/v1/contracts/rio-claro', '{')).status).toBe(401);
  expect((await api.as(null).get('/v1/%zz')).status).toBe(401);
  expect((await api.get('/v1/nothing')).body).toMatchObject({ status: 404 });
  expect((await api.put('/v1/contracts/rio-claro', { id: 'rio-claro' })).body).toMatchObject({ status: 400 });
  expect((await api.put('/v1/contracts/rio-claro', TERMS)).body).toMatchObject({ created: true });
  expect((await api.get('/openapi.json')).body.components.schemas.Problem).toBeDefined();
  expect((await api.get('/docs')).status).toBe(200);
});

test('runs as a process, and stops on SIGTERM', async () => {
  const { api, stop } = await spawnService();
  expect((await api.get('/health/ready')).status).toBe(200);
  expect(await stop()).toBe(0);
});
