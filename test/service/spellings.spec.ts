import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startService } from '../support/service';
import { BASE, EXAMPLE } from './example';

test('terms and notices in another spelling are the same ones', async () => {
  const { api } = await startService();
  const terms = readFileSync(join(EXAMPLE, 'contract.yaml'), 'utf8');
  const typed = terms.replace('system: SIN', 'system: sin').replace(/(\d{4})-(\d\d)-(\d\d)/g, '$1/$2/$3');
  expect((await api.put(BASE, typed)).status).toBe(201);
  expect((await api.get(BASE)).body.terms.system).toBe('SIN');
  expect((await api.put(BASE, terms)).body).toMatchObject({ stored: false });

  const { id } = (await api.post(`${BASE}/notices`, { kind: 'Sale', month: 'mayo 2025', kwh: 1000 })).body;
  const again = await api.post(`${BASE}/notices`, { kind: 'sale', month: '2025-05', kwh: 1000 });
  expect(again.body).toMatchObject({ id, stored: false });
});
