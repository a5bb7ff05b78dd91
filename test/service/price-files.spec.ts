import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { inspectCase } from '@porteo/importers';
import { describeWithShared, ROOT, SHARED } from '../support/needs';
import { type Api, startService } from '../support/service';

const FOLDER = join(SHARED, 'ordinary-files');

interface Entry {
  file: string;
  kind: 'tariffs' | 'indices' | 'ctcp';
  options: Record<string, string>;
  right: { rows?: number; row?: Record<string, string | null>; refusalNames?: string };
}

interface Outcome {
  rows?: Record<string, unknown>[];
  /** The refusal, or the notes. */
  said: string;
}

function check({ right }: Entry, { rows, said }: Outcome) {
  if (right.refusalNames)
    return expect([rows, said]).toEqual([undefined, expect.stringContaining(right.refusalNames)]);
  if (!right.row) return expect(said).toContain('whole month');
  const plain = (value: unknown) => (value === undefined || value === null ? null : Number(value) || value);
  const fields = (row: Record<string, unknown>) => Object.keys(right.row!).map((name) => plain(row[name]));
  expect(rows).toHaveLength(right.rows!);
  expect(rows!.map(fields)).toContainEqual(fields(right.row));
}

describeWithShared('ordinary price files', () => {
  const entries = (JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8')) as Entry[]).filter(
    ({ kind }) => ['tariffs', 'indices', 'ctcp'].includes(kind),
  );
  let api: Api;
  beforeAll(async () => ({ api } = await startService()));

  test.each(entries)('$file, uploaded', async (entry) => {
    const query = new URLSearchParams({ ...entry.options, dryRun: 'true' }).toString();
    const { body } = await api.post(
      `/v1/reference/${entry.kind}?${query}`,
      readFileSync(join(FOLDER, entry.file)),
    );
    check(entry, { rows: body.rows, said: JSON.stringify(body.assumed ?? body) });
  });

  test.each(entries)('$file, in a case folder', async (entry) => {
    const { file, kind, options } = entry;
    const dir = mkdtempSync(join(tmpdir(), 'porteo-prices-'));
    try {
      cpSync(join(ROOT, 'examples/starter/contract.yaml'), join(dir, 'contract.yaml'));
      cpSync(join(FOLDER, file), join(dir, kind + extname(file)));
      writeFileSync(join(dir, 'files.yaml'), JSON.stringify({ [kind + extname(file)]: options }));
      const { folder, refusal } = await inspectCase(dir);
      const rows = folder!.prices[kind].map((row) => ({
        ...row,
        ...('charges' in row && row.charges),
        ...('indices' in row && row.indices),
      }));
      check(entry, refusal ? { said: refusal.message } : { rows, said: folder!.notes.join() });
    } finally {
      rmSync(dir, { recursive: true });
    }
  });
});
