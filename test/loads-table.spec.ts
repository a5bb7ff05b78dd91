import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Workbook } from 'exceljs';
import { parse, stringify } from 'yaml';
import { addAmendment, readCaseContract } from '@porteo/importers';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';
import { type Api, startService } from './support/service';

const BASE = '/v1/contracts/c';
const price = { kind: 'discount', percent: 10 };
const TERMS = {
  id: 'c',
  system: 'SIN',
  timeZone: 'America/Mexico_City',
  normalOperationDate: '2025-01-01',
  firstMonth: '2025-01',
  source: {
    id: 's',
    tariff: 'DIT',
    region: 'Oriente',
    capacityKw: 900,
    adminCharge: { amount: 1, index: 'none' },
  },
  convenio: { kind: 'M1', adminChargePerLoad: 1, losses: 'paid', m: { amount: 1, index: 'none' } },
  bank: { yearStart: '2025-01' },
  socios: { norte: { price }, sur: { price } },
};
const TABLE = `id,socio,tariff,region,capacityKw,priority,selfSupplyShare
007,norte,DIT,Oriente,500,1,0.5
b.1,norte,GDMTH,Oriente,300,2,0.3
c,sur,GDMTH,Oriente,200,3,0.2
`;

function folderWith(table: string, terms = {}) {
  const folder = scratch();
  writeFileSync(join(folder, 'contract.yaml'), `# Ours.\n${stringify({ ...TERMS, ...terms })}`);
  writeFileSync(join(folder, 'loads.csv'), table);
  return folder;
}

describe('in a case folder', () => {
  test("the table is the loads, and fills the socios' lists", async () => {
    const { loads, socios } = (await readCaseContract(folderWith(TABLE))).file.contract.latestTerms;
    expect(loads.map(({ id, capacityKw }) => `${id} ${capacityKw.toString()}`)).toEqual([
      '007 500',
      'b.1 300',
      'c 200',
    ]);
    expect(socios.map((socio) => socio.loads)).toEqual([['007', 'b.1'], ['c']]);
  });

  test.each([
    [TABLE.replace('300,2', '-300,2'), {}, 'loads.csv, row 3, column "capacityKw": '],
    [TABLE.replace('200,3', '200,2'), {}, 'loads.csv, row 4, column "priority": '],
    [
      TABLE.replace('0.2', '0.18'),
      {},
      'loads.csv, column "selfSupplyShare": The selfSupplyShare of the loads add up to 0.98',
    ],
    [TABLE, { loads: {} }, 'contract.yaml, loads: is given here and also in loads.csv'],
    [
      TABLE,
      { socios: { norte: { price }, sur: { price, loads: ['b.1'] } } },
      'loads.csv, row 3, column "socio": ',
    ],
  ])('a fault has its place: %#', async (table, terms, fault) => {
    await expect(readCaseContract(folderWith(table, terms))).rejects.toThrow(fault);
  });

  test('an added amendment keeps the comments, and a code its zeros', async () => {
    const folder = folderWith(TABLE);
    for (const from of ['2025-03', '2025-04'])
      await addAmendment(join(folder, 'contract.yaml'), {
        from,
        terms: { loads: { '007': { name: 'null', rpu: null } } },
      });
    expect((await readCaseContract(folder)).file.contract.latestTerms.loads[0].name).toBe('null');
    expect(readFileSync(join(folder, 'contract.yaml'), 'utf8')).toMatch(/^# Ours\./);
  });

  test('the command makes a new version into one amendment, once', () => {
    const folder = folderWith(TABLE);
    const next = join(scratch(), 'next.csv');
    writeFileSync(next, TABLE.replace('b.1,norte,GDMTH,Oriente,300', 'b.1,sur,GDMTH,Oriente,350'));
    const amend = (...flags: string[]) =>
      porteo(['loads', 'amend', folder, next, '--from', '2025-04', ...flags]).stdout;
    expect(amend('--dry-run')).toMatch(
      /b\.1 +capacityKw +300 +350[^]*b\.1 +norte +sur[^]*nothing was written/,
    );
    expect(amend()).toContain('The amendment loads-file-2025-04-1 was added');
    expect(amend()).toContain('There is nothing to amend.');
    expect(porteo(['loads', 'export', folder, '--month', '2025-04']).stdout).toContain(
      'b.1,,sur,,GDMTH,Oriente,350,2,,0.3',
    );
    expect(existsSync(join(folder, 'contract.yaml~'))).toBe(false);
  });
});

test('a case settles the same from its exported table, and an edit to that is called a correction', () => {
  const [original, folder, data] = [join(ROOT, 'test/scenarios/by-hand'), scratch(), scratch()];
  cpSync(original, folder, { recursive: true });
  const table = join(folder, 'loads.csv');
  const { loads, ...terms } = parse(readFileSync(join(folder, 'contract.yaml'), 'utf8'));
  porteo(['loads', 'export', folder, '--month', terms.firstMonth, '--out', table]);
  writeFileSync(join(folder, 'contract.yaml'), stringify(terms));
  const settled = porteo(['settle', folder, '--json', '--data', data]);
  expect(settled).toMatchObject({
    status: 0,
    stderr: '',
    stdout: porteo(['settle', original, '--json']).stdout,
  });

  const [id] = Object.keys(loads);
  writeFileSync(table, readFileSync(table, 'utf8').replace(`\n${id},`, `\n${id},Renamed `));
  expect(porteo(['settle', folder, '--data', data]).stderr).toMatch(
    /1 field changed.*corrects the terms from the contract's first month/,
  );
});

describe('by the routes', () => {
  const point = { tariff: 'GDMTH', region: 'Oriente', capacityKw: '100.125' };
  const day = Array<number>(24).fill(1.5);
  const loads = {
    '007': {
      ...{
        ...point,
        priority: 1,
        selfSupplyShare: '0.50000000000000000001',
        rpu: '012345678901',
        name: '=1+1',
      },
      distribution: { kind: 'dispersed', fixed: { amount: '1e3', pricesOf: '2024-09' }, lossPercent: 2.1 },
      tax: { rfc: 'aaa010101aaa', name: 'Ñandú, "S.A."', regime: 601, postalCode: '06600' },
    },
    Total: {
      ...point,
      priority: 2,
      selfSupplyShare: '0.49999999999999999999',
      lowVoltageMetering: true,
      name: '-',
    },
    '@c': {
      ...point,
      priority: 3,
      profile: { weekday: day, saturday: day, sunday: day },
      supplyEnd: '2025-05-06',
      name: ' a\nb',
    },
  };
  let api: Api;
  const upload = (table: string | Buffer, query = '') => api.put(`${BASE}/loads?from=2025-04${query}`, table);
  const amendments = async () => (await api.get(`${BASE}/amendments`)).body.amendments;
  beforeEach(async () => {
    ({ api } = await startService());
    const socios = { norte: { price, loads: ['007', 'Total'] }, sur: { price, loads: ['@c'] } };
    expect((await api.put(BASE, { ...TERMS, loads, socios })).body).toMatchObject({ created: true });
  });

  test('an export that is uploaded changes nothing, also once a load has left', async () => {
    for (const format of ['csv', 'xlsx'])
      for (const language of ['en', 'es'])
        for (const month of ['2025-04', '2025-09']) {
          const { bytes } = await api.get(`${BASE}/loads.${format}?month=${month}`, {
            'accept-language': language,
          });
          const { body } = await api.put(`${BASE}/loads?from=${month}`, bytes);
          expect(body).toMatchObject({ stored: false, amendment: null, notes: [] });
        }
  });

  test("users' text stays text", async () => {
    expect((await api.get(`${BASE}/loads.csv`)).body).toContain("007,'=1+1,norte,012345678901");
    const book = await new Workbook().xlsx.load((await api.get(`${BASE}/loads.xlsx`)).bytes as any);
    expect(['A2', 'B2', 'D2', 'G2'].map((at) => book.worksheets[0].getCell(at).value)).toEqual([
      '007',
      '=1+1',
      '012345678901',
      100.125,
    ]);
  });

  test('a new version shows what changed, and becomes one amendment', async () => {
    const table =
      'id,socio,tariff,region,capacityKw,priority\n7,sur,GDMTH,Oriente,90,1\nTotal,norte,GDMTH,Oriente,100.125,2\nd,sur,DIT,Oriente,5,3\n';
    const changes = {
      added: [{ id: 'd', socio: 'sur' }],
      removed: [{ id: '@c' }],
      changed: [{ load: '007', field: 'capacityKw', before: '100.125', after: '90' }],
      moved: [{ load: '007', before: 'norte', after: 'sur' }],
    };
    expect(await upload(table, '&dryRun=true')).toMatchObject({
      status: 200,
      body: { ...changes, stored: false },
    });
    expect(await amendments()).toEqual([]);
    expect(await upload(table)).toMatchObject({ status: 201, body: { ...changes, stored: true } });
    expect(await upload(table)).toMatchObject({ status: 200, body: { stored: false, amendment: null } });
    expect(await amendments()).toHaveLength(1);
    const { terms } = (await api.get(`${BASE}?month=2025-04`)).body;
    expect(terms.loads['007']).toMatchObject({ capacityKw: '90', distribution: { lossPercent: '2.1' } });
    expect([terms.socios.norte.loads, terms.socios.sur.loads]).toEqual([['Total'], ['@c', '007', 'd']]);
  });

  test('a change that was undone can be made again', async () => {
    for (const days of [20, 30, 20])
      expect((await upload(`id,paymentDays\n007,${days}\nTotal,\n@c,10\n`)).status).toBe(201);
    expect((await api.get(`${BASE}?month=2025-04`)).body.terms.loads['007'].paymentDays).toBe('20');
  });

  test('empty cells remove a whole group of fields', async () => {
    const { body } = await upload(
      'id,RFC,Razón social,Régimen fiscal,Código postal\n007,,,,\nTotal,,,,\n@c,,,,\n',
    );
    expect(body.amendment.terms).toEqual({ loads: { '007': { tax: null } } });
  });

  test('a fault names its cell, and nothing is stored', async () => {
    const { status, body } = await upload('id,Prioridad\n007,1\nTotal,1.5\n@c,3\n', '&file=cargas.csv');
    expect([status, body.faults[0].where]).toEqual([400, 'cargas.csv, row 3, column "Prioridad"']);
    expect(await amendments()).toEqual([]);
  });

  test('rounded shares have a note, from a table or an amendment', async () => {
    const noted = { codedNotes: [{ code: 'amended-shares-rounded', params: { total: '0.9999' } }] };
    expect((await upload('id,Participación\n007,33.33%\nTotal,33.33%\n@c,33.33%\n')).body).toMatchObject(
      noted,
    );
    const terms = { loads: { '007': { selfSupplyShare: 0.3334 }, Total: { selfSupplyShare: 0.3332 } } };
    expect((await api.post(`${BASE}/amendments`, { from: '2025-05', terms })).body).toMatchObject(noted);
  });
});
