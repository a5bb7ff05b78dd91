import * as z from 'zod';
import { field, parseWith } from '@porteo/kernel';
import type { FolderDocuments } from '@porteo/ledger';
import { parseAccountEntries, parseContractFile, parseNoticeFile } from '@porteo/regulation';
import { entry, imported } from '../accounts/schemas';
import { termsFor } from '../contracts/contracts.controller';
import { notice, terms } from '../contracts/schemas';
import { coded } from '../http/schemas';

export const folderDocuments = z.object({
  contract: terms,
  notices: z.array(notice).optional(),
  accounts: z.array(entry).optional(),
});

const envelope = field.object({
  contract: z.unknown(),
  notices: z.unknown().optional(),
  accounts: z.unknown().optional(),
});

/** Reads a body that `folderDocuments` describes. */
export function parseFolderDocuments(id: string, body: unknown): FolderDocuments & { hasAccounts: boolean } {
  const { contract, notices, accounts } = parseWith(envelope, body);
  const file = parseContractFile(termsFor(id, contract));
  return {
    file,
    accounts: parseAccountEntries(accounts ?? []),
    notices: parseNoticeFile(notices, file.contract),
    hasAccounts: accounts !== undefined,
  };
}

export const priceCounts = z.object({ accepted: z.int(), repeated: z.int() });

export const readingCounts = z.object({
  accepted: z.int(),
  repeated: z.int(),
  corrected: z.int(),
  ahead: z.int().optional().describe('How many are dated in the future, if any.'),
});

export const folderReceipt = z.object({
  papers: z.int().describe('Changes to the terms, amendments and notices.'),
  prices: priceCounts,
  readings: readingCounts,
  entries: imported,
  notes: z.array(z.string()).describe('What is worth a look, such as an emptied price that still counts.'),
  codedNotes: z.array(coded),
});
