import * as z from 'zod';
import { CAUSES, LINE_KINDS, type LineCode, PERIODS } from '@porteo/regulation';
import { codeAndParams, coded, date, decimal, month } from './schemas';

// The things of the domain that more than one answer holds.

/** An object with the same kind of value under each key. */
export function record<Key extends string, Value extends z.ZodType>(
  keys: readonly Key[],
  value: Value,
): z.ZodObject<Record<Key, Value>> {
  return z.object(Object.fromEntries(keys.map((key) => [key, value])) as Record<Key, Value>);
}

export const party = z.string().describe("`permisionario`, `suministrador`, a load's id or a socio's.");
export const point = z.string().nullable();
export const cause = z.enum(CAUSES).meta({ id: 'Cause' });
export const period = z.enum(PERIODS);
export const document = z
  .record(z.string(), z.unknown())
  .describe('As it was given, with its numbers as text.');

export const byPeriod = record(PERIODS, decimal.optional()).meta({
  id: 'KwhByPeriod',
  description: 'A period of 0 is left out.',
});

/** What tells a line from the others of its month. */
export const lineKey = {
  code: z.enum(Object.keys(LINE_KINDS) as LineCode[]).meta({ id: 'LineCode' }),
  point,
};
export const linePayer = z.enum(['permisionario', 'suministrador', 'load', 'socio']);
export const billLine = z.object({ ...lineKey, amount: decimal }).meta({ id: 'BillLine' });
export const lineInput = z
  .object({
    name: z.string(),
    value: decimal,
    unit: z.string().optional(),
    formula: z.string().optional(),
  })
  .meta({ id: 'LineInput' });

export const lot = z.object({ month, period, kwh: decimal, carried: z.boolean() });

const moved = z.object({ lot: z.object({ month, period }), kwh: decimal });
export const movement = z
  .union([
    moved.extend({ kind: z.enum(['deposit', 'repayment', 'carry-over', 'lapse']) }),
    moved.extend({ kind: z.literal('sale'), cause: z.enum(['notice', 'year-end']) }),
    moved.extend({
      kind: z.literal('compensation'),
      period,
      ...record(['point', 'compensatedKwh', 'ratio', 'formula'], z.string()).shape,
    }),
  ])
  .meta({ id: 'Movement' });

export const proposal = z
  .object({ from: month, cause: z.string().optional(), terms: document })
  .meta({ id: 'ProposedAmendment' });

export const finding = z.object({
  ...codeAndParams,
  params: codeAndParams.params
    .optional()
    .describe('Absent in a statement that was stored before findings had them.'),
  point,
  clause: z.string(),
  message: z.string(),
  proposedKw: decimal.optional(),
  notice: z.object({ notified: date, lastDay: date }).optional().describe('Of short notice.'),
  amendments: z.array(proposal).optional().describe('What it calls for.'),
});

/** Something that happened to a closed month's inputs. */
export const change = z
  .object({
    cause,
    ...codeAndParams,
    reason: z.string(),
    offset: z.literal(true).optional().describe('The parties settle its adjustment by offset.'),
  })
  .meta({ id: 'Change' });

export const assumedPrices = {
  assumedPrices: z
    .array(z.string())
    .describe('Each price that is not published yet, and the one taken for it.'),
  codedAssumedPrices: z.array(coded),
};

/** What every deadline says. */
export const duty = { dueDate: date, clause: z.string(), description: z.string(), ...codeAndParams };
