import type { Message } from '@porteo/messages';
import {
  laterAmendmentNotes,
  type LoadsAmendmentHead,
  type LoadsRevision,
  type LoadTable,
  notesOnMonth,
  reviseLoads,
} from '@porteo/regulation';
import type { Ledger } from '../ledger';

/** Files what a table changes as one amendment. It is compared with the very terms that the amendment is added to. */
export async function amendLoads(
  ledger: Ledger,
  id: string,
  table: LoadTable,
  { by, dryRun, ...head }: Omit<LoadsAmendmentHead, 'idPrefix'> & { by: string; dryRun?: boolean },
): Promise<LoadsRevision & { stored: boolean; notes: Message[] }> {
  const { contracts } = dryRun ? ledger.draft() : ledger;
  const revision = await contracts.amendAsDerived(
    id,
    (before) => reviseLoads(before, table, { ...head, idPrefix: 'loads-upload' }),
    by,
  );
  const { contract } = await contracts.get(id);
  const notes = [...notesOnMonth(contract, head.from), ...laterAmendmentNotes(contract, head.from)];
  return { ...revision, stored: revision.amendment !== null && !dryRun, notes };
}
