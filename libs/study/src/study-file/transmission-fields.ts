import * as z from 'zod';
import { field, ONE } from '@porteo/kernel';
import { byPeriod } from '@porteo/regulation';

const MAX_SITUATIONS = 50;
const MAX_ELEMENTS = 200_000;
export const MAX_CIRCUIT = 1000;

/** Met. 3.3. */
export const LEAST_KV = 69;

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

/** What a case does not say of a branch. */
export const elementSchema = object({
  from: busNumber,
  to: busNumber,
  circuit: field.integer(1, MAX_CIRCUIT).default(1),
  name: field.id.optional(),
  kind: z.enum(['line', 'transformer', 'series-capacitor']).optional(),
  km: km.optional(),
  cost: field.pesos.optional(),
  kv: kv.optional(),
  region: field.id.optional(),
  exclude: z.boolean().default(false),
});

/** Met. 5.1: one of several Puntos de Interconexión. */
const source = object({ bus: busNumber, capacityKw: field.positiveKw });

/** Met. 5.2: a contingency of the plants or the loads. */
const situation = object({
  name: field.id,
  sourceKw: field.kw.optional(),
  sourcesKw: z.record(field.id, field.kw).optional(),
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
  sourceBus: busNumber.optional(),
  sources: z.record(field.id, source).optional(),
  loadFactor: factor,
  maximum: scenario,
  minimum: scenario,
  generation: z.enum(['least-cost', 'case']),
  qLimits: z.boolean().default(false),
  situations: z.array(situation).max(MAX_SITUATIONS).default([]),
  regions: z.record(z.string(), field.id).default({}),
  elements: z.array(elementSchema).max(MAX_ELEMENTS).default([]),
  elementsFile: field.text.optional(),
  costs,
  periods: object(byPeriod(() => period.optional())),
  accounts,
});

export type Transmission = z.output<typeof transmissionSchema>;
export type ElementEntry = z.output<typeof elementSchema>;
export type Situation = z.output<typeof situation>;
