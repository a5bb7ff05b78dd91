import * as z from 'zod';
import { field } from '@porteo/kernel';

/**
 * Where the text is silent or ambiguous and the choice moves money, the choice is a term. The first value is the default.
 * Search for a name to find where it acts.
 */
export const INTERPRETATIONS = {
  /** `by-period`: each period is paid for all the loads before the next. `by-load`: one load is done before the next. */
  compensationOrder: { clause: 'XV.3 ii.a', values: ['by-period', 'by-load'] },
} as const;

export type InterpretationName = keyof typeof INTERPRETATIONS;
export type Interpretations = {
  [Name in InterpretationName]: (typeof INTERPRETATIONS)[Name]['values'][number];
};

const { compensationOrder } = INTERPRETATIONS;

export const interpretationsSchema = field
  .object({ compensationOrder: z.enum(compensationOrder.values).default(compensationOrder.values[0]) })
  .prefault({});
