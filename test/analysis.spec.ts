import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { spanish } from '@porteo/documents';
import { porteo, scratch } from './support/cli';
import { startService } from './support/service';
import { expectedOf, SCENARIOS } from './support/statements';

const BY_HAND = join(SCENARIOS, 'by-hand');

function fileWith(name: string, content: string | Buffer) {
  const file = join(scratch(), name);
  writeFileSync(file, content);
  return file;
}

/** June as we have it, with CMIN 160 pesos higher and without ADMIN. */
const THEIRS = expectedOf(BY_HAND)[0]
  .lines.filter(({ code }: any) => code !== 'ADMIN')
  .map(({ code, point, amount }: any) => ({
    month: '2025-06',
    code,
    point,
    amount: code === 'CMIN' ? '916000.00' : amount,
  }));
const THEIR_CSV = ['month,code,point,amount', ...THEIRS.map((row: any) => Object.values(row).join())].join(
  '\n',
);
const DIFFERENCES = [
  {
    month: '2025-06',
    code: 'CMIN',
    point: null,
    ours: '915840.00',
    theirs: '916000.00',
    difference: '160.00',
  },
  { month: '2025-06', code: 'ADMIN', point: null, ours: '2120.00', theirs: '0.00', difference: '-2120.00' },
];

const PATCH = 'amendments: [{from: 2025-07, terms: {convenio: {adminChargePerLoad: 600}}}]';
const CHANGED = [
  {
    month: '2025-07',
    code: 'CFAC',
    point: null,
    payer: 'permisionario',
    before: '1000.00',
    after: '1200.00',
  },
];

describe('porteo reconcile', () => {
  test('lists what differs, from a clean table or one saved in Spanish', () => {
    const rows = THEIRS.map(
      ({ code, point, amount }: any) => `jun-25;${code};${point ?? ''};$${amount.replace('.', ',')}`,
    );
    const spanish = Buffer.from(
      ['Estado de cuenta', '', 'Mes;Código;Punto;Importe', ...rows].join('\r\n'),
      'latin1',
    );
    for (const content of [THEIR_CSV, spanish]) {
      const { status, stdout } = porteo(['reconcile', BY_HAND, fileWith('theirs.csv', content), '--json']);
      expect(status).toBe(0);
      expect(JSON.parse(stdout)).toMatchObject(DIFFERENCES);
    }
  });

  test('explains each difference, and drafts the dispute in Spanish', () => {
    const draft = join(scratch(), 'aviso.txt');
    const { stdout } = porteo(['reconcile', BY_HAND, fileWith('theirs.csv', THEIR_CSV), '--draft', draft]);
    expect(stdout).toMatch(/CMIN = m × inflation\[2025-01\] × ETPR[^]*ETPR +21600000/);
    expect(readFileSync(draft, 'utf8')).toMatch(
      /Cláusula Décima Sexta[^]*\$916,000\.00[^]*menor que el nuestro en \$1,960\.00/,
    );
  });

  test('reads our printed titles, skips totals, and only asks about a label that it does not know', () => {
    const rows = THEIRS.map(
      ({ code, point, amount }: any) => `2025-06,${spanish.lineName(code)},${point ?? ''},${amount}`,
    );
    const more = ['Subtotal,,1', 'Subtotal,,2', 'IVA 16 %,,3', 'Gastos varios,,2120'].map(
      (row) => `2025-06,${row}`,
    );
    const table = fileWith('theirs.csv', ['mes,concepto,punto,importe', ...rows, ...more].join('\n'));
    const { stdout, stderr } = porteo(['reconcile', BY_HAND, table]);
    expect(stderr).toContain('"SUBTOTAL", "IVA 16 %" are totals or IVA');
    expect(stdout).toMatch(
      /mayor que el nuestro en \$160\.00[^]*aclarar[^]*«GASTOS VARIOS»[^]*por cotejar[^]*\(ADMIN\)/,
    );
    expect(stdout).not.toMatch(/no prevé|subtotal|conexos|\n2\. /i);
  });

  test.each([
    [`${THEIR_CSV}\n2025-06,CFAC,,1000.00`, 'CFAC in 2025-06 is also in'],
    ['month,code,point,amount\n2025-06,CFAC,,mucho', 'mucho'],
    ['month,code,point,amount\n2024-06,CFAC,,1', 'before the first month'],
    ['month,code,point,amount\n2025-08,CFAC,,1', 'has no reading'],
  ])('refuses what it cannot judge: %#', (content, reason) => {
    expect(porteo(['reconcile', BY_HAND, fileWith('theirs.csv', content)])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(reason),
    });
  });
});

describe('porteo what-if', () => {
  test('gives the lines that change, and the difference for each party', () => {
    const args = ['what-if', BY_HAND, '--patch', fileWith('patch.yaml', PATCH)];
    expect(JSON.parse(porteo([...args, '--json']).stdout)).toEqual(CHANGED);
    expect(porteo(args).stdout).toMatch(/permisionario .* 200\.00\n +suministrador .* -200\.00/);
  });

  test('names the patch that it refuses', () => {
    const patch = fileWith('patch.yaml', PATCH.replace('PerLoad', 'PerLod'));
    expect(porteo(['what-if', BY_HAND, '--patch', patch])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/patch\.yaml.*adminChargePerLod/),
    });
  });
});

describe('porteo verify', () => {
  test('passes on a settled folder, and fails once an invoice is altered in the store', () => {
    const data = scratch();
    porteo(['settle', BY_HAND, '--data', data]);
    expect(porteo(['verify', '--data', data])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('documents: 6; all follow'),
    });

    const db = new Database(join(data, 'events.sqlite'));
    expect(
      db
        .prepare(
          "UPDATE events SET data = replace(data, '915840.00', '915841.00') WHERE data LIKE '%915840.00%'",
        )
        .run().changes,
    ).toBe(1);
    db.close();
    expect(porteo(['verify', '--data', data])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('2025-06 version 1, mismatch'),
    });
  });

  test('refuses a folder without events, and does not make it', () => {
    const data = join(scratch(), 'typo');
    expect(porteo(['verify', '--data', data]).status).toBe(1);
    expect(existsSync(data)).toBe(false);
  });
});

test('the routes give the same answers', async () => {
  const data = scratch();
  porteo(['settle', BY_HAND, '--data', data]);
  const { api } = await startService({ PORTEO_DATA: data });
  const at = '/v1/contracts/by-hand';
  expect((await api.post(`${at}/what-if`, PATCH)).body.lines).toEqual(CHANGED);
  for (const body of [THEIRS, THEIR_CSV]) {
    expect((await api.post(`${at}/reconcile`, body)).body).toMatchObject({
      discrepancies: DIFFERENCES,
      draft: expect.stringContaining('BORRADOR'),
    });
  }
  expect((await api.get(`${at}/verification`)).body).toMatchObject({ months: 2, documents: 6, doubts: [] });
});
