import { spawnSync } from 'node:child_process';
import { appendFileSync, chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openEventStore } from '@porteo/event-store';
import { Decimal } from '@porteo/kernel';
import { billsOf, differencesOf } from '@porteo/regulation';
import { BY_HAND, copyOfByHand } from './support/by-hand';
import { porteo, scratch } from './support/cli';
import { describeWithShared, SHARED } from './support/needs';
import { expectedOf, expectStatements, SCENARIOS } from './support/statements';

function settled(folder: string, ...flags: string[]) {
  const { status, stdout, stderr } = porteo(['settle', folder, '--json', ...flags]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

async function headOf(data: string) {
  const store = await openEventStore(join(data, 'events.sqlite'));
  return store.head().finally(() => store.close());
}

test.each(['by-hand', 'every-clause', 'taken-over', 'other-interpretations', 'stamp'])(
  '%s gives its expected statements',
  (name) => {
    expectStatements(settled(join(SCENARIOS, name)), expectedOf(join(SCENARIOS, name)));
  },
);

function copyByLoad(folder: string) {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true });
  chmodSync(join(copy, 'contract.yaml'), 0o644);
  appendFileSync(join(copy, 'contract.yaml'), '\ninterpretations: {compensationOrder: by-load}\n');
  return copy;
}

test.each(['every-clause', 'taken-over'])('%s gives its expected statements by load', (name) => {
  const folder = join(SCENARIOS, name);
  expectStatements(settled(copyByLoad(folder)), expectedOf(folder, 'expected.by-load.json'));
});

describeWithShared('the reference cases', () => {
  test.each(['by-hand', 'every-clause', 'taken-over', 'real-2018'])(
    '%s shows no difference to their own checker, under either order of compensation',
    (name) => {
      const folder = join(SHARED, 'cases', name);
      for (const [input, expected] of [
        [settled(folder), 'expected.json'],
        [settled(copyByLoad(folder)), 'expected.by-load.json'],
      ]) {
        const checker = [join(SHARED, 'compare'), join(folder, expected), '-'];
        const { stdout } = spawnSync(process.execPath, checker, {
          input: JSON.stringify(input),
          encoding: 'utf8',
        });
        expect(stdout).toMatch(/^0 differences in [1-9]\d+ figures/);
      }
    },
  );
});

test('the summary shows energy, bank, invoices and findings', () => {
  const { stdout } = porteo(['settle', BY_HAND]);
  expect(stdout).toMatch(/Energy, MWh[^]*2025-06 +23,760\.0 +21,600\.0 +2,160\.0/);
  expect(stdout).toMatch(/Bank, MWh[^]*2025-07 +0\.0 +2,160\.0 +0\.0/);
  expect(stdout).toMatch(
    /by-hand-suministrador-000001 +permisionario +1,495,237\.55 +239,238\.01 +1,734,475\.56/,
  );
  expect(stdout).toContain('Findings');
});

test("--through stops at a month, and at the contract's last", () => {
  const { folder, edit } = copyOfByHand();
  expect(settled(folder, '--through', '2025-06').map(({ month }: any) => month)).toEqual(['2025-06']);
  edit('contract.yaml', 'firstMonth:', 'lastMonth: 2025-07\nfirstMonth:');
  expect(settled(folder, '--through', '2026-01').map(({ month }: any) => month)).toEqual([
    '2025-06',
    '2025-07',
  ]);
});

describe('--data', () => {
  test('a second run stores and issues nothing', async () => {
    const data = scratch();
    const first = settled(BY_HAND, '--data', data);
    const head = await headOf(data);
    expect(settled(BY_HAND, '--data', data)).toEqual(first);
    expect(await headOf(data)).toBe(head);
  });

  test('an edited folder issues adjustments, which make the invoices equal a fresh settlement', () => {
    const [data, { folder, edit }] = [scratch(), copyOfByHand()];
    const before = settled(folder, '--data', data);
    edit('readings/2025.csv', 'PI,2025-06-01T00:00,33000', 'PI,2025-06-01T00:00,31000');
    edit('tariffs.csv', '2.5,5,500', '2.5,5,550');
    appendFileSync(
      join(folder, 'contract.yaml'),
      'amendments: [{from: 2025-07, terms: {loads: {acero: {capacityKw: 19000}}}}]\n',
    );

    const [after, fresh] = [settled(folder, '--data', data), settled(folder)];
    expectStatements(after, fresh);
    expect(after[1].adjustments.length).toBeGreaterThan(0);
    after.forEach(({ invoices, adjustments }: any, at: number) => {
      expect(invoices).toEqual(before[at].invoices);
      expect(differencesOf(billsOf(fresh[at].lines, new Decimal(16)), [...invoices, ...adjustments])).toEqual(
        [],
      );
    });
  });

  test('a charge that has left its row still stands, and a note says so', () => {
    const [{ folder, edit }, data] = [copyOfByHand(), scratch()];
    settled(folder, '--data', data);
    edit('tariffs.csv', '2.5,5,500,', '2.5,5,,');
    expect(porteo(['settle', folder, '--data', data])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('2025-07, tariff GDMTH, region Oriente keeps fijo 500'),
    });
  });

  test('a folder that is refused stores nothing, and settles once it is mended', () => {
    const [data, { folder, edit }] = [scratch(), copyOfByHand()];
    edit('readings/2025.csv', /^acero,2025-07-09T05:00.*\n/m, '');
    expect(porteo(['settle', folder, '--data', data]).status).toBe(1);
    const mended = porteo(['settle', BY_HAND, '--data', data]);
    expect(mended.stdout).toMatch(
      /stored 1 change to the contract, .* 4,392 readings, and issued 6 invoices/,
    );
  });
});

describe('bad input exits 1, and names the place and the value', () => {
  const ROW = 'acero,2025-06-01T00:00,22000';
  test.each<[string, string, string | RegExp, string, string[]]>([
    [
      'a missing interval',
      'readings/2025.csv',
      /^papel,2025-06-10T03:00.*\n/m,
      '',
      ['"papel"', '2025-06-10T03:00'],
    ],
    [
      'a value that is no number',
      'readings/2025.csv',
      ROW,
      'acero,2025-06-01T00:00,abc',
      ['2025.csv', '3', 'abc'],
    ],
    ['a negative value', 'readings/2025.csv', ROW, 'acero,2025-06-01T00:00,-5', ['2025.csv', '3', '-5']],
    [
      'an absurd value',
      'readings/2025.csv',
      ROW,
      'acero,2025-06-01T00:00,99999999999',
      ['2025.csv', '99999999999', '10 GW'],
    ],
    [
      'two values',
      'readings/2025.csv',
      ROW,
      `${ROW}\nacero,2025-06-01T00:00,22001`,
      ['2025.csv', '22000', '22001'],
    ],
    [
      'an impossible date',
      'readings/2025.csv',
      ROW,
      'acero,2025-06-31T00:00,22000',
      ['2025.csv', '2025-06-31'],
    ],
    [
      'a missing price',
      'tariffs.csv',
      '2.5,5,500',
      '2.5,5,',
      ['tariffs.csv', '2025-07', 'GDMTH', 'Oriente', 'fijo'],
    ],
    ['a missing index', 'indices.csv', /^2025-05.*\n/m, '', ['indices.csv', '2025-05', 'ippme']],
    [
      'a misspelt field',
      'contract.yaml',
      'firstLimitKw: 5000',
      'firstLimitKW: 5000',
      ['contract.yaml', 'loads.papel', '"firstLimitKw"?'],
    ],
    [
      'an unknown time zone',
      'contract.yaml',
      'Mexico_City',
      'Mexico_Cty',
      ['contract.yaml', 'timeZone', 'Mexico_Cty'],
    ],
    [
      'a repeated priority',
      'contract.yaml',
      'priority: 2',
      'priority: 1',
      ['contract.yaml', 'loads.papel.priority', 'acero'],
    ],
    [
      'shares that do not add up',
      'contract.yaml',
      'Share: 0.4',
      'Share: 0.5',
      ['contract.yaml', 'selfSupplyShare', '1.1'],
    ],
  ])('%s', (_, file, from, to, mentions) => {
    const { folder, edit } = copyOfByHand();
    edit(file, from, to);
    const { status, stdout, stderr } = porteo(['settle', folder, '--json']);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    for (const mention of mentions) expect(stderr).toContain(mention);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('overlapping emergencies', () => {
    const { folder } = copyOfByHand();
    const notice = (from: string, to: string) =>
      `- {kind: requested, from: 2025-06-02T${from}, to: 2025-06-02T${to}}\n`;
    writeFileSync(join(folder, 'notices.yaml'), notice('10:00', '12:00') + notice('11:00', '13:00'));
    expect(porteo(['settle', folder])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/notices\.yaml.*T11:00.*overlaps.*T10:00/),
    });
  });

  test("all of a file's faults together, up to a cap", () => {
    const { folder, edit } = copyOfByHand();
    edit('readings/2025.csv', /^(papel,2025-06-0[12]T.*),10000$/gm, '$1,x');
    const { stderr } = porteo(['settle', folder]);
    expect(stderr.match(/"x"/g)).toHaveLength(20);
    expect(stderr).toContain('and 28 more');
  });

  test('no readings at all', () => {
    const { folder } = copyOfByHand();
    rmSync(join(folder, 'readings'), { recursive: true });
    expect(porteo(['settle', folder])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('readings'),
    });
  });
});

test.each([
  [['settle']],
  [['settle', BY_HAND, '--through', '2025-13']],
  [['settle', BY_HAND, '--jsno']],
  [['setle']],
  [[]],
])('wrong usage exits 2: %j', (args) => expect(porteo(args).status).toBe(2));

test('--version gives the release', () => {
  expect(porteo(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) });
});
