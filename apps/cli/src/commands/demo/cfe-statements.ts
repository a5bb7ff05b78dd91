import { type Ledger, recordCfeStatement } from '@porteo/ledger';
import { type CfeRow, type CfeStatement, cfeStatementOf } from '@porteo/regulation';

const MOVED_KWH = 42_000;
const ADDED_KW = 180;

/** Invents CFE's last two statements from ours: November's agrees, and December's has two slips to find. */
export async function recordCfeStatements(ledger: Ledger, id: string, by: string): Promise<void> {
  for (const [month, receivedOn] of [
    ['2025-11', '2025-12-05'],
    ['2025-12', '2026-01-07'],
  ] as const) {
    const ours = cfeStatementOf(
      await ledger.statements.get(id, month),
      await ledger.statements.flows(id, month),
    );
    const statement = month === '2025-12' ? withSlips(ours) : ours;
    await recordCfeStatement(ledger, id, statement, { file: `CFE ${month}.xlsx`, by, receivedOn });
  }
}

function withSlips(ours: CfeStatement): CfeStatement {
  // Through JSON, since equal rows may be one object.
  const theirs = JSON.parse(JSON.stringify(ours)) as CfeStatement;
  const { plant, loads } = theirs.parts[0]!;
  const [first, second] = [loads[0]!.rows, loads[1]!.rows];
  const add = (row: CfeRow, kwh: number): void => {
    row.kwh.intermedio += kwh;
    row.totalKwh += kwh;
  };
  for (const row of [second.transported, plant.transported]) add(row, -MOVED_KWH);
  for (const row of [second.normal, second.uncovered]) add(row, MOVED_KWH);
  first.normal.kw.punta += ADDED_KW;
  return theirs;
}
