import * as z from 'zod';
import {
  CAUSE_KINDS,
  LOAD_QUANTITIES,
  PERIODS,
  PLANT_QUANTITIES,
  type QuantityCode,
} from '@porteo/regulation';
import { line, lineSums } from '../billing/schemas';
import type { DeepReadonly } from '../http/answer-check';
import { point } from '../http/domain-schemas';
import { codeAndParams, coded, date, decimal, month, provenance } from '../http/schemas';
import { paged } from '../lists/page';

const code = z.enum([...Object.keys({ ...LOAD_QUANTITIES, ...PLANT_QUANTITIES }), 'hours'] as QuantityCode[]);
const period = z.enum(PERIODS);
const sentence = z.object({ ...codeAndParams, message: z.string() });
const notes = {
  notes: z.array(z.string()).describe('What was assumed, and what was not checked.'),
  codedNotes: z.array(coded),
};

export const quantityDifference = z
  .object({
    month,
    code,
    point,
    period,
    ours: decimal,
    theirs: decimal,
    difference: decimal,
    cause: z.enum(CAUSE_KINDS),
    causeNumber: z.int(),
    causePesos: decimal,
    explainedBy: z.array(z.string()).optional(),
  })
  .meta({
    id: 'QuantityDifference',
    description: 'Whole kWh, kW or hours. The difference is theirs less ours.',
  });

export const cause = z
  .object({
    number: z.int(),
    kind: z.enum(CAUSE_KINDS),
    ...sentence.shape,
    points: z.array(z.string()),
    pesos: decimal,
    lines: z.array(z.object({ code: z.string(), amount: decimal })),
    bankPesos: decimal,
    explainedBy: z
      .array(
        z.object({
          term: z.string(),
          value: z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]),
        }),
      )
      .describe("Each of these terms would give CFE's figures."),
    explanation: sentence.optional(),
  })
  .meta({
    id: 'LikelyCause',
    description: 'Its pesos are what it costs the permisionario and its loads, before IVA.',
  });

export const reconciledQuantities = z.object({
  months: z.array(month),
  discrepancies: z.array(quantityDifference),
  causes: z.array(cause),
  pesos: decimal,
  totals: z
    .array(z.object({ code, ours: decimal, theirs: decimal }))
    .describe(
      "Each energy in all periods, of the loads that CFE's statement lists. They include its rounding.",
    ),
  draft: z.string().nullable().describe('The notice of differences of clause XVI, in Spanish.'),
  assumed: notes.notes,
  codedAssumed: notes.codedNotes,
});

export const audits = z.array(
  z.object({
    month,
    doubts: z.array(z.object({ code, point, period: period.nullable(), why: sentence })),
    lines: z.array(line),
    sums: lineSums.optional().describe('On a page: all the lines, by code and kind of payer.'),
    ...paged,
    ...notes,
  }),
);

export type AuditPage = DeepReadonly<z.infer<typeof audits>[number]>;

export const recorded = z.object({
  month,
  version: z.int(),
  stored: z.boolean(),
  receivedOn: date,
  ...notes,
});

const version = z.object({
  month,
  version: z.int(),
  file: z.string(),
  receivedOn: date,
  digest: z.string(),
  loads: z.int(),
  ...provenance,
});

export const versions = z.object({ versions: z.array(version) });

const byPeriod = z.record(period, z.number());
const row = z
  .object({
    kwh: byPeriod,
    totalKwh: z.number(),
    kw: byPeriod,
    kvarh: z.number(),
    hours: byPeriod.optional(),
  })
  .meta({ id: 'CfeRow' });
const unchecked = row.optional();
const part = z
  .object({
    plant: z.object({
      transported: row,
      backup: row,
      banked: row,
      sent: row,
      received: row,
      backupPowerFactor: unchecked,
      bandForPermisionario: unchecked,
      bandForSuministrador: unchecked,
      lossesAssigned: unchecked,
      lossesToCollect: unchecked,
    }),
    loads: z.array(
      z.object({
        label: z.string(),
        rows: z.object({ measured: row, normal: row, transported: row, uncovered: row, backup: unchecked }),
      }),
    ),
  })
  .meta({ id: 'CfePart' });

export const statement = version.extend({
  statement: z.object({ month, parts: z.array(part), sum: part.optional() }),
});
