import * as z from 'zod';
import { adjustment, invoices, line, load, socio as figures, statement } from '../billing/schemas';
import { record } from '../http/domain-schemas';
import { decimal, instant, month } from '../http/schemas';
import { paged } from '../lists/page';

const { status, version, provisional, meters } = statement.shape;

export const socioStatement = z
  .object({
    contract: z.string(),
    month,
    socio: z.string(),
    name: z.string().nullable(),
    status,
    version,
    provisional: z
      .object({ until: instant, complete: z.boolean(), pricesAssumed: z.boolean() })
      .optional()
      .describe('Present where readings or prices are still lacking.'),
    ...figures.shape,
    year: figures.describe('From January through this month.'),
    allTime: figures.describe("From the contract's first month through this one."),
    history: z
      .array(figures.extend({ month }))
      .describe('Each month in which it was a socio, as last adjusted.'),
    loads: z.record(
      z.string(),
      load.extend({
        name: z.string().nullable(),
        rpu: z.string().nullable(),
        tariff: z.string(),
        transportedKwh: decimal,
        ...figures.shape,
      }),
    ),
    lines: z.array(line).describe('What its loads pay CFE, and what it pays the permisionario.'),
    meters,
    invoices,
    adjustments: z
      .array(adjustment.omit({ reasons: true, codedReasons: true }))
      .describe("Without their reasons, which may name another socio's meter."),
    ...paged,
  })
  .meta({ id: 'SocioStatement', description: 'Its figures are pesos before IVA.' });

export const margin = z
  .object({
    contract: z.string(),
    month,
    status,
    version,
    provisional,
    income: record(['socioEnergy', 'socioWheeling', 'sales', 'total'], decimal).describe(
      '`sales` is all that the suministrador pays.',
    ),
    costs: record(['wheeling', 'localSupply', 'other', 'total'], decimal).describe(
      "`localSupply` is the local load's bill from CFE, and `other` is `PEE3` and `LATE`.",
    ),
    margin: decimal,
    socios: z
      .record(z.string(), record(['transportedKwh', 'wheeling', 'margin'], decimal).extend(figures.shape))
      .describe("`wheeling` is what the socio's loads cost, whether it is passed through or not."),
    wheelingWithoutSocio: decimal.describe("The part of `costs.wheeling` that falls to no socio's load."),
    ...paged,
  })
  .meta({ id: 'Margin', description: "Pesos before IVA, and before the plant's own costs." });
