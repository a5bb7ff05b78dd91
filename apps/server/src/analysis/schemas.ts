import * as z from 'zod';
import type { DeepReadonly } from '../http/answer-check';
import { lineInput, lineKey, linePayer, party, point } from '../http/domain-schemas';
import { codeAndParams, coded, decimal, month } from '../http/schemas';
import { paged } from '../lists/page';

const line = { month, code: z.string(), point };
const beforeAndAfter = { before: decimal, after: decimal };

export const patch = z.object({
  amendments: z.array(z.looseObject({})).optional(),
  notices: z.array(z.looseObject({})).optional(),
});

export const partyOutcome = z
  .object({
    party,
    ...beforeAndAfter,
    difference: decimal,
    differenceWithBank: decimal
      .nullable()
      .describe("With the change in the bank's value, which the suministrador owes the permisionario."),
  })
  .meta({ id: 'PartyOutcome', description: 'What a party pays less what it is paid, before IVA.' });

const valueChange = z.object({
  before: decimal.nullable(),
  after: decimal.nullable(),
  difference: decimal.nullable(),
});

export const whatIfResult = z.object({
  compared: z
    .boolean()
    .describe('False where the change begins after the last month. No figure then speaks of it.'),
  months: z.array(z.string()).describe('The months that were replayed.'),
  lines: z.array(
    z.object({ month, ...lineKey, payer: linePayer, socio: z.string().optional(), ...beforeAndAfter }),
  ),
  parties: z.array(partyOutcome),
  cost: valueChange.describe(
    "What the permisionario and the loads pay the suministrador, less what it pays them and the bank's value.",
  ),
  margin: valueChange.describe("What the permisionario is paid less what it pays, with the bank's value."),
  bankKwh: z.object(beforeAndAfter),
  bankValue: valueChange.describe('What the bank that is left would sell for. Null where a CTCP is lacking.'),
  notes: z
    .array(z.string())
    .describe('What the comparison assumed or left out, and any later amendment that undoes it.'),
  codedNotes: z.array(coded),
  assumedPrices: z
    .array(z.string())
    .describe('Each price that is not published yet, and the one that was taken for it.'),
  codedAssumedPrices: z.array(coded),
});

export const whatIfPage = whatIfResult.extend(paged);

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
  digest: z.string().describe('Of the ledger as it stands.'),
  confirmed: z
    .array(z.object({ digest: z.string(), events: z.int() }))
    .describe('The digest that was given, if it holds, and how many events it vouches for.'),
});

export type Reconciled = DeepReadonly<z.infer<typeof reconciled>>;
