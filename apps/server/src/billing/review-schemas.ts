import * as z from 'zod';
import { WARNING_KINDS } from '@porteo/ledger';
import { codeAndParams, decimal, month, provenance } from '../http/schemas';

export const warning = z
  .object({
    id: z.string(),
    kind: z.enum(WARNING_KINDS),
    month,
    atStake: decimal.describe('Pesos before IVA. Warnings overlap, so these do not add up.'),
    message: z.string(),
    ...codeAndParams,
  })
  .meta({ id: 'Warning' });

export const warnings = z.array(warning).describe('What deserves a look, with the most pesos first.');

export const reviewed = {
  warnings,
  approval: z.string().describe('Send that of a dry run as `approve`, to issue exactly it or nothing.'),
};

export const holdKey = {
  contract: z.string(),
  id: z.string(),
  month: month.nullable().describe('The month that was to be closed; null for a resettlement.'),
};

export const hold = z
  .object({
    ...holdKey,
    warnings,
    ...provenance,
    acknowledged: z.object({ ...provenance, note: z.string().nullable() }).nullable(),
  })
  .meta({ id: 'Hold' });

export const ledgerDigest = z
  .string()
  .describe('Of the ledger through this close. Keep it, and give it to a verification.');
