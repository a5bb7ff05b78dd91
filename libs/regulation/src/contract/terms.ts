import * as z from 'zod';
import { Decimal, field, monthOf, ONE, ZERO } from '@porteo/kernel';
import { PERIODS } from '../calendar/periods';
import { SYSTEMS } from '../calendar/time-of-use';
import { interpretationsSchema } from '../law/interpretations';
import { LAW } from '../law/parameters';
import { checkIndexation, indexation, perPeriod } from './priced-fields';
import { pricesByPeriod, socioSchema } from './socios';
import { taxpayerSchema, taxSchema } from './tax';

export const MAX_LOADS = 20_000;

const { object } = field;
const percent = field.decimal({ max: 50 });

export const VOLTAGE_LEVELS = ['high', 'medium', 'low'] as const;

const indexed = object({ amount: field.pesos, ...indexation }).superRefine(checkIndexation);

const point = {
  name: field.text.optional(),
  /** CFE's service number. */
  rpu: field.id.optional(),
  tariff: field.id,
  region: field.id,
  capacityKw: field.positiveKw,
  meter: field.id.optional(),
  meterFactor: field.meterFactor.default(ONE),
  backupMeter: field.id.optional(),
  backupMeterFactor: field.meterFactor.optional(),
  /** Under a postage-stamp convenio: the voltage levels that its energy crosses. */
  levels: z.array(z.enum(VOLTAGE_LEVELS)).min(1).max(VOLTAGE_LEVELS.length).optional(),
};

/** The Punto de Interconexión. */
const source = object({
  id: field.id,
  ...point,
  linkCapacityKw: field.positiveKw.optional(),
  localLoadKw: field.kw.default(ZERO),
  adminCharge: indexed.optional(),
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
  /** The last day on which it is served. From the next month on it counts as removed. */
  supplyEnd: field.date.optional(),
  lowVoltageMetering: z.boolean().default(false),
  paymentDays: field.integer(0, 365).default(10),
  tax: taxpayerSchema.optional(),
});

const convenio = object({
  kind: z.enum(['M1', 'M2', 'N1', 'N2', 'stamp']),
  adminChargePerLoad: field.pesos.optional(),
  m: indexed.optional(),
  fco: field.decimal({ max: 100 }).optional(),
  cfur: object({ amount: field.signedPesos, ...indexation })
    .superRefine(checkIndexation)
    .optional(),
  variable: perPeriod(object({ lossKw: field.signedKw, price: field.pesos })).optional(),
  /** In place of `variable`: the charge of a month at a load factor of 1. */
  cvur: field.signedPesos.optional(),
  /** The one that the study assumed. */
  plantFactor: field.decimal({ above: 0, max: 1 }).optional(),
  rates: object({ high: indexed.optional(), medium: indexed.optional(), low: indexed.optional() }).optional(),
  losses: z.enum(['paid', 'in-kind']).optional(),
  inKindPercent: percent.optional(),
  marketChargeFrom: field.date.optional(),
  exemptFrom: field.date.optional(),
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
  /** CUARTA b: the day by which normal operation must begin. */
  committedOperationDate: field.date.optional(),
  normalOperationDate: field.date,
  /** TERCERA: how long the contract runs, from normal operation. */
  termYears: field.integer(1, 99).optional(),
  firstMonth: field.month,
  lastMonth: field.month.optional(),
  /** The last day served, where the contract ends in mid-month. */
  lastDay: field.date.optional(),
  billedThrough: field.month.optional(),
  extraHolidays: z.array(field.date).max(1000).default([]),
  peakHours: z.array(field.integer(0, 23)).length(12).optional(),
  peakHourCount: field.integer(1, LAW.PEAK_HOURS.value).default(LAW.PEAK_HOURS.value),
  vatPercent: field.decimal({ max: 100 }).default(new Decimal(16)),
  tax: taxSchema.optional(),
  interpretations: interpretationsSchema,
  source,
  convenio,
  bank,
  opening: opening.optional(),
  loads: z.record(field.id, load),
  socios: z.record(field.id, socioSchema).optional(),
}).transform(({ timeZone: clock, source, loads, socios = {}, ...terms }) => ({
  ...terms,
  ...(terms.lastDay && !terms.lastMonth && { lastMonth: monthOf(terms.lastDay) }),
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
  socios: Object.entries(socios).map(([id, socio]) => ({ ...socio, id })),
}));

/** The terms in force in one month. */
export type Terms = z.output<typeof termsSchema>;
export type Source = Terms['source'];
export type Load = Terms['loads'][number];
export type Socio = Terms['socios'][number];
export type Point = Source | Load;
export type Indexed = z.output<typeof indexed>;

export function pointsOf(terms: Terms): Point[] {
  return [terms.source, ...terms.loads];
}

/** Where a point is in the document. */
export function fieldOfPoint(terms: Terms, point: Point): string {
  return point === terms.source ? 'source' : `loads.${point.id}`;
}

/** Every amount of the terms that is brought up to date. */
export function indexedAmountsOf({ source, convenio, loads, socios }: Terms): Indexed[] {
  const ofLoads = loads.flatMap(({ distribution }) => [distribution?.fixed, distribution?.om]);
  const all = [
    source.adminCharge,
    convenio.m,
    convenio.cfur,
    ...Object.values(convenio.rates ?? {}),
    ...ofLoads,
    ...socios.flatMap(({ price }) =>
      price.kind === 'fixed'
        ? Object.values(pricesByPeriod(price)).map((amount) => ({ ...price, amount }))
        : [],
    ),
  ];
  return all.filter((amount) => amount !== undefined);
}
