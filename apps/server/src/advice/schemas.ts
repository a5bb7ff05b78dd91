import * as z from 'zod';
import { EXPLAINED_CAUSES, FLOWS } from '@porteo/advice';
import { INTERPRETATION_NAMES } from '@porteo/regulation';
import { partyOutcome } from '../analysis/schemas';
import { party, period } from '../http/domain-schemas';
import { codeAndParams, coded, date, decimal, month } from '../http/schemas';
import { omitted, paged } from '../lists/page';

const value = z.union([z.string(), z.boolean()]);

export const interpretations = z.object({
  months: z.array(month),
  interpretations: z.array(
    z.object({
      name: z.enum(INTERPRETATION_NAMES),
      value: value.describe('The one in force in the last month.'),
      alternative: value,
      difference: decimal.nullable().describe('The change in cost had the alternative held throughout.'),
      reason: z
        .object({
          where: z.string().optional(),
          place: z.array(z.union([z.string(), coded])).optional(),
          ...codeAndParams,
          message: z.string(),
        })
        .optional()
        .describe('Where `difference` is null: the term or price that it needs.'),
    }),
  ),
});

export const explanation = z.object({
  month,
  against: month,
  payers: z.array(
    z.object({
      payer: party,
      before: decimal,
      after: decimal,
      causes: z
        .array(z.object({ code: z.enum(EXPLAINED_CAUSES), amount: decimal }))
        .describe('They add up to `after` less `before`.'),
    }),
  ),
  method: z.array(z.string()),
  codedMethod: z.array(coded),
  ...paged,
});

const caveats = {
  assumptions: z.array(z.string()),
  codedAssumptions: z.array(coded),
  warnings: z.array(z.string()),
  codedWarnings: z.array(coded),
};

const flowForecast = z
  .object({
    months: z.array(
      z.object({
        month,
        deliveredKwh: decimal,
        measuredKwh: decimal,
        wheeledKwh: decimal,
        sobranteKwh: decimal,
        faltanteKwh: decimal,
        compensatedKwh: decimal,
        normalSupplyKwh: decimal,
        soldKwh: decimal,
        bankKwh: decimal,
        amounts: z.array(z.object({ payer: party, amount: decimal })).describe("Each invoice's subtotal."),
        billed: decimal,
        omitted: omitted('amounts'),
      }),
    ),
    yearEnds: z.array(
      z.object({ month, carriedKwh: decimal, soldKwh: decimal, saleAmount: decimal, lapsedKwh: decimal }),
    ),
    bankValue: decimal,
    cost: decimal,
  })
  .meta({ id: 'FlowForecast' });

const lotUse = z
  .object({ usedKwh: decimal, soldKwh: decimal, lapsedKwh: decimal, leftKwh: decimal, worth: decimal })
  .meta({
    id: 'LotUse',
    description: 'What becomes of a lot that is kept, and how much it lowers the cost.',
  });

export const forecastResult = z.object({
  from: month,
  through: month,
  dry: flowForecast,
  usual: flowForecast,
  wet: flowForecast,
  lots: z
    .array(
      z.object({
        month,
        period,
        kwh: decimal,
        carried: z.boolean(),
        saleValue: decimal.nullable().describe('Null for a carried lot, which may not be sold.'),
        dry: lotUse,
        usual: lotUse,
        wet: lotUse,
        advice: z.enum(['keep', 'sell', 'depends', 'either']),
      }),
    )
    .nullable(),
  ...caveats,
});

const choices = { convenio: decimal, market: decimal, difference: decimal };

export const marketChoiceResult = z.object({
  exemptFrom: date,
  flow: z.enum(FLOWS),
  months: z
    .array(z.object({ month, forecast: z.boolean(), transportedKwh: decimal, ...choices }))
    .describe(
      "The subtotal of the permisionario's invoice under each. `difference` is positive where the market charge is dearer.",
    ),
  ...choices,
  breakEvenRate: decimal
    .nullable()
    .describe('The four rates together, per transported kWh, at which both cost the same.'),
  parties: z.array(partyOutcome),
  ...caveats,
});
