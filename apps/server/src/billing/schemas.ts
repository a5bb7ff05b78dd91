import * as z from 'zod';
import {
  assumedPrices,
  billLine,
  byPeriod,
  cause,
  change,
  finding,
  lineInput,
  lineKey,
  linePayer,
  lot,
  movement,
  party,
  record,
} from '../http/domain-schemas';
import { codeAndParams, coded, date, decimal, instant, month, provenance } from '../http/schemas';
import { paged } from '../lists/page';
import { dataQuality, estimates } from '../meters/schemas';
import { ledgerDigest, reviewed } from './review-schemas';

const taxpayer = z
  .object({
    rfc: z.string(),
    name: z.string(),
    regime: z.string(),
    postalCode: z.string(),
    use: z.string().optional(),
  })
  .meta({ id: 'Taxpayer' });

const bill = {
  contract: z.string(),
  month,
  number: z.string().describe('The contract, the payee, and the place in that series.'),
  payer: party,
  payee: z.enum(['permisionario', 'suministrador']),
  lines: z.array(billLine),
  subtotal: decimal,
  vat: decimal,
  total: decimal,
  issueDate: date,
  dueDate: date,
  vatPercent: decimal.optional().describe('Absent, with `parties`, in what the first releases issued.'),
  assignees: z
    .array(z.object({ name: z.string(), account: z.string().nullable(), percent: decimal }))
    .optional()
    .describe('To whom its collection was assigned (XXVI), as of the day of issue.'),
  parties: z
    .object({ issuer: taxpayer.nullable(), receiver: taxpayer.nullable() })
    .optional()
    .describe('Their tax data on the day of issue; null where the terms had none.'),
  replaces: z.string().optional().describe('The number of the voided document that it takes the place of.'),
};

export const invoice = z.object(bill).meta({ id: 'Invoice' });

export const adjustment = z
  .object({
    ...bill,
    cause,
    reasons: z.array(z.string()),
    codedReasons: z.array(coded).describe('`verbatim` holds a sentence that an earlier release stored.'),
    corrects: z.string().nullable().describe("The invoice's number, or null where there was none."),
    offset: z.literal(true).optional().describe('The parties settle it by offset.'),
    voids: z.string().optional().describe('With the cause `void`: the document that it reverses in full.'),
  })
  .meta({ id: 'Adjustment', description: 'Signed differences to what was billed for `month`.' });

export const invoices = z.array(invoice);
export const adjustments = z.array(adjustment);

export const issued = z.object({
  invoices,
  adjustments,
  ...reviewed,
  estimates: estimates.optional().describe('With `estimate`: those that this request made.'),
});

const source = z.object({
  id: z.string(),
  testKwh: decimal,
  deliveredKwh: byPeriod,
  sobranteKwh: byPeriod,
  lossesKwh: byPeriod,
  selfSuppliedKw: decimal,
  demandKw: decimal,
  emergencyKwh: z.object({ requested: decimal, undeliverable: decimal, unreceivable: decimal }),
});

export const load = z.object({
  measuredKwh: byPeriod,
  wheeledKwh: byPeriod,
  faltanteKwh: byPeriod,
  complementariaKwh: byPeriod,
  compensatedKwh: byPeriod,
  normalSupplyKwh: byPeriod,
  selfSuppliedKw: decimal,
  demandKw: decimal,
  billingDemandKw: decimal,
  socio: z.string().optional().describe('Its id, for a load that has one.'),
  withoutPlant: decimal.optional().describe('With a socio: what the load would pay CFE alone.'),
  withoutPlantByLine: z.record(z.string(), decimal.optional()).optional(),
});

export const socio = z.object({
  withoutPlant: decimal.describe('What it would have paid CFE alone.'),
  normalSupply: decimal.describe('What it pays CFE.'),
  charged: decimal.describe('What it pays the permisionario.'),
  saving: decimal.describe('The first, less the other two.'),
});

const bank = z.object({
  lots: z.array(lot),
  soldKwh: decimal,
  lapsedKwh: decimal,
  owedKwh: byPeriod,
  movements: z.array(movement),
});

export const line = z
  .object({
    ...lineKey,
    payer: linePayer,
    socio: z.string().optional().describe('Its id, where the payer is a socio.'),
    amount: decimal,
    estimated: z.literal(true).optional(),
    agreed: z
      .object({ dispute: z.string(), calculatedAmount: decimal })
      .optional()
      .describe('Where a dispute ended in an agreed `amount`.'),
    title: z.string(),
    clause: z.string(),
    formula: z.string(),
    inputs: z.array(lineInput),
    interpretations: z
      .record(z.string(), z.union([z.string(), z.boolean()]))
      .optional()
      .describe('Those that can move it and do not have their default.'),
    hours: z.array(z.object({ start: instant, sumW: z.number(), ctcp: decimal })).optional(),
  })
  .meta({ id: 'Line' });

const changes = z.array(change).describe('What led to this version.');

export const ENERGIES = [
  'measuredKwh',
  'wheeledKwh',
  'faltanteKwh',
  'complementariaKwh',
  'compensatedKwh',
  'normalSupplyKwh',
] as const;

export const lineSums = z.array(
  z.object({ code: lineKey.code, payer: linePayer, count: z.int(), amount: decimal }),
);

const sums = record(ENERGIES, byPeriod)
  .extend({
    lines: lineSums,
  })
  .meta({
    id: 'StatementSums',
    description: "The loads' energies, and the lines by code and kind of payer.",
  });

export type StatementSums = z.infer<typeof sums>;

export const statement = z
  .object({
    contract: z.string(),
    month,
    status: z.enum(['preview', 'closed']),
    version: z.int().describe('1 at the close, and one more at each restatement; 0 for a preview.'),
    changes,
    provisional: z
      .object({
        until: instant,
        complete: z.boolean(),
        ...assumedPrices,
      })
      .optional()
      .describe('Present where readings or prices are still lacking.'),
    source,
    loads: z.record(z.string(), load).describe("By id. The local load is under the source's id."),
    billedTransportKwh: decimal,
    transport: z
      .array(
        z.object({
          point: z.string(),
          substation: z.string().optional(),
          capacityKw: decimal.optional(),
          intervals: z.int().optional(),
          transportedKwh: decimal,
          billedKwh: decimal.optional().describe("On the first of a substation's loads, for them all."),
        }),
      )
      .optional()
      .describe('What `billedTransportKwh` adds up, where more than 500 loads pay for transport.'),
    bank,
    lines: z.array(line),
    socios: z.record(z.string(), socio).optional().describe('By id. Absent where the terms have none.'),
    findings: z.array(
      finding.extend({
        params: finding.shape.params
          .optional()
          .describe('Absent in a statement that an earlier release stored.'),
      }),
    ),
    meters: z.array(
      z.object({
        point: z.string(),
        meter: z.string(),
        intervals: z.int(),
        estimatedIntervals: z.int(),
        estimatedPercent: decimal,
        estimatedKwh: decimal,
        substitutedIntervals: z.int(),
        substitutedKwh: decimal,
      }),
    ),
    dataQuality,
    statementDueDate: date,
    invoices,
    adjustments,
    ...paged,
    sums: z
      .object({ whole: sums, matching: sums })
      .optional()
      .describe(
        'On a page: those of the whole statement, and of the loads that pass the filters on all pages.',
      ),
  })
  .meta({ id: 'Statement' });

export const versions = z.object({
  versions: z
    .array(z.object({ version: z.int(), changes, ...provenance, digest: ledgerDigest.optional() }))
    .describe('Empty until the month is closed.'),
  pending: changes.describe("What has changed in the month's own inputs since its last version."),
});

export type StatementVersions = z.infer<typeof versions>;

const envelope = {
  specversion: z.literal('1.0'),
  id: z.string().describe('The same on every delivery.'),
  source: z.string(),
  subject: z.string(),
  time: instant,
  datacontenttype: z.literal('application/json'),
  sequence: z.string().describe('Sorts as text within a `source`.'),
  causedby: provenance.by,
};

export const billingEvent = z
  .union([
    z.object({ ...envelope, type: z.literal('porteo.invoice.issued'), data: invoice }),
    z.object({ ...envelope, type: z.literal('porteo.adjustment.issued'), data: adjustment }),
    z.object({
      ...envelope,
      type: z.enum(['porteo.month.closed', 'porteo.month.restated']),
      data: z.object({ contract: z.string(), month, version: z.int(), digest: ledgerDigest.optional() }),
    }),
    z.object({
      ...envelope,
      type: z.literal('porteo.event.unreadable'),
      data: z.object({ contract: z.string(), ...codeAndParams, reason: z.string() }),
    }),
  ])
  .meta({ id: 'BillingEvent', description: 'CloudEvents 1.0. Skip a type that you do not know.' });
