import { GRANTS, KEY_ROLES } from '@porteo/ledger';
import { porteo, scratch } from '../support/cli';
import { type Api, ADMIN_TOKEN, spawnService, startService } from '../support/service';
import { BASE, loadExample, reading } from './example';

const keyOf = async (api: Api, role: string, contracts?: string[]) =>
  (await api.post('/v1/keys', { role, contracts })).body;

describe('every /v1 route of the OpenAPI document', () => {
  let api: Api;
  let routes: { name: string; method: string; url: string; path: string; operation: any }[];

  beforeAll(async () => {
    const service = await startService();
    api = service.api;
    await loadExample(service, '2025-01');
    await keyOf(api, 'read', ['rio-claro']);
    const { paths } = (await api.as(null).get('/openapi.json')).body;
    routes = Object.entries<any>(paths)
      .filter(([path]) => path.startsWith('/v1'))
      .flatMap(([path, item]) =>
        Object.entries<any>(item).map(([verb, operation]) => {
          const url = path.replace('{id}', 'rio-claro').replace('{month}', '2025-01').replace(/{\w+}/g, 'x');
          return { name: `${verb.toUpperCase()} ${path}`, method: verb.toUpperCase(), url, path, operation };
        }),
      );
    expect(routes.length).toBeGreaterThan(35);
  });

  const call = async (token: string | null, { name, method, url }: (typeof routes)[0], query = '') => {
    const { status, headers, bytes } = await api
      .as(token)
      .send(method, url + query, method === 'GET' ? undefined : '{"not: json');
    return { name, status, type: headers['content-type']?.split(';')[0], text: bytes.toString() };
  };
  const refused = (name: string, status: number) => ({ name, status, type: 'application/problem+json' });

  test('refuses a missing, an unknown and a revoked key before it looks at the body', async () => {
    const revoked = await keyOf(api, 'admin');
    await api.delete(`/v1/keys/${revoked.id}`);
    for (const route of routes) {
      expect(route.operation.security).toEqual([{ bearer: [] }]);
      for (const token of [null, `${ADMIN_TOKEN}x`, revoked.token])
        expect(await call(token, route)).toMatchObject(refused(route.name, 401));
    }
  });

  test('refuses each role that lacks the one it asks for', async () => {
    for (const role of KEY_ROLES) {
      const { token } = await keyOf(api, role);
      const closed = routes.filter(
        ({ operation }) => ![...GRANTS[role], 'any'].includes(operation['x-role']),
      );
      expect(closed.length > 0).toBe(role !== 'admin');
      for (const route of closed) expect(await call(token, route)).toMatchObject(refused(route.name, 403));
    }
    expect(routes.filter(({ operation }) => operation['x-role'] === 'any').map(({ name }) => name)).toEqual([
      'GET /v1/me',
    ]);
  });

  test("refuses another contract's key, or shows it nothing of this one", async () => {
    const { token } = await keyOf(api, 'admin', ['another']);
    for (const route of routes) {
      const { name, path, method, operation } = route;
      expect(await call(token, route, '?contract=rio-claro')).toMatchObject(refused(name, 403));
      if (path.includes('{id}') || operation['x-all-contracts'])
        expect(await call(token, route)).toMatchObject(refused(name, 403));
      else if (method === 'GET' && !operation.responses[200].content['text/event-stream'])
        expect({ name, leaks: (await call(token, route)).text.includes('rio-claro') }).toEqual({
          name,
          leaks: false,
        });
    }
    const other = api.as(token);
    expect(
      (await other.post('/v1/readings', [reading({ contract: 'rio-claro' }), reading()])).body,
    ).toMatchObject({ accepted: 0, rejected: [{ index: 0 }, { index: 1 }] });
    expect((await other.post('/v1/reference/indices', [{ month: '2030-01', ippme: 100 }])).status).toBe(403);
  });

  test('refuses a parameter that it does not know, if it writes', async () => {
    const writes = routes.filter(
      ({ method, operation }) => method !== 'GET' && operation['x-role'] !== 'read',
    );
    for (const { name, method, url } of writes) {
      const { status, body } = await api.send(
        method,
        `${url}?preview=true`,
        name === 'POST /v1/keys'
          ? { role: 'read' }
          : /^POST.*(number}.void|reopen|archive)$/.test(name)
            ? { reason: 'x' }
            : {},
      );
      expect({ name, status, detail: body.detail }).toEqual({
        name,
        status: 400,
        detail: expect.stringContaining('preview'),
      });
    }
  });

  test('refuses a body, if it writes and takes none', async () => {
    const bare = routes.filter(({ method, operation }) => method !== 'GET' && !operation.requestBody);
    expect(bare.length).toBeGreaterThan(6);
    for (const { name, method, url } of bare) {
      const { body } = await api.send(method, url, { dryRun: true });
      expect([name, body.detail]).toEqual([name, expect.stringContaining('takes no body')]);
    }
  });

  test('says what it does and what it answers', () => {
    for (const { name, operation } of routes) {
      const answer = operation.responses[200] ?? operation.responses[201] ?? operation.responses[204];
      expect({ name, summary: typeof operation.summary, answer: typeof answer?.description }).toEqual({
        name,
        summary: 'string',
        answer: 'string',
      });
    }
  });

  test.each(['/v1', '/v1/nothing', '/v1/%zz', `/v1/contracts/${'x'.repeat(3000)}/bank`, '/%761/me'])(
    'and even one that does not exist or is spelt oddly asks for a key first (%#)',
    async (url) => {
      const { status, headers } = await api.as(null).get(url);
      expect([status, headers['www-authenticate']]).toEqual([401, 'Bearer']);
    },
  );

  test('asks for a key before it applies the limit on a body', async () => {
    const body = Buffer.alloc(5 * 2 ** 20, ' ');
    expect((await api.as(null).post(`${BASE}/notices`, body)).status).toBe(401);
    expect((await api.post(`${BASE}/notices`, body)).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining('4 MiB'),
    });
  });
});

describe('keys', () => {
  test('a limited admin makes, sees and revokes only keys within its limit', async () => {
    const { api } = await startService();
    const limited = api.as((await keyOf(api, 'admin', ['a', 'b'])).token);
    expect((await limited.post('/v1/keys', { role: 'read' })).status).toBe(403);
    expect((await limited.post('/v1/keys', { role: 'read', contracts: ['a', 'c'] })).status).toBe(403);
    expect((await limited.post('/v1/keys', { role: 'read', contracts: [] })).status).toBe(400);
    expect((await limited.post('/v1/keys', { role: 'read', contracts: ['a'] })).status).toBe(201);
    expect((await limited.get('/v1/keys')).body.keys.map((key: any) => key.contracts)).toEqual([
      ['a', 'b'],
      ['a'],
    ]);
    expect((await limited.delete(`/v1/keys/${(await api.get('/v1/me')).body.id}`)).status).toBe(404);
  });

  test('only a hash is stored, and events record the key that caused them', async () => {
    const service = await startService();
    const { api, ledger } = service;
    await loadExample(service);
    const { id, token } = (await api.post('/v1/keys', { name: 'Tesorería Sur', role: 'settle' })).body;
    expect(id).toMatch(/^key-tesoreria-sur-[\da-f]{10}$/);
    expect((await api.as(token).get('/v1/me')).body).toMatchObject({
      id,
      may: ['read', 'settle'],
      contracts: null,
    });

    await api.as(token).post(`${BASE}/months/2025-01/close`);
    const { events } = (await api.get('/v1/events')).body;
    expect(new Set(events.map((event: any) => event.causedby))).toEqual(new Set([id]));
    const stored = JSON.stringify(await ledger.store.readAll({ after: '0', categories: ['keys'] }));
    expect([stored.includes(id), stored.includes(token), stored.includes(ADMIN_TOKEN)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('any 32 characters will do as the first key, however a client encodes them', async () => {
    const token = 'contraseña del año: 0123456789 abcdefgh';
    const { api } = await startService({ PORTEO_ADMIN_TOKEN: token });
    for (const sent of [token, Buffer.from(token).toString('latin1')])
      expect((await api.as(sent).get('/v1/me')).status).toBe(200);
  });

  test('a rate limit holds for each key alone', async () => {
    const { api, ledger } = await startService({ PORTEO_RATE_LIMIT: '1' });
    const { token } = await ledger.keys.create({ name: 'other', role: 'read', contracts: null }, 'test');
    const answers = await Promise.all([
      api.get('/v1/me'),
      api.get('/v1/me'),
      api.get('/v1/me'),
      api.as(token).get('/v1/me'),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([200, 429, 429, 200]);
    expect(answers[1]!.headers['retry-after']).toBe('1');
  });

  test('the first start prints an admin key once, and porteo keys acts on a running service', async () => {
    const env = { PORTEO_ADMIN_TOKEN: '', PORTEO_DATA: scratch() };
    const first = await spawnService(env);
    const token = /porteo_\S+/.exec(first.output.stdout)![0];
    const { id } = (await first.api.as(token).get('/v1/me')).body;
    await first.stop();
    expect(first.output.stderr).not.toContain(token);

    const { api, output } = await spawnService(env);
    expect(output.stdout).not.toContain('porteo_');
    expect((await api.as(token).get('/v1/me')).status).toBe(200);
    const made = porteo(['keys', 'create', '--role', 'admin', '--name', 'spare'], env).stdout.trim();
    expect(porteo(['keys', 'revoke', id], env).status).toBe(0);
    expect((await api.as(made).get('/v1/keys')).status).toBe(200);
    expect((await api.as(token).get('/v1/me')).status).toBe(401);
    expect(porteo(['keys', 'list'], env).stdout).toMatch(/key-spare-\w+ +spare +admin +all +\S+ +no/);
    expect(porteo(['keys', 'list', '--data', scratch()])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('holds no events'),
    });
  });
});
