import * as z from 'zod';
import { field, ONE } from '@porteo/kernel';
import { distributionSchema } from './distribution-fields';
import { interpretationsSchema } from './interpretation-fields';
import { busNumber, factor, transmissionSchema } from './transmission-fields';

const { object } = field;

const load = object({
  capacityKw: field.positiveKw,
  bus: busNumber.optional(),
  powerFactor: factor.default(ONE),
  distribution: distributionSchema.optional(),
});

/** Conv. SEXTA and SÉPTIMA: the study of a convenio that is already in force. */
const review = object({
  kind: z.enum(['yearly', 'five-year', 'modification']),
  from: field.month,
  convenio: z.enum(['M1', 'M2', 'N1', 'N2']),
  rser: field.decimal({ max: 1 }).optional(),
  fad: field.decimal({ max: 1 }).optional(),
});

export const studySchema = object({
  name: field.text.nullish(),
  pricesOf: field.month,
  plantFactor: factor,
  losses: z.enum(['paid', 'in-kind']),
  adminChargePerLoad: field.pesos,
  fco: field.decimal({ above: 0, max: 100 }).optional(),
  review: review.optional(),
  interpretations: interpretationsSchema.optional(),
  loads: z.record(field.id, load),
  transmission: transmissionSchema.optional(),
}).transform(({ name, loads, ...study }) => ({
  ...study,
  name: name ?? undefined,
  loads: Object.entries(loads).map(([id, rest]) => ({ id, ...rest })),
}));

export type Study = z.output<typeof studySchema>;
export type StudyLoad = Study['loads'][number];
export type ConvenioKind = z.output<typeof review>['convenio'];
