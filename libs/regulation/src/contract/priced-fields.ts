import * as z from 'zod';
import { field, type Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { PERIODS } from '../calendar/periods';

/** How an amount is brought from the prices of a month up to date: by Anexo TB, by the consumer price index, or not at all. */
export const indexation = {
  pricesOf: field.month.optional(),
  index: z.enum(['tb', 'inpc', 'none']).default('tb'),
};

export function checkIndexation(given: { pricesOf?: Month; index: string }, context: z.RefinementCtx): void {
  if (given.pricesOf === undefined && given.index !== 'none')
    context.addIssue({ ...field.issue(message('prices-of-missing')), path: ['pricesOf'] });
}

export function perPeriod<T extends z.ZodType>(
  value: T,
): z.ZodType<Partial<Record<(typeof PERIODS)[number], z.output<T>>>> {
  const optional = value.optional();
  return field.object({ punta: optional, semipunta: optional, intermedio: optional, base: optional });
}
