import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PORTEO, porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';
import { ADMIN_TOKEN, startService } from './support/service';

const JUNE = 'month: 2025-06, payer: permisionario';
const THROUGH = ['--through', '2025-06'];

/** June is paid, and then its ADMIN of 2,120 is agreed at 1,520: a credit of 696 with IVA, of which 600 comes back. */
const ACCOUNTS = `
- {kind: payment, ${JUNE}, date: 2025-07-25}
- {kind: dispute, id: june, ${JUNE}, date: 2025-08-01, reason: Too dear, lines: [{code: ADMIN}]}
- {kind: dispute-upheld, dispute: june, date: 2025-08-05, agreed: [{code: ADMIN, amount: 1520}]}
- {kind: refund, ${JUNE}, date: 2025-08-12, amount: 600}
`;

function aFolder(accounts = ACCOUNTS) {
  const folder = scratch();
  cpSync(join(ROOT, 'test/scenarios/by-hand'), folder, { recursive: true });
  writeFileSync(join(folder, 'accounts.yaml'), accounts);
  return folder;
}

test('settle enters the accounts once, and the views show what is stored', () => {
  const [folder, data] = [aFolder(), ['--data', scratch()]];
  expect(porteo(['accounts', folder, ...data])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds no events'),
  });
  expect(porteo(['settle', folder, ...THROUGH, ...data]).stdout).toContain('4 changes to the accounts');
  expect(porteo(['settle', folder, ...THROUGH, ...data]).stdout).toContain(
    'stored nothing new, and issued nothing new',
  );

  expect(porteo(['accounts', folder, '--party', 'permisionario', ...data]).stdout).toMatch(
    /-696\.00 +-600\.00 +-96\.00/,
  );
  const elsewhere = { PORTEO_EVENT_STORE: 'not a store' };
  expect(porteo(['deadlines', folder, ...data], elsewhere).stdout).toMatch(/96\.00 +XVII +Refund of/);
  expect(porteo(['keys', 'list', ...data], elsewhere).stderr).toContain('PORTEO_EVENT_STORE: must begin');
  expect(porteo(['deadlines', folder, '--ics', ...data]).stdout).toMatch(
    /^BEGIN:VCALENDAR\r\n[^]*END:VCALENDAR\r\n$/,
  );
});

test('an entry that makes no sense is refused with its place in the file', () => {
  const { status, stderr } = porteo([
    'settle',
    aFolder(`- {kind: payment, ${JUNE}, date: 2025-07-25, amount: 9999999}`),
    ...THROUGH,
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('accounts.yaml, entries[0], amount: 9999999.00 overpays'),
  ]);
});

test('a run whose last entry is refused stores no input, month, adjustment or earlier entry', () => {
  const data = scratch();
  const overdrawn = aFolder(ACCOUNTS.replace('amount: 600', 'amount: 700'));
  expect(porteo(['settle', overdrawn, ...THROUGH, '--data', data])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('entries[3], amount: 700.00 is more than the credit'),
  });
  expect(porteo(['backup', join(scratch(), 'backup'), '--data', data]).stdout).toMatch(/^Saved 0 events/);
});

test('two runs that race for one data folder both succeed, and issue each invoice once', async () => {
  const [folder, data] = [aFolder(), ['--data', scratch()]];
  const run = () => promisify(execFile)(process.execPath, [PORTEO, 'settle', folder, ...THROUGH, ...data]);
  const outputs = (await Promise.all([run(), run()])).map(({ stdout }) => stdout);
  expect(outputs.filter((output) => /issued \d+ invoices/.test(output))).toHaveLength(1);
  expect(porteo(['verify', ...data]).stdout).toContain('closed months: 1, statement versions: 2');
});

test('the amendment that findings prints accepts the finding', () => {
  const folder = aFolder('');
  const terms = join(folder, 'contract.yaml');
  appendFileSync(terms, 'amendments:\n  - {from: 2025-06, terms: {source: {capacityKw: 1}}}\n');
  const { stdout } = porteo(['findings', folder, ...THROUGH]);
  expect(stdout).toMatch(/capacity-exceeded.*open[^]*permisionario loses/);

  writeFileSync(terms, `${readFileSync(terms, 'utf8')}  ${/- \{.*/.exec(stdout)![0]}\n`);
  expect(porteo(['findings', folder, ...THROUGH]).stdout).toBe('There are no findings.\n');
});

async function importer() {
  const service = await startService({ PORTEO_ROLES: 'api' });
  const url = await service.listen();
  const env = { ...process.env, PORTEO_TOKEN: ADMIN_TOKEN };
  const send = (folder: string) =>
    promisify(execFile)(process.execPath, [PORTEO, 'import', folder, '--url', url], { env });
  return { ...service, send };
}

test('import stores nothing of a folder whose accounts are refused', async () => {
  const { api, ledger, send } = await importer();
  const refuses = async (folder: string, reason: string) => {
    const head = await ledger.store.head();
    await expect(send(folder)).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
    expect(await ledger.store.head()).toBe(head);
  };
  await refuses(aFolder('- {kind: dispute-rejected, dispute: may, date: 2025-08-05}'), 'is not a dispute');

  await send(aFolder(''));
  await api.post('/v1/contracts/by-hand/months/2025-06/close');
  const folder = aFolder(`- {kind: payment, ${JUNE}, date: 2025-07-25, amount: 9999999}`);
  appendFileSync(join(folder, 'contract.yaml'), 'vatPercent: 8\n');
  await refuses(folder, 'overpays');
});

test("import stores nothing of a folder whose last reading conflicts with a concentrator's", async () => {
  const { api, ledger, send } = await importer();
  const folder = aFolder('');
  await send(folder);
  const start = '2025-08-01T00:00:00-06:00';
  const sent = await api.post('/v1/readings', [{ meter: 'PI', start, minutes: 5, kwh: 1 }]);
  expect(sent.body.accepted).toBe(1);
  const head = await ledger.store.head();

  const newMeter = 'amendments: [{from: 2025-07, terms: {source: {meter: M-2}}}]\n';
  appendFileSync(join(folder, 'contract.yaml'), newMeter);
  appendFileSync(join(folder, 'indices.csv'), '2025-09,1,1,1\n');
  const write = (kwh: number) =>
    writeFileSync(
      join(folder, 'readings/later.csv'),
      `meter,start,minutes,kwh\nM-2,2025-07-01T00:00:00-06:00,5,7\nPI,${start},5,${kwh}\n`,
    );
  write(2);
  await expect(send(folder)).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining('(409)') });
  expect(await ledger.store.head()).toBe(head);
  write(1);
  expect((await send(folder)).stdout).toContain('Readings: 1 new, 0 corrected');
});

test('import says which emptied price cells still stand', async () => {
  const { send } = await importer();
  const folder = aFolder('');
  const write = (fijo: string, ippom: string) => {
    writeFileSync(
      join(folder, 'tariffs.csv'),
      `month,tariff,region,energia,fijo\n2025-06,APMT,Sur,3,${fijo}\n`,
    );
    writeFileSync(join(folder, 'indices.csv'), `month,ippme,ippom\n2025-04,100,${ippom}\n`);
  };
  write('455', '120');
  expect((await send(folder)).stderr).toBe('');
  write('', '');
  expect((await send(folder)).stderr).toMatch(
    /^note: .* 2025-06, tariff APMT, region Sur keeps fijo 455 .*\nnote: .* 2025-04 keeps ippom 120 .*\n$/,
  );
});

test('import says which hours have left a month of CTCP, whatever the order and number of its rows', async () => {
  const { send } = await importer();
  const folder = aFolder('');
  // More rows than one request takes, with no month in one stretch.
  const hours = Array.from({ length: 25_000 }, (_, at) => (at * 7919) % 25_000).map((hour) =>
    new Date(Date.parse('2025-01-01T06:00Z') + hour * 3_600_000).toISOString(),
  );
  const write = (emptied: RegExp) => {
    const rows = hours.map((hour) => `Oriente,${hour},${emptied.test(hour) ? '' : 1}\n`);
    writeFileSync(join(folder, 'ctcp.csv'), `region,start,price\n${rows.join('')}`);
  };
  write(/never/);
  await send(folder);
  write(/^2025-07-01T0[45]/);
  expect((await send(folder)).stderr.match(/erases nothing.*/g)).toEqual([
    'erases nothing, so 2025-06, region Oriente keeps the CTCP of 2025-06-30T22:00:00-06:00 and 1 more from an earlier import.',
  ]);
});

test('import sends the entries whose documents the service has', async () => {
  const { api, send } = await importer();
  const folder = aFolder();
  const imported = async () => (await send(folder)).stdout;

  expect(await imported()).toContain('0 new, 0 withdrawn, 4 waiting');
  await api.post('/v1/contracts/by-hand/months/2025-06/close');
  expect(await imported()).toContain('3 new, 0 withdrawn, 1 waiting');
  await api.post('/v1/contracts/by-hand/resettle');
  expect(await imported()).toContain('1 new, 0 withdrawn, 0 waiting');
});
