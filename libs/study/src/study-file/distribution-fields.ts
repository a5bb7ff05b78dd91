import * as z from 'zod';
import { Decimal, field } from '@porteo/kernel';
import { factor, km, kv } from './transmission-fields';

const MAX_LINE_SECTIONS = 200;

const { object } = field;
const mva = field.decimal({ max: 10_000 });

/** Met. 4.6 II and 4.7 I: an element of the path from the subtransmission network to the load. */
const asset = {
  capacityKw: field.positiveKw,
  replacementCost: field.pesos,
  lifeYears: field.integer(1, 200),
};

const transformer = object({
  ...asset,
  oaMva: field.decimal({ above: 0, max: 10_000 }),
  ironLossKw: field.kw,
  copperLossKw: field.kw,
  withoutMva: mva,
  withMva: mva.optional(),
});

const lineSection = object({
  ...asset,
  km,
  ohmPerKm: field.decimal({ max: 100 }),
  withoutKw: field.kw.optional(),
  withKw: field.kw.optional(),
});

const point = object({
  kind: z.literal('point'),
  reserveFactor: field.decimal({ above: 0, max: 10 }),
  discountPercent: field.decimal({ max: 100 }),
  feeder: object({ kv, powerFactor: factor, withoutKw: field.kw, yearlyKwh: field.kwh }),
  transformer: transformer.optional(),
  lines: z.array(lineSection).max(MAX_LINE_SECTIONS).default([]),
  om: object({
    substationsCost: field.pesos,
    installedKva: field.decimal({ above: 0 }),
    linesCost: field.pesos,
    mediumVoltagePercent: field.decimal({ max: 100 }).default(new Decimal(100)),
    linesKm: field.decimal({ above: 0 }),
  }),
});

const dispersed = object({
  kind: z.literal('dispersed'),
  demandKw: field.positiveKw.optional(),
  meanPrice: field.pesos,
  zone: object({
    demandKw: field.positiveKw,
    yearlyCost: field.pesos,
    monthlyLossKwh: field.kwh,
    lossPercent: field.decimal({ max: 50 }),
  }),
});

export const distributionSchema = z.discriminatedUnion('kind', [point, dispersed]);

export type PointPath = z.output<typeof point>;
export type DispersedLoads = z.output<typeof dispersed>;
