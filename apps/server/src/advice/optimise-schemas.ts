import * as z from 'zod';
import { OBJECTIVES } from '@porteo/advice';
import { partyOutcome } from '../analysis/schemas';
import { period } from '../http/domain-schemas';
import { coded, date, decimal, month } from '../http/schemas';

const loadChange = z.object({
  selfSupplyShare: z.number().optional(),
  priority: z.int().optional(),
  firstLimitKw: z.number().optional(),
  capacityKw: z.number().optional(),
});

const proposedPatch = z.object({
  amendments: z.array(
    z.object({
      from: month,
      terms: z.object({
        bank: z.object({ order: z.array(z.string()) }).optional(),
        loads: z.record(z.string(), loadChange).optional(),
      }),
    }),
  ),
  notices: z.array(
    z.object({ kind: z.literal('sale'), month, periods: z.array(period), kwh: z.number().optional() }),
  ),
});

const rise = { before: decimal, after: decimal, gain: decimal };
const savingOver = z.object({ from: month, through: month, saving: decimal });

export const optimised = z.object({
  patch: proposedPatch.describe('As `what-if` takes it. Empty where nothing better was found.'),
  before: decimal.describe('`cost` over all of `months` without the patch, whatever the objective.'),
  after: decimal,
  saving: decimal,
  objective: z.enum(OBJECTIVES),
  margin: z.object(rise).describe("The permisionario's."),
  months: z.array(month),
  from: month.describe('The first month that could change.'),
  parties: z.array(partyOutcome),
  socios: z
    .array(z.object({ socio: z.string(), ...rise }))
    .describe('What each saves against having no plant.'),
  hindsight: z
    .object({ tuned: savingOver, unseen: savingOver })
    .nullable()
    .describe('The gain in the objective of a second search that saw only the earlier real months.'),
  notifyBy: date.nullable(),
  noticeDates: z.array(z.object({ from: month, notifyBy: date })),
  draft: z.string().nullable().describe('The notice to the suministrador, in Spanish.'),
  cutShort: z.boolean().describe('The clock stopped the search, so another run may differ.'),
  notes: z.array(z.string()),
  codedNotes: z.array(coded),
});
