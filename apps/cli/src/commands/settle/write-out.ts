import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { StatementView } from '@porteo/ledger';

/** Writes `MONTH/statement.json` for each month. */
export async function writeOut(folder: string, statements: readonly StatementView[]): Promise<void> {
  for (const statement of statements) {
    await mkdir(join(folder, statement.month), { recursive: true });
    await writeFile(
      join(folder, statement.month, 'statement.json'),
      `${JSON.stringify(statement, null, 2)}\n`,
    );
  }
}
