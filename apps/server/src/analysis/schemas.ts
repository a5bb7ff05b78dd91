import * as z from 'zod';
import type { Month } from '@porteo/kernel';
import type { Verification } from '@porteo/ledger';
import type { Coded } from '@porteo/messages';
import type { Discrepancy } from '@porteo/regulation';
import { codeAndParams, coded } from '../http/schemas';

export interface Reconciled {
  months: Month[];
  discrepancies: Discrepancy[];
  /** Null where no difference was established. */
  draft: string | null;
  assumed: string[];
  codedAssumed: Coded[];
}

const line = { month: z.string(), code: z.string(), point: z.string().nullable() };
const change = { before: z.string(), after: z.string() };

export const patch = z.object({
  amendments: z.array(z.looseObject({})).optional(),
  notices: z.array(z.looseObject({})).optional(),
});

export const whatIfResult = z.object({
  months: z.array(z.string()).describe('The months that were replayed.'),
  lines: z.array(z.object({ ...line, payer: z.string(), ...change })),
  parties: z
    .array(z.object({ party: z.string(), ...change, difference: z.string() }))
    .describe('What each pays less what it is paid, before IVA.'),
  bankKwh: z.object(change),
});

export const theirLines = z.array(z.object({ ...line, amount: z.string() }));

export const reconciled = z.object({
  months: z.array(z.string()),
  discrepancies: z.array(
    z.object({
      ...line,
      ours: z.string(),
      theirs: z.string(),
      difference: z.string().describe('Theirs less ours.'),
      payer: z.string().nullable(),
      clause: z.string().nullable(),
      formula: z.string().nullable(),
      inputs: z.array(z.looseObject({ name: z.string(), value: z.string() })),
      doubt: z
        .enum(['unknown-label', 'unknown-point', 'unmatched'])
        .optional()
        .describe('The row could not be matched, and is no established difference.'),
    }),
  ),
  draft: z.string().nullable().describe('The notice of differences of clause XVI, in Spanish.'),
  codedAssumed: z.array(coded),
  assumed: z.array(z.string()).describe('What was inferred or left out in reading their table.'),
});

export const verification = z.object({
  contract: z.string(),
  months: z.int(),
  versions: z.int(),
  documents: z.int(),
  doubts: z.array(
    z.object({
      month: z.string(),
      version: z.int(),
      kind: z.enum(['mismatch', 'rules-corrected']),
      ...codeAndParams,
      message: z.string(),
    }),
  ),
  changedMonths: z.array(z.string()),
}) satisfies z.ZodType<Verification>;
