import * as z from 'zod';
import { ALL_INDEX_NAMES, TARIFF_CHARGES } from '@porteo/regulation';
import { account, month, provenance } from '../http/schemas';

const price = z.union([z.string(), z.number()]);
const cells = (names: readonly string[]): z.ZodRawShape =>
  Object.fromEntries(names.map((name) => [name, price.nullish()]));

export const tariffRows = z.array(
  z
    .object({ month, tariff: z.string(), region: z.string(), ...cells(TARIFF_CHARGES) })
    .meta({ id: 'TariffRow' }),
);
export const indexRows = z.array(z.object({ month, ...cells(ALL_INDEX_NAMES) }).meta({ id: 'IndexRow' }));
export const ctcpRows = z.array(
  z
    .object({
      region: z.string(),
      start: z.string().describe('The hour, in ISO 8601.'),
      price: price.describe('Pesos per kWh.'),
    })
    .meta({ id: 'CtcpRow' }),
);

const rows = z.array(z.record(z.string(), z.string())).describe('With the columns that the upload takes.');

export const pricesReceipt = z
  .object({
    accepted: z.int().optional().describe('Rows with a cell that is new or corrected. Absent on a dry run.'),
    repeated: z.int().optional(),
    assumed: account.assumed.optional(),
    codedAssumed: account.codedAssumed.optional(),
    codedUnderstood: account.codedUnderstood.optional(),
    understood: account.understood.optional(),
    rows: rows.optional().describe('On a dry run: the rows as they were understood.'),
  })
  .meta({ id: 'PricesReceipt' });

export const storedPrices = z
  .object({
    rows,
    changes: z
      .array(
        z.object({
          ...provenance,
          contract: z.string().nullable().describe('Null for shared prices.'),
          rows,
        }),
      )
      .describe('Oldest first, each with the cells that it changed. Of very many, the latest.'),
  })
  .meta({ id: 'StoredPrices' });

export type PricesReceipt = z.infer<typeof pricesReceipt>;
export type StoredPrices = z.infer<typeof storedPrices>;
