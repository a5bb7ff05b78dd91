import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { readCase } from '@porteo/importers';
import { importCase } from '@porteo/ledger';
import { isKnownCode } from '@porteo/messages';
import { languageAsked } from '../apps/cli/src/lang.options';
import { createProgram } from '../apps/cli/src/program';
import { chooseLanguage } from '../apps/cli/src/terminal/language';
import { englishIn } from '../libs/messages/src/testing/english';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';
import { ADMIN_TOKEN, type Api, startService } from './support/service';

// The command runs here from its source, which is one folder nearer the root than its build.
jest.mock('../apps/cli/src/package-root', () => ({
  PACKAGE_ROOT: jest.requireActual('./support/needs').ROOT,
}));

const METER = 'Mill in Toluca';
const NAME = 'The mill of the river';
const ES = { 'accept-language': 'es-MX,es;q=0.9,en;q=0.8' };
const BASE = '/v1/contracts/my-plant';

const english = (text: string) => englishIn(text.replaceAll(METER, '').replaceAll(NAME, ''));

/** Runs the command in this process, and gives all that it printed, its refusal included. */
async function run(...args: string[]) {
  let printed = '';
  const spies = [process.stdout, process.stderr].map((stream) =>
    jest.spyOn(stream, 'write').mockImplementation((text) => Boolean((printed += String(text)))),
  );
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error: any) {
    if (!error.textIn && error.name !== 'CommanderError') throw error;
    printed += error.textIn?.('es') ?? '';
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
  return printed;
}

const folder = join(scratch(), 'caso');
const data = scratch();

beforeAll(() => {
  chooseLanguage('es');
  cpSync(join(ROOT, 'examples/starter'), folder, { recursive: true });
  const edit = (file: string, change: (text: string) => string) =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), 'utf8')));
  edit('contract.yaml', (text) =>
    text.replace('meter: MY-FACTORY', `meter: ${METER}`).replace('My hydro plant', NAME),
  );
  edit('readings/MY-FACTORY.csv', (text) =>
    text.replace(/^start/, 'meter,start').replace(/^(?=\d)/gm, `${METER},`),
  );
});

describe('the language', () => {
  test.each([
    [['--lang', 'es', 'check'], {}, 'es'],
    [['check', 'x', '--lang=es-MX'], {}, 'es'],
    [['check'], { PORTEO_LANG: 'es' }, 'es'],
    [['check', '--lang', 'en'], { PORTEO_LANG: 'es' }, 'en'],
    [['check', '--lang', 'es'], { PORTEO_LANG: 'fr' }, 'es'],
    [['check', '--', '--lang', 'es'], {}, 'en'],
  ])('of %j with %j is %s', (args, env, language) => expect(languageAsked(args, env)).toBe(language));

  test('reaches the built command, which refuses one that it does not speak', () => {
    expect(porteo(['init', folder, '--lang', 'es'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('ya existe'),
    });
    expect(porteo(['check', folder, '--lang', 'fr'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('en or es'),
    });
    expect(porteo(['check', folder], { PORTEO_LANG: 'fr' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('PORTEO_LANG: "fr"'),
    });
  });
});

describe('the command in Spanish', () => {
  test('describes every command, argument and option', () => {
    const all = (command: Command): Command[] => [command, ...command.commands.flatMap(all)];
    for (const command of all(createProgram())) {
      const help = command.helpInformation();
      expect(help).toMatch(/^Uso: /);
      expect(help).not.toMatch(/Options:|Commands:|Arguments:|\[options\]|default:|choices:/);
      // What users type is English: the commands, and the arguments' names.
      const typed = [
        ...command.commands,
        ...command.registeredArguments,
        command,
        command.parent ?? command,
      ].map((each) => each.name());
      expect(english(help).filter((word) => !typed.includes(word))).toEqual([]);
    }
  });

  test.each([
    ['setle', "no existe el comando 'setle'\n(¿Quiso decir `settle`?)"],
    ['settle', 'falta el argumento <case>'],
    ['settle a b', "sobran argumentos para 'settle'"],
    ['settle a --jsno', "no existe la opción '--jsno'"],
    ['settle a --through', "falta el valor de la opción '--through <month>'"],
    ['settle a --through enero', 'Escriba el mes como 2024-01.'],
    ['what-if a', "falta la opción obligatoria '--patch <file>'"],
    ['deadlines a --ics --json', "la opción '--ics' no puede usarse con la opción '--json'"],
    ['keys create --role jefe', 'Los valores permitidos son'],
  ])('refuses the usage "%s"', async (line, expected) => {
    const printed = await run(...line.split(' '));
    expect(printed).toContain(expected);
    expect(english(printed)).toEqual([]);
  });

  test('takes a case from its check to its backup', async () => {
    const file = (name: string, text: string) => (writeFileSync(join(data, name), text), join(data, name));
    const theirs = file('cfe.csv', 'month,code,point,amount\n2025-01,CFAC,,1.00\n');
    const patch = file(
      'cambio.yaml',
      'amendments:\n  - {from: 2025-01, terms: {loads: {factory: {capacityKw: 1000}}}}\n',
    );
    const backup = join(data, 'respaldo.gz');
    const steps = [
      [['check', folder], 'Se puede liquidar 2025-01'],
      [['check', folder, '--through', '2025-06'], `"${METER}"`],
      [['settle', folder, '--through', '2025-06'], `"${METER}"`],
      [['readings', join(folder, 'readings/MY-FACTORY.csv')], `"${METER}"`],
      [['settle', folder, '--data', data, '--out', join(data, 'salida'), '--formats', 'json,xml'], NAME],
      [['accounts', folder, '--data', data, '--party', 'permisionario'], 'Saldos, pesos con IVA'],
      [['deadlines', folder, '--data', data], 'Vencidos'],
      [['findings', folder, '--data', data], /\S/],
      [['reconcile', folder, theirs, '--draft', join(data, 'borrador.txt')], 'Conceptos que difieren'],
      [['what-if', folder, '--patch', patch], 'Conceptos que cambian'],
      [['verify', '--data', data], 'todo se desprende de los eventos'],
      [['keys', 'create', '--role', 'read', '--name', NAME, '--data', data], 'Se creó'],
      [['keys', 'list', '--data', data], NAME],
      [['backup', backup, '--data', data], 'Se respaldaron'],
      [['restore', backup, '--data', data], 'ya tiene eventos'],
      [['restore', theirs, '--data', scratch()], 'no es un respaldo'],
      [['settle', join(data, 'nada')], 'nada'],
    ] as const;
    for (const [args, expected] of steps) {
      // The table that `readings` prints is for programs, and `loads` is a symbol in the formula of CFAC.
      const printed = (await run(...args)).replace(/^meter,start,.*/m, '').replace(/(× |^ {2})loads\b/gm, '');
      expect(printed).toMatch(expected);
      expect([args[0], ...english(printed)]).toEqual([args[0]]);
    }
  }, 60_000);

  test('words the sentences of --json, and keeps their codes', async () => {
    const { concerns } = JSON.parse(await run('check', folder, '--through', '2025-06', '--json'));
    expect(concerns.length).toBeGreaterThan(0);
    for (const { code, message } of concerns)
      expect([isKnownCode(code), english(message)]).toEqual([true, []]);
  });
});

describe('the service in Spanish', () => {
  let service: Awaited<ReturnType<typeof startService>>;
  let api: Api;

  beforeAll(async () => {
    ({ api } = service = await startService());
    await importCase(service.ledger, await readCase(folder), 'test');
  });

  /** Every sentence of an answer. */
  const sentencesIn = (value: unknown, key = ''): string[] => {
    if (typeof value === 'string')
      return /^(title|detail|message|reasons?|description|assumed|understood)$/.test(key) ? [value] : [];
    if (Array.isArray(value)) return value.flatMap((each) => sentencesIn(each, key));
    return Object.entries(value ?? {}).flatMap(([name, each]) =>
      name === 'params' ? [] : sentencesIn(each, name),
    );
  };

  test.each<[number, string, string, unknown?, object?]>([
    [401, 'GET', '/v1/me', undefined, { authorization: 'Bearer otra' }],
    [404, 'GET', '/v1/nada'],
    [400, 'GET', '/v1/contracts/%zz'],
    [414, 'GET', `/v1/contracts/${'x'.repeat(3000)}`],
    [415, 'POST', '/v1/readings', '[]', { 'content-type': ';' }],
    [404, 'GET', '/v1/contracts/otro'],
    [400, 'POST', `${BASE}/months/enero/close`],
    [400, 'POST', `${BASE}/months/2025-01/close?dryrun=true`],
    [409, 'POST', `${BASE}/months/2025-03/close`],
    [400, 'POST', '/v1/keys', { role: 'jefe', contracts: 'todos' }],
    [400, 'PUT', '/v1/contracts/otro', { system: 'Marte' }],
    [400, 'PUT', '/v1/contracts/otro', 'a: [1'],
    [400, 'POST', '/v1/readings'],
    [400, 'POST', '/v1/readings', 'start,kwh\n2025-02-01T00:00,1\n'],
    [413, 'POST', `${BASE}/entries`, 'x'.repeat(5 * 2 ** 20)],
  ])(
    'refuses with %i, as in English but for the words (%#)',
    async (status, method, url, body = undefined, headers = {}) => {
      const en = await api.send(method, url, body, headers);
      const es = await api.send(method, url, body, { ...headers, ...ES });
      expect([en.status, en.headers['content-language']]).toEqual([status, 'en']);
      expect(es.headers).toMatchObject({ 'content-language': 'es', vary: 'accept-language' });
      expect(es.body).toMatchObject({ status, code: en.body.code, params: en.body.params });
      for (const { code } of [es.body, ...(es.body.faults ?? [])])
        expect(isKnownCode(code) && code !== 'verbatim').toBe(true);
      for (const { where = '', message } of es.body.faults ?? [])
        expect(es.body.detail).toContain(where ? `${where}: ${message}` : message);
      expect(es.body.title).not.toBe(en.body.title);
      expect(es.body.detail).not.toBe(en.body.detail);
      // A fault's place is the name of a field, which is English.
      const places = (es.body.faults ?? []).map(({ where }: { where?: string }) => where);
      expect(
        sentencesIn(es.body)
          .flatMap(english)
          .filter((word) => !places.includes(word)),
      ).toEqual([]);
    },
  );

  test("words a receipt, and leaves the meter's name alone", async () => {
    const reading = { meter: METER, start: '2025-01-01T00:00', minutes: 60, kwh: 1 };
    const sent = [reading, { ...reading, kwh: 'abc' }, { ...reading, meter: 'Pump of the well' }];
    const { body } = await api.post('/v1/readings?contract=my-plant&dryRun=true', sent, ES);
    expect(body.rejected).toMatchObject([
      {
        code: 'reading-conflicts',
        params: { meter: METER },
        reason: expect.stringContaining(`el medidor "${METER}"`),
      },
      { code: 'reading-field-not-valid', reason: '`kwh` es "abc". Indique un número, como 12.5.' },
    ]);
    expect(body.assumed).toEqual([expect.stringContaining('El contrato no nombra a "Pump of the well".')]);
    expect(body.codedAssumed).toMatchObject([{ code: 'upload-of-unnamed-meters' }]);
  });

  test('words the answers that hold sentences', async () => {
    const csv = `meter,start,kwh\n${METER},2025-02-01T00:00,1\n${METER},2025-02-01T01:00,abc\n`;
    await api.post(`${BASE}/months/2025-01/close`);
    for (const { status, body } of [
      await api.post('/v1/readings?dryRun=true', csv, ES),
      await api.post('/v1/reference/tariffs?dryRun=true', readFileSync(join(folder, 'tariffs.csv')), ES),
      await api.get(`${BASE}/months/2025-01/statement`, ES),
      await api.get(`${BASE}/deadlines`, ES),
    ]) {
      expect([status, sentencesIn(body).length > 0]).toEqual([200, true]);
      expect(sentencesIn(body).filter((sentence) => english(sentence).length > 0)).toEqual([]);
    }
  });

  test('answers import in the language of the command', async () => {
    const url = await service.listen();
    const { token } = (await api.post('/v1/keys', { role: 'read' })).body;
    process.env.PORTEO_TOKEN = token;
    expect(await run('import', folder, '--url', url)).toContain('(403): Esto requiere una llave');
    process.env.PORTEO_TOKEN = ADMIN_TOKEN;
    expect(await run('import', folder, '--url', url)).toContain('Se importó my-plant');
  });

  test('describes the header and the codes in OpenAPI', async () => {
    const { paths, components } = (await api.get('/openapi.json')).body;
    expect(paths['/v1/me'].get.parameters).toMatchObject([{ name: 'Accept-Language', in: 'header' }]);
    expect(components.schemas.Problem.required).toEqual(expect.arrayContaining(['code', 'params']));
  });
});
