import * as z from 'zod';
import { field } from '@porteo/kernel';
import { MAX_AMENDMENTS } from '@porteo/regulation';
import { whatIfResult } from '../analysis/schemas';
import { document } from '../http/domain-schemas';
import { account, codeAndParams, coded, instant, month, problem } from '../http/schemas';

const ids = z.array(field.id).max(MAX_AMENDMENTS).optional();

/** The ledger checks each document, by the schemas `Terms`, `Amendment` and `Notice`. */
export const revision = field.object({
  terms: z.unknown().optional().describe('As `PUT /v1/contracts/{id}` takes them.'),
  withdraw: field
    .object({ amendments: ids, notices: ids })
    .optional()
    .describe('The ids of those to withdraw.'),
  amendments: z.unknown().optional().describe('A list of amendments to file.'),
  notices: z.unknown().optional().describe('A list of notices to give.'),
});

export const revised = z
  .object({
    created: z.boolean().describe('The contract is new.'),
    changes: z.boolean().describe('False where it repeats what is on file.'),
    notes: z.array(z.string()).describe('What is worth a look, and why an effect is lacking.'),
    codedNotes: z.array(coded),
    effect: whatIfResult
      .nullable()
      .describe('On a dry run: the closed and the complete months, settled again with the changes.'),
  })
  .meta({ id: 'Revised' });

export const termsTables = z.object({
  loads: z.record(z.string(), document).nullable().describe('Null where the file has only socios.'),
  socios: z.record(z.string(), document).describe('One that only the table of loads names has no price.'),
  ...account,
});

export const nextCloseAnswer = z.object({
  month: month.nullable().describe('The first open month; null once the last one is closed.'),
  isOver: z.boolean(),
  meters: z.array(
    z.object({
      meter: z.string(),
      point: z.string(),
      from: instant.describe('Where its first gap begins.'),
      to: instant.describe('Where its last gap ends.'),
      missingMinutes: z.int(),
    }),
  ),
  prices: z
    .array(
      z.object({
        kind: z.enum(['tariffs', 'indices', 'ctcp']),
        month,
        tariff: z.string().optional(),
        region: z.string().optional(),
        cells: z.array(z.string()).describe('The charges or indices that the row lacks.'),
        message: z.string(),
        ...codeAndParams,
      }),
    )
    .describe('A price that only the true readings call for is listed once they are in.'),
  lacksMarketCharge: z.boolean(),
  faults: problem.shape.faults.unwrap().describe('Whatever else stops the calculation.'),
});
