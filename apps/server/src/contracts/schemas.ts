import * as z from 'zod';
import { amendmentSchema, CAUSES, noticeSchema, termsSchema } from '@porteo/regulation';
import { document } from '../http/domain-schemas';
import { coded, month, provenance } from '../http/schemas';

export const amendment = amendmentSchema.meta({
  id: 'Amendment',
  description: 'A JSON merge patch on the terms, from a month on.',
});
export const notice = noticeSchema.meta({ id: 'Notice' });
export const terms = termsSchema.in.extend({ amendments: z.array(amendment).optional() }).meta({
  id: 'Terms',
  description: 'As in `contract.yaml`. A number is the decimal that was typed, quoted or not.',
});

export const filed = z
  .object({ id: z.string(), stored: z.boolean().describe('False for a repeat.') })
  .meta({ id: 'Filed' });
export const amended = filed.extend({
  notes: z.array(z.string()).optional().describe('What is worth a look, such as shares that were rounded.'),
  codedNotes: z.array(coded).optional(),
});
export const registered = amended.extend({ created: z.boolean() });
export const withdrawn = z.object({ id: z.string(), withdrawn: z.literal(true) });

export const paper = z.object({ id: z.string(), document, ...provenance }).meta({ id: 'Paper' });

export const contractView = z.object({
  id: z.string(),
  month: month.nullable().describe('Whose terms these are; null for those first agreed.'),
  terms: document,
  amendments: z.array(paper).describe('With `month`, those that are merged into `terms`.'),
  meters: z.array(z.string()).describe('Every meter that the contract ever names.'),
  revision: z.int(),
  omitted: z
    .object({ loads: z.int(), meters: z.int() })
    .optional()
    .describe('With `loads=false`: how many are left out.'),
});

export const contractHistory = z.object({
  changes: z.array(
    z.object({
      revision: z.int(),
      type: z
        .string()
        .describe(
          'ContractRegistered, TermsCorrected, AmendmentMade, AmendmentWithdrawn, NoticeGiven, NoticeWithdrawn, ContractArchived or ContractRestored.',
        ),
      ...provenance,
      origin: z.literal('folder').optional(),
      terms: document.optional(),
      id: z.string().optional(),
      reason: z.string().optional().describe('Why it was archived.'),
      summary: z.string().optional(),
      codedSummary: coded.optional(),
      touches: z
        .object({ from: z.string(), through: z.string().optional() })
        .optional()
        .describe('The months whose own figures it can move. None where `through` is before `from`.'),
      cause: z.enum(CAUSES).optional().describe('Where it is more particular than `amendment` or `notice`.'),
      offset: z.literal(true).optional(),
      document: document.optional(),
    }),
  ),
  next: z.int().nullable().describe('The `after` of the next page; null on the last.'),
});

export type Amended = z.infer<typeof amended>;
export type Registered = z.infer<typeof registered>;
export type Withdrawn = z.infer<typeof withdrawn>;
export type PaperView = z.infer<typeof paper>;
export type ContractView = z.infer<typeof contractView>;
export type ContractHistory = z.infer<typeof contractHistory>;
