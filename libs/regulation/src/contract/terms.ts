import * as z from 'zod';
import { Decimal, field, ONE, ZERO } from '@porteo/kernel';
import { PERIODS } from '../calendar/periods';
import { SYSTEMS } from '../calendar/time-of-use';
import { interpretationsSchema } from '../law/interpretations';
import { taxpayerSchema, taxSchema } from './tax';

export const MAX_LOADS = 500;

const { object } = field;
const percent = field.decimal({ max: 50 });

/** An amount at the prices of a month, which Anexo TB brings up to date. */
const indexed = object({ amount: field.pesos, pricesOf: field.month });

function perPeriod<T extends z.ZodType>(
  value: T,
): z.ZodType<Partial<Record<(typeof PERIODS)[number], z.output<T>>>> {
  const optional = value.optional();
  return object({ punta: optional, semipunta: optional, intermedio: optional, base: optional });
}

const point = {
  name: field.text.optional(),
  tariff: field.id,
  region: field.id,
  capacityKw: field.positiveKw,
  meter: field.id.optional(),
  meterFactor: field.meterFactor.default(ONE),
  backupMeter: field.id.optional(),
  backupMeterFactor: field.meterFactor.optional(),
};

/** The Punto de Interconexión. */
const source = object({
  id: field.id,
  ...point,
  linkCapacityKw: field.positiveKw.optional(),
  localLoadKw: field.kw.default(ZERO),
  adminCharge: indexed,
});

const hourlyKw = z.array(field.kw).length(24);

/** A Punto de Carga. */
const load = object({
  ...point,
  timeZone: field.clock.optional(),
  priority: field.integer(0, 1e6),
  firstLimitKw: field.kw.default(ZERO),
  selfSupplyShare: field.decimal({ max: 1 }).default(ZERO),
  substation: field.id.optional(),
  distribution: object({
    kind: z.enum(['point', 'dispersed']),
    fixed: indexed,
    om: indexed.optional(),
    lossPercent: percent,
  }).optional(),
  profile: object({ weekday: hourlyKw, saturday: hourlyKw, sunday: hourlyKw }).optional(),
  /** The first day of a supply contract that begins in mid-month. */
  supplyStart: field.date.optional(),
  lowVoltageMetering: z.boolean().default(false),
  paymentDays: field.integer(0, 365).default(10),
  tax: taxpayerSchema.optional(),
});

const convenio = object({
  kind: z.enum(['M1', 'M2', 'N1', 'N2']),
  adminChargePerLoad: field.pesos,
  m: indexed.optional(),
  fco: field.decimal({ max: 100 }).optional(),
  cfur: object({ amount: field.signedPesos, pricesOf: field.month }).optional(),
  variable: perPeriod(object({ lossKw: field.signedKw, price: field.pesos })).optional(),
  losses: z.enum(['paid', 'in-kind']),
  inKindPercent: percent.optional(),
  marketChargeFrom: field.date.optional(),
  exemptUntil: field.date.optional(),
});

const bank = object({
  yearStart: field.month,
  carryOverKwh: field.kwh.default(ZERO),
  order: z
    .array(field.id)
    .max(MAX_LOADS + 1)
    .default([]),
});

const lot = object({
  month: field.month,
  period: z.enum(PERIODS),
  kwh: field.kwh,
  carried: z.boolean().default(false),
});

const opening = object({
  lots: z.array(lot).max(1000).default([]),
  deliveredKwh: field.kwh.default(ZERO),
  owedKwh: perPeriod(field.kwh).default({}),
  demandKw: z.record(field.id, z.record(field.month, field.kw)).default({}),
});

/** The terms as their author writes them, without `amendments`. */
export const termsSchema = object({
  id: field.contractId,
  name: field.text.optional(),
  system: z.enum(SYSTEMS),
  timeZone: field.clock,
  signedDate: field.date.optional(),
  testPeriodStart: field.date.optional(),
  testPeriodNotified: field.date.optional(),
  normalOperationDate: field.date,
  firstMonth: field.month,
  lastMonth: field.month.optional(),
  billedThrough: field.month.optional(),
  extraHolidays: z.array(field.date).max(1000).default([]),
  peakHours: z.array(field.integer(0, 23)).length(12).optional(),
  vatPercent: field.decimal({ max: 100 }).default(new Decimal(16)),
  tax: taxSchema.optional(),
  interpretations: interpretationsSchema,
  source,
  convenio,
  bank,
  opening: opening.optional(),
  loads: z.record(field.id, load),
}).transform(({ timeZone: clock, source, loads, ...terms }) => ({
  ...terms,
  clock,
  source: { ...source, clock, meter: source.meter ?? source.id },
  /** By ascending priority: the first is the first to be cut. */
  loads: Object.entries(loads)
    .map(([id, { timeZone, meter, ...rest }]) => ({
      ...rest,
      id,
      clock: timeZone ?? clock,
      meter: meter ?? (rest.profile ? undefined : id),
    }))
    .sort((a, b) => a.priority - b.priority),
}));

/** The terms in force in one month. */
export type Terms = z.output<typeof termsSchema>;
export type Source = Terms['source'];
export type Load = Terms['loads'][number];
export type Point = Source | Load;
export type Indexed = z.output<typeof indexed>;

export function pointsOf(terms: Terms): Point[] {
  return [terms.source, ...terms.loads];
}
