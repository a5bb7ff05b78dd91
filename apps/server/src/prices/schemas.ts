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

const effect = z.object({
  added: z.int().describe('Rows that only fill empty cells.'),
  corrected: z.int().describe('Rows that give some cell another value.'),
  unchanged: z.int(),
  corrections: z
    .array(
      z.object({
        row: z.record(z.string(), z.string()),
        cell: z.string(),
        before: z.string(),
        after: z.string(),
      }),
    )
    .describe('The first 1000 cells that would take another value.'),
  unused: z.int().describe('Rows of a tariff or a region that none of the contracts has.'),
  overridden: z
    .array(z.object({ contract: z.string(), cells: z.int() }))
    .describe('Contracts whose own prices prevail over some of these cells, with another value.'),
  closedMonths: z
    .array(z.object({ contract: z.string(), months: z.array(month) }))
    .describe('Those that looked up a price that would change.'),
});

export const pricesReceipt = z
  .object({
    accepted: z.int().optional().describe('Rows with a cell that is new or corrected. Absent on a dry run.'),
    repeated: z.int().optional(),
    assumed: account.assumed.optional(),
    codedAssumed: account.codedAssumed.optional(),
    codedUnderstood: account.codedUnderstood.optional(),
    understood: account.understood.optional(),
    rows: rows.optional().describe('On a dry run: the rows as they were understood.'),
    effect: effect.optional().describe('On a dry run: what storing them would do.'),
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
