import * as z from 'zod';
import type { DeepReadonly } from '../http/answer-check';
import { lineInput, lineKey, linePayer, party, point } from '../http/domain-schemas';
import { codeAndParams, coded, decimal, month } from '../http/schemas';

const line = { month, code: z.string(), point };
const beforeAndAfter = { before: decimal, after: decimal };

export const patch = z.object({
  amendments: z.array(z.looseObject({})).optional(),
  notices: z.array(z.looseObject({})).optional(),
});

export const whatIfResult = z.object({
  months: z.array(z.string()).describe('The months that were replayed.'),
  lines: z.array(
    z.object({ month, ...lineKey, payer: linePayer, socio: z.string().optional(), ...beforeAndAfter }),
  ),
  parties: z
    .array(z.object({ party, ...beforeAndAfter, difference: decimal }))
    .describe('What each pays less what it is paid, before IVA.'),
  bankKwh: z.object(beforeAndAfter),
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
      inputs: z.array(lineInput),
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
});

export type Reconciled = DeepReadonly<z.infer<typeof reconciled>>;
