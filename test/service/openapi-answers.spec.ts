import { answerChecker } from '../support/openapi';
import { startService } from '../support/service';
import { eventually } from '../support/services';
import { BASE, loadExample, reading } from './example';

// test/faults/requests.spec.ts checks every route on a small contract. This has a bank, findings and a resettlement.
test("the example's answers are what the OpenAPI document describes, field for field", async () => {
  const service = await startService();
  const { api } = service;
  await loadExample(service, '2025-08');
  const document = (await api.get('/openapi.json')).body;
  const faultsIn = answerChecker(document);
  const faults = new Set<string>();
  const values: Record<string, string> = { id: 'rio-claro', month: '2025-01' };
  const ask = async (route: string, query = '', body?: unknown) => {
    const [method, path] = route.split(' ') as [string, string];
    const answer = await api.send(
      method,
      path.replace(/{(\w+)}/g, (_, name) => values[name] ?? 'x') + query,
      body,
    );
    for (const fault of faultsIn(route, answer)) faults.add(fault);
    return answer;
  };

  const corrections = [
    reading({ start: '2025-01-15T12:00:00-06:00', kwh: 1, revision: 9 }),
    { meter: 'none' },
  ];
  await ask('POST /v1/readings', '?dryRun=true', corrections);
  await ask('POST /v1/readings', '', corrections);
  expect((await ask('POST /v1/contracts/{id}/resettle')).body.adjustments).not.toEqual([]);
  await eventually(
    async () => expect((await api.get(`${BASE}/bank`)).body).toMatchObject({ pending: false }),
    60_000,
  );

  const reads = Object.keys(document.paths).filter(
    (path) => document.paths[path].get && !/changes$|\.(pdf|xlsx)$/.test(path),
  );
  let served = 0;
  for (const path of reads)
    for (values.month of path.includes('{month}') ? ['2025-01', '2025-08', '2025-09'] : ['2025-01'])
      if ((await ask(`GET ${path}`)).status === 200) served++;
  expect((await ask('POST /v1/contracts/{id}/optimise', '?levers=shares&through=2025-02')).status).toBe(200);
  expect([...faults]).toEqual([]);
  expect(served).toBeGreaterThan(35);

  const me = await api.get('/v1/me');
  expect(faultsIn('GET /v1/me', { ...me, body: { ...me.body, role: 1, extra: 1 } }).join()).toMatch(
    /extra.*role/,
  );
}, 120_000);
