import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { firstOpening, readInputs, Refusal, settle, settleMonth } from '../../apps/cli/src';
import { porteo, scratch } from '../support/cli';
import { ROOT } from '../support/needs';

const STARTER = join(ROOT, 'examples/starter');
const STAMP = join(ROOT, 'examples/arroyo-frio');

const printed = (...args: string[]) => JSON.parse(porteo(['settle', ...args, '--json']).stdout);

function copyOfStarter() {
  const folder = scratch();
  cpSync(STARTER, folder, { recursive: true });
  return folder;
}

test('settle gives what the command prints, with its options, to callers of two languages at once', async () => {
  const spanish = { through: '2025-02', issueDate: '2025-03-04', language: 'es' } as const;
  expect(await Promise.all([settle(STAMP), settle(STAMP, spanish)])).toEqual([
    printed(STAMP),
    printed(STAMP, '--through', '2025-02', '--issue-date', '2025-03-04', '--lang', 'es'),
  ]);
});

test('a gap is a Refusal with its faults, unless it may be estimated', async () => {
  const folder = copyOfStarter();
  const file = join(folder, 'readings/MY-FACTORY.csv');
  writeFileSync(file, readFileSync(file, 'utf8').replace(/2025-01-15T10:00.*\n/, ''));
  const refusal = await settle(folder).catch((error: unknown) => error);
  expect(refusal).toBeInstanceOf(Refusal);
  expect(`porteo: ${(refusal as Refusal).message}\n`).toBe(porteo(['settle', folder]).stderr);
  expect(await settle(folder, { estimate: true })).toEqual(printed(folder, '--estimate'));
});

test.each([
  [{ data: 'data' }, 'options'],
  [{ through: 'enero' }, 'through'],
  [{ estimate: 'false' }, 'estimate'],
  [{ issueDate: '2025-02-30' }, 'issueDate'],
  [{ language: 'fr' }, 'language'],
])('the options %p are refused', async (options: any, where) => {
  await expect(settle(STARTER, options)).rejects.toMatchObject({ faults: [{ where }] });
});

test("what the command would note goes to the caller, or else to the process' warnings", async () => {
  const folder = copyOfStarter();
  appendFileSync(join(folder, 'tariffs-old.csv'), 'no table');
  const notes: string[] = [];
  await settle(folder, { language: 'es', onNote: (text) => notes.push(text) });
  expect(notes).toHaveLength(1);
  expect(porteo(['settle', folder, '--lang', 'es']).stderr).toContain(notes[0]);

  const script = `import { settle } from 'porteo'; await settle(process.argv[1], { language: 'es' });`;
  const run = spawnSync(process.execPath, ['--input-type=module', '-e', script, folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(run).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining(`PorteoNote: ${notes[0]}`),
  });
});

test('the calculation alone gives the same lines and bank, month after month', async () => {
  const { contract, readings, prices } = await readInputs(STAMP);
  let opening = firstOpening(contract);
  const statements = await settle(STAMP);
  expect(statements).toHaveLength(4);
  for (const { month, lines, bank } of statements as any[]) {
    const { statement, closing } = settleMonth(contract, { month, readings, prices }, opening);
    expect(JSON.parse(JSON.stringify(statement))).toMatchObject({ lines, bank });
    opening = closing;
  }
});
