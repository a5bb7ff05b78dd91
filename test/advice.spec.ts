import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCase } from '@porteo/importers';
import { importCase } from '@porteo/ledger';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';
import { answerChecker } from './support/openapi';
import { startService } from './support/service';

const CASE = join(ROOT, 'test/scenarios/stamp');
const RATES = { transmission: '0.18', distribution: '0.1', operation: '0.01', ancillary: '0.006' };
const printed = (...args: string[]) =>
  JSON.parse(porteo([args[0]!, CASE, ...args.slice(1), '--json']).stdout);

let service: Awaited<ReturnType<typeof startService>>;
let base: string;
let faultsIn: ReturnType<typeof answerChecker>;

beforeAll(async () => {
  service = await startService();
  const folder = await readCase(CASE);
  await importCase(service.ledger, folder, 'test');
  base = `/v1/contracts/${folder.file.contract.id}`;
  await service.ledger.billing.closeThrough(folder.file.contract.id, '2025-04', { by: 'test' });
  faultsIn = answerChecker((await service.api.get('/openapi.json')).body);
});

/** The route's answer, which must be as described and store nothing. */
async function asked(route: string, query = '', body?: unknown) {
  const method = body ? 'POST' : 'GET';
  const head = await service.ledger.store.head();
  const answer = await service.api.send(method, `${base}/${route}?${query}`, body);
  expect([answer.status, ...faultsIn(`${method} /v1/contracts/{id}/${route}`, answer)]).toEqual([200]);
  expect(await service.ledger.store.head()).toBe(head);
  return answer.body;
}

test('explain, interpretations and forecast give the same by command and by route', async () => {
  expect((await asked('explain', 'month=2025-06')).payers).toEqual(printed('explain', '--month', '2025-06'));
  expect((await asked('interpretations')).interpretations).toEqual(printed('interpretations'));
  expect(await asked('forecast', 'through=2025-08&gwh=2025-08%3D1&lots=false')).toEqual(
    printed('forecast', '--through', '2025-08', '--gwh', '2025-08=1', '--no-lots'),
  );
});

test('so does the choice of 2026', async () => {
  const flags = Object.entries(RATES).flatMap(([name, rate]) => [`--${name}`, rate]);
  const choice = await asked('market-choice', `${new URLSearchParams(RATES)}&exemptFrom=2028-09-01`);
  expect(choice.months).toHaveLength(2);
  expect(choice).toEqual(printed('market-choice', ...flags, '--exempt-from', '2028-09-01'));
});

test('what-if says that there was nothing to compare, and compares it on the forecast', async () => {
  const patch = {
    amendments: [{ from: '2025-08', terms: { convenio: { rates: { high: { amount: 1 } } } } }],
  };
  const file = join(scratch(), 'patch.json');
  writeFileSync(file, JSON.stringify(patch));
  expect(await asked('what-if', '', patch)).toMatchObject({
    compared: false,
    codedNotes: [{ code: 'what-if-nothing-to-compare' }],
  });
  expect(porteo(['what-if', CASE, '--patch', file, '--json', '--lang', 'es'])).toMatchObject({
    stdout: '[]\n',
    stderr: expect.stringContaining('No se comparó nada'),
  });

  const ahead = await asked('what-if', 'flow=dry&through=2025-08', patch);
  expect(ahead.months).toEqual(['2025-08']);
  expect(+ahead.cost.difference).toBeGreaterThan(0);
  expect(ahead).toEqual(
    printed('what-if', '--patch', file, '--flow', 'dry', '--through', '2025-08', '--full'),
  );
});

test('optimise gives the same by command and by route, and what-if of its patch gives its saving', async () => {
  const result = await asked('optimise', 'levers=shares&through=2025-06', {});
  expect(result).toEqual(printed('optimise', '--levers', 'shares', '--through', '2025-06'));
  expect(Number(result.saving)).toBeGreaterThan(0);
  expect((await asked('what-if', 'through=2025-06', result.patch)).cost.difference).toBe(`-${result.saving}`);
  expect((await service.api.post(`${base}/optimise?budget=51`)).status).toBe(400);
}, 120_000);
