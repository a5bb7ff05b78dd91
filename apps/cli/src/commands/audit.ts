import { readCfeStatement } from '@porteo/importers';
import { auditCfeStatement } from '@porteo/ledger';
import { jsonText } from '../terminal/language';
import { readCaseAloud, withLedgerOf } from './case-ledger';
import { checkStatement, noteAbout } from './cfe/match';
import { auditReport } from './cfe/report';

export interface AuditOptions {
  json?: boolean;
  sheet?: string;
}

/** Doubts are a result and no failure, so they exit 0. */
export async function audit(path: string, theirsPath: string, { json, sheet }: AuditOptions): Promise<void> {
  const { statement, account } = await readCfeStatement(theirsPath, { sheet });
  const folder = await readCaseAloud(path, { withoutReadings: true });
  const { id } = folder.file.contract;
  const result = await withLedgerOf(folder, undefined, async ({ ledger }) => {
    await checkStatement(ledger, id, statement, theirsPath);
    return auditCfeStatement(ledger, id, statement);
  });
  noteAbout(theirsPath, [...account.codedAssumed, ...result.codedNotes]);
  process.stdout.write(`${json ? jsonText([result]) : auditReport(result)}\n`);
}
