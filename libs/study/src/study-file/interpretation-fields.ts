import * as z from 'zod';
import { field } from '@porteo/kernel';

/** Where the methodology can be read in two ways. The first value is the default. */
export const INTERPRETATIONS = {
  /** Met. 5.1 redefines only the flows of 3.7. Whether its situations give the flows of TM-H's `Dp` too. */
  dpSituations: ['all', 'normal'],
  /** TM-H: whether `Δf` is the change in a flow with its direction, or only in its size. */
  flowChange: ['signed', 'magnitude'],
  /** The convenio counts every load in ETPR, and Met. 3.30 only those at 69 kV or more. */
  etprLoads: ['all', 'transmission'],
} as const;

function choice<Value extends string>(
  values: readonly [Value, Value],
): z.ZodOptional<z.ZodEnum<{ [Each in Value]: Each }>> {
  return z.enum(values).optional();
}

export const interpretationsSchema = field.object({
  dpSituations: choice(INTERPRETATIONS.dpSituations),
  flowChange: choice(INTERPRETATIONS.flowChange),
  etprLoads: choice(INTERPRETATIONS.etprLoads),
});

export type Interpretations = Required<z.output<typeof interpretationsSchema>>;

export function interpretationsOf({
  interpretations: given,
}: {
  interpretations?: Partial<Interpretations>;
}): Interpretations {
  return {
    dpSituations: given?.dpSituations ?? INTERPRETATIONS.dpSituations[0],
    flowChange: given?.flowChange ?? INTERPRETATIONS.flowChange[0],
    etprLoads: given?.etprLoads ?? INTERPRETATIONS.etprLoads[0],
  };
}
