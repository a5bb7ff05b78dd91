import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { moneyText } from '../libs/documents/src/spanish/format';
import { pdfText, readWorkbook, readXml } from '../libs/documents/src/testing/read-back';
import { copyOfByHand } from './support/by-hand';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';

const CASE = join(ROOT, 'test/scenarios/by-hand');
const JUNE = ['--through', '2025-06'];

test('--out writes documents whose totals are those of the events, also after a correction', async () => {
  const [folder, data, out] = [scratch(), scratch(), scratch()];
  cpSync(CASE, folder, { recursive: true });
  const first = porteo(['settle', folder, ...JUNE, '--data', data, '--out', out]);
  expect(first.status).toBe(0);
  expect(first.stderr).toMatch(/neither seals nor stamps[^]*Add tax\.suministrador/);

  const amendment = '{from: 2025-06, terms: {convenio: {adminChargePerLoad: 400}}}';
  appendFileSync(join(folder, 'contract.yaml'), `\namendments: [${amendment}]\n`);
  const [june] = JSON.parse(
    porteo(['settle', folder, ...JUNE, '--data', data, '--out', out, '--json']).stdout,
  );
  expect(june.adjustments).toMatchObject([{ total: '-232.00' }]);

  const read = (name: string) => readFileSync(join(out, '2025-06', name));
  expect(await pdfText(read('by-hand-2025-06.pdf'))).toContain('Cerrado, versión 1');
  const pdf = await pdfText(read('by-hand-2025-06-v2.pdf'));
  const sheet = (await readWorkbook(read('by-hand-2025-06-v2.xlsx'))).rows('Documentos');
  const csv = readFileSync(join(out, 'documents.csv'), 'utf8').split('\r\n');
  for (const { number, total } of [...june.invoices, ...june.adjustments]) {
    const { Total, TipoDeComprobante } = readXml(read(`${number}.xml`).toString()).attributes;
    expect(`${TipoDeComprobante === 'E' ? '-' : ''}${Total}`).toBe(total);
    expect(pdf.slice(pdf.indexOf(number)).match(/−?\$[\d,.]+/)![0]).toBe(moneyText(total));
    expect(sheet.find((row) => row.Número === number)!.Total).toBe(Number(total));
    expect(csv.find((row) => row.startsWith(number))).toContain(`,${total},`);
  }
});

test("a credit is ready to stamp once the tax data and its invoice's UUID are given", () => {
  const [folder, data, out] = [scratch(), scratch(), scratch()];
  cpSync(CASE, folder, { recursive: true });
  expect(porteo(['settle', folder, ...JUNE, '--data', data]).status).toBe(0);

  const uuid = '6F1C2A9E-0B7D-4C3E-9A55-1D2E3F4A5B6C';
  const party = '{rfc: AAA010101AAA, name: EMPRESA, regime: 601, postalCode: 06600}';
  appendFileSync(
    join(folder, 'contract.yaml'),
    `\ntax: {permisionario: ${party}, suministrador: ${party}}` +
      '\namendments: [{from: 2025-06, terms: {convenio: {adminChargePerLoad: 400}}}]\n',
  );
  writeFileSync(
    join(folder, 'accounts.yaml'),
    `- {kind: fiscal-uuid, month: 2025-06, payer: permisionario, uuid: ${uuid}}`,
  );
  const { stdout } = porteo([
    'settle',
    folder,
    ...JUNE,
    '--data',
    data,
    '--out',
    out,
    '--formats',
    'xml',
    '--json',
  ]);
  const xml = readFileSync(
    join(out, '2025-06', `${JSON.parse(stdout)[0].adjustments[0].number}.xml`),
    'utf8',
  );
  expect(xml).toMatch(
    new RegExp(`TipoDeComprobante="E".*LugarExpedicion="06600"[^]*TipoRelacion="01"[^]*${uuid}`),
  );
  expect(xml).not.toContain('BORRADOR');
});

test('a stamped CFDI stays as it was, though its UUID and another RFC come in one run', () => {
  const [{ folder, edit }, data, out] = [copyOfByHand(), scratch(), scratch()];
  const party = '{rfc: AAA010101AAA, name: EMPRESA, regime: 601, postalCode: 06600}';
  appendFileSync(
    join(folder, 'contract.yaml'),
    `\ntax: {permisionario: ${party}, suministrador: ${party}}\n`,
  );
  const files = () => {
    expect(porteo(['settle', folder, ...JUNE, '--data', data, '--out', out, '--formats', 'xml']).status).toBe(
      0,
    );
    return [1, 2].map((place) =>
      readFileSync(join(out, `2025-06/by-hand-suministrador-00000${place}.xml`), 'utf8'),
    );
  };
  const [stamped] = files();
  const entry =
    '{kind: fiscal-uuid, month: 2025-06, payer: permisionario, uuid: 6F1C2A9E-0B7D-4C3E-9A55-1D2E3F4A5B6C}';
  writeFileSync(join(folder, 'accounts.yaml'), `- ${entry}`);
  edit('contract.yaml', /AAA010101AAA/g, 'BBB010101BB1');
  expect(files()).toEqual([stamped, expect.stringContaining('BBB010101BB1')]);
});

test('months that are not over are previews, and a data folder refuses them', () => {
  const [{ folder, edit }, data] = [copyOfByHand(), scratch()];
  // 2081 has the calendar of 2025.
  const later = (year: string) => String(Number(year) + 56);
  for (const file of ['contract.yaml', 'indices.csv', 'tariffs.csv', 'readings/2025.csv'])
    writeFileSync(
      join(folder, file),
      readFileSync(join(folder, file), 'utf8').replace(/\b202\d(?=-\d\d)/g, later),
    );
  edit('contract.yaml', /^convenio:\n/m, 'convenio:\n  exemptUntil: 2090-01-01\n');

  const { stdout, stderr } = porteo(['settle', folder, '--json']);
  expect(stderr).toContain('2081-06 is not over');
  const preview = {
    status: 'preview',
    invoices: [],
    lines: expect.arrayContaining([expect.objectContaining({ code: 'CMIN' })]),
  };
  expect(JSON.parse(stdout)).toMatchObject([preview, preview]);
  expect(porteo(['settle', folder, '--data', data])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not over'),
  });
});

test('--formats chooses what is written', () => {
  const out = scratch();
  expect(porteo(['settle', CASE, ...JUNE, '--out', out, '--formats', 'json, PDF']).status).toBe(0);
  expect(readdirSync(out)).toEqual(['2025-06']);
  expect(readdirSync(join(out, '2025-06')).sort()).toEqual(['by-hand-2025-06.pdf', 'statement.json']);
});

test.each([
  [['--out', 'unused', '--formats', 'docx'], /Choose from json,pdf/],
  [['--formats', 'pdf'], /needs --out/],
])('%j is wrong usage', (args, message) => {
  expect(porteo(['settle', CASE, ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a folder that cannot be written is refused by name', () => {
  const file = join(scratch(), 'file');
  writeFileSync(file, '');
  expect(porteo(['settle', CASE, ...JUNE, '--out', file])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/statement\.json: it cannot be written \(ENOTDIR\)/),
  });
});
