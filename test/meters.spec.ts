import { appendFileSync, cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyOfByHand } from './support/by-hand';
import { porteo, scratch } from './support/cli';
import { describeWithShared, ROOT, SHARED } from './support/needs';

const READINGS = 'readings/2025.csv';
const LOST_HOUR = /^papel,2025-06-10T05:00,.*\n/m;

function checked(folder: string, ...flags: string[]) {
  const { status, stdout } = porteo(['check', folder, '--json', ...flags]);
  const { concerns, ...report } = JSON.parse(stdout);
  const named = (severity: string) =>
    concerns
      .filter((each: any) => each.severity === severity)
      .map(({ month, code, where }: any) => `${month} ${code} ${where}`);
  return { status, ...report, concerns, stops: named('stops'), weakens: named('weakens') };
}

describe('porteo check', () => {
  test('lists every stop of every month at once, exits 1 and writes nothing', () => {
    const { folder, edit } = copyOfByHand();
    edit(READINGS, LOST_HOUR, '');
    edit('indices.csv', /^2025-05.*\n/m, '');
    edit('contract.yaml', 'losses: paid', 'losses: paid\n  marketChargeFrom: 2025-07-15');
    const files = readdirSync(folder, { recursive: true });

    const { status, ready, through, stops, concerns } = checked(folder);
    expect({ status, ready, through }).toEqual({ status: 1, ready: false, through: '2025-07' });
    expect(stops).toEqual([
      '2025-06 gap readings/',
      ...Array(3).fill('2025-07 missing-price indices.csv'),
      '2025-07 market-charge-missing notices.yaml',
    ]);
    expect(concerns[0]).toMatchObject({
      meter: 'papel',
      times: [{ from: '2025-06-10T05:00:00-06:00', to: '2025-06-10T06:00:00-06:00' }],
    });
    expect(readdirSync(folder, { recursive: true })).toEqual(files);
  });

  test('exits 0 where findings only weaken a settlement', () => {
    const { folder, edit } = copyOfByHand();
    edit(READINGS, LOST_HOUR, 'papel,2025-06-10T05:00,90000\n');
    const { status, stdout } = porteo(['check', folder, '--through', '2025-06']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/2025-06 {2}spike \(readings\/\): Meter papel .* from 2025-06-10T05:00/);
    expect(stdout).toMatch(/over-capacity .* above 30000 kW/);
    expect(stdout).toMatch(/\n2025-06 can be settled.\n$/);
  });

  test('does not go through every month up to one that is far beyond the readings', () => {
    const { stops } = checked(copyOfByHand().folder, '--through', '2199-01');
    expect(stops[0]).toBe('null no-month readings/');
    expect(stops.at(-1)).toMatch(/^2025-08 /);
  });

  test('names the faults of files by their rows', () => {
    const { folder, edit } = copyOfByHand();
    edit(READINGS, LOST_HOUR, 'papel,2025-06-10T05:00,lots\n');
    const { status, stops } = checked(folder);
    expect([status, stops]).toEqual([
      1,
      [expect.stringMatching(/^null file readings\/2025.csv, (row|line) 667/)],
    ]);
  });

  test('goes on past the files that it cannot read, and leaves out what only follows from them', () => {
    const folder = scratch();
    cpSync(join(ROOT, 'examples/starter'), folder, { recursive: true });
    const edit = (file: string, change: (text: string) => string) =>
      writeFileSync(join(folder, file), change(readFileSync(join(folder, file), 'utf8')));
    edit('notices.yaml', () => '- {kind: sail}');
    edit('tariffs.csv', () => '%PDF');
    edit('readings/MY-FACTORY.csv', () => '%PDF');
    edit('readings/MY-PLANT.csv', (text) => text.replace(/^2025-01-10T05.*\n/m, ''));
    edit('indices.csv', (text) => text.replace(/^2024-11.*\n/m, ''));
    const { stops, concerns } = checked(folder);
    expect(stops).toEqual([
      expect.stringMatching(/^null file notices.yaml/),
      'null file tariffs.csv',
      'null file readings/MY-FACTORY.csv',
      '2025-01 gap readings/',
      ...Array(3).fill('2025-01 missing-price indices.csv'),
    ]);
    expect(concerns[3].meter).toBe('MY-PLANT');

    edit('contract.yaml', (text) => `${text}\nvat: 16`);
    expect(checked(folder).stops).toEqual([
      expect.stringContaining('contract.yaml'),
      'null file tariffs.csv',
    ]);
  });

  test('lists an entry of the accounts that settle would refuse', () => {
    const { folder } = copyOfByHand();
    const entry =
      '- {kind: payment, month: 2025-06, payer: permisionario, date: 2025-07-25, amount: 9999999}';
    writeFileSync(join(folder, 'accounts.yaml'), entry);
    expect(checked(folder).stops).toEqual(['null refused accounts.yaml, entries[0], amount']);
  });

  describeWithShared('on a year of published measurements', () => {
    test('finds the one real flat line, and nothing else in the readings', () => {
      const { status, weakens } = checked(join(SHARED, 'cases/real-2018'));
      expect(status).toBe(0);
      expect(weakens.filter((each: string) => each.endsWith('readings/'))).toEqual([
        '2018-10 flat-line readings/',
      ]);
    });
  });
});

test('settle estimates only when asked, and once; the real reading then brings an adjustment', () => {
  const { folder, edit } = copyOfByHand();
  const settle = ['settle', folder, '--through', '2025-06', '--data', scratch()];
  edit(READINGS, LOST_HOUR, '');
  expect(porteo(settle)).toMatchObject({ status: 1, stderr: expect.stringContaining('ask for an estimate') });

  const { stdout } = porteo([...settle, '--estimate']);
  expect(stdout).toMatch(/Estimated readings\n.*\n +2025-06 +papel +0.14 +10,000.000 +straight-line/);
  expect(stdout).toContain('4,391 readings, 1 estimate, and issued');
  expect(porteo([...settle, '--estimate']).stdout).toContain(
    'This run stored nothing new, and issued nothing new.',
  );

  appendFileSync(join(folder, READINGS), 'papel,2025-06-10T05:00,9000\n');
  const [{ adjustments, meters }] = JSON.parse(porteo([...settle, '--json']).stdout);
  expect(adjustments[0].reasons).toEqual([
    expect.stringMatching(/^Real readings of meter papel in 2025-06 replaced estimates \(from [\d,.]+ to /),
  ]);
  expect(meters.map((meter: any) => meter.estimatedIntervals)).toEqual([0, 0, 0]);
});

test("a folder's agreed readings stand in for an inaccurate meter, until its notice is gone", () => {
  const { folder } = copyOfByHand();
  const settle = ['settle', folder, '--through', '2025-06', '--data', scratch()];
  expect(porteo(settle).status).toBe(0);

  const notice =
    '- {kind: meter-inaccurate, meter: papel, at: 2025-06-10T04:00, lastTest: 2025-06-10, agreedReadings: agreed, settle: offset}';
  writeFileSync(join(folder, 'notices.yaml'), notice);
  writeFileSync(
    join(folder, 'readings/agreed.csv'),
    'start,kwh\n2025-06-10T02:00,9000\n2025-06-10T03:00,9500\n',
  );
  const { stdout } = porteo(settle);
  expect(stdout).toMatch(/inaccurate-meter, by offset/);
  expect(stdout).toMatch(/Substituted for inaccurate meters\n.*\n +2025-06 +papel +2.0 +18,500.000/);

  writeFileSync(join(folder, 'notices.yaml'), '');
  writeFileSync(join(folder, 'files.yaml'), 'readings/agreed.csv: {ignore: true}');
  const [{ adjustments }] = JSON.parse(porteo([...settle, '--json']).stdout);
  const [made, undone] = adjustments.filter(({ payer }: any) => payer === 'permisionario');
  // 1,500 kWh fewer are wheeled, at 0.04 pesos and 6 % of inflation.
  expect(made.lines).toContainEqual({ code: 'CMIN', point: null, amount: '-63.60' });
  expect(made.total).toBe(`-${undone.total}`);
});
