import { Refusal } from '@porteo/kernel';
import { type Ledger, matchToContract } from '@porteo/ledger';
import type { Coded } from '@porteo/messages';
import type { CfeStatement } from '@porteo/regulation';
import { wordsOf } from '../../terminal/language';
import { note } from '../../terminal/progress';

/** Before any month is settled, refuses a statement that is not the contract's, under its file's name. */
export async function checkStatement(
  ledger: Ledger,
  id: string,
  statement: CfeStatement,
  file: string,
): Promise<void> {
  await matchToContract(ledger, id, statement).catch((error: unknown) => {
    throw error instanceof Refusal ? error.within(file) : error;
  });
}

export function noteAbout(file: string, notes: readonly Coded[]): void {
  for (const each of notes) note(`${file}: ${wordsOf(each)}`);
}
