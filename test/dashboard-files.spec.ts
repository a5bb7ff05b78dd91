import { startService } from './support/service';

test('the page and its assets need no key, and may load nothing from outside', async () => {
  const api = (await startService()).api.as(null);
  const page = await api.get('/');
  expect(page.status).toBe(200);
  expect(page.headers['cache-control']).toBe('no-cache');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none';/);
  expect(page.headers['content-security-policy']).not.toMatch(/unsafe|http|data:|\*/);

  const assets = [...page.body.matchAll(/(?:src|href)="\.(.*?)"/g)].map(([, path]) => path);
  const answers = await Promise.all(assets.map((path) => api.get(path)));
  expect(answers.map(({ headers }) => headers['content-type'].split(';')[0]).sort()).toEqual([
    'image/svg+xml',
    'text/css',
    'text/javascript',
  ]);
  for (const { headers } of answers) expect(headers['cache-control']).toContain('immutable');
  expect((await api.get('/assets/of-another-build.js')).status).toBe(404);
});

test('a process without the role api serves no dashboard', async () => {
  const { api } = await startService({ PORTEO_ROLES: 'ingest' });
  expect(await api.get('/')).toMatchObject({ status: 404, body: { detail: expect.stringContaining('api') } });
});
