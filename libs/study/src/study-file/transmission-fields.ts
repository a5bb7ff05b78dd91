import { byPeriod, field, ONE } from '@porteo/regulation';
import * as z from 'zod';

const MAX_SITUATIONS = 50;
const MAX_ELEMENTS = 200_000;

export const SCENARIOS = ['maximum', 'minimum'] as const;
export type Scenario = (typeof SCENARIOS)[number];

const { object } = field;
export const busNumber = field.integer(0, 1e15);
export const kv = field.decimal({ above: 0, max: 1500 });
export const km = field.decimal({ above: 0, max: 5000 });
export const factor = field.decimal({ above: 0, max: 1 });

const scenario = object({
  case: field.text,
  scale: field.decimal({ above: 0, max: 10 }).default(ONE),
});

/** What a case does not say of a branch. Parallel ones are told apart by their order in the case. */
const element = object({
  from: busNumber,
  to: busNumber,
  circuit: field.integer(1, 1000).default(1),
  name: field.id.optional(),
  kind: z.enum(['line', 'transformer', 'series-capacitor']).optional(),
  km: km.optional(),
  cost: field.pesos.optional(),
  kv: kv.optional(),
  region: field.id.optional(),
  exclude: z.boolean().default(false),
});

/** Met. 5.2: a contingency of the plant or the loads. */
const situation = object({
  name: field.id,
  sourceKw: field.kw.optional(),
  loadsKw: z.record(field.id, field.kw).default({}),
});

const costs = object({
  ct: field.pesos,
  cmcGen: field.pesos.optional(),
  cmcTrans: z.array(object({ kv, region: field.id.optional(), cost: field.pesos })).max(1000),
  lines: z
    .array(object({ kv, cost: field.pesos }))
    .max(100)
    .default([]),
  transformers: field.pesos.optional(),
});

const period = object({
  scenario: z.enum(SCENARIOS),
  hours: field.decimal({ max: 745 }),
  price: field.pesos.optional(),
});

/** Anexo TM-H: last year's operation and maintenance of the transmission network. */
const accounts = object({
  staff: field.pesos,
  contracted: field.pesos,
  materials: field.pesos,
  taxes: field.pesos,
  majorMaintenance: field.pesos,
  carriedKwh: field.decimal({ above: 0 }),
});

export const transmissionSchema = object({
  sourceBus: busNumber,
  loadFactor: factor,
  maximum: scenario,
  minimum: scenario,
  generation: z.enum(['least-cost', 'case']),
  qLimits: z.boolean().default(false),
  situations: z.array(situation).max(MAX_SITUATIONS).default([]),
  regions: z.record(z.string(), field.id).default({}),
  elements: z.array(element).max(MAX_ELEMENTS),
  costs,
  periods: object(byPeriod(() => period.optional())),
  accounts,
});

export type Transmission = z.output<typeof transmissionSchema>;
export type ElementEntry = z.output<typeof element>;
export type Situation = z.output<typeof situation>;
