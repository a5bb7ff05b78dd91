import * as z from 'zod';
import { Decimal, field, isDocument, parseWith, Refusal, respelled } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type ByPeriod, byPeriod } from '../calendar/periods';
import { checkIndexation, indexation, perPeriod } from './priced-fields';
import { taxpayerSchema } from './tax';

// No regulation sets what a socio pays. Its agreement is among the terms so that it is dated and amended like the
// rest of them; @porteo/socios prices it.

export const DEFAULT_SOCIO_PAYMENT_DAYS = 30;

const pricePerKwh = field.decimal({ max: 1000 });

const discount = field.object({
  kind: z.literal('discount'),
  percent: field.decimal({ max: 100 }),
  /** `avoided` is what the plant takes off the load's bill from CFE, and `bill` all that it would pay CFE alone. */
  of: z.enum(['avoided', 'bill']).default('avoided'),
});

const pricePerPeriod = perPeriod(pricePerKwh);

/** Read as the one that it looks like: a union of the two would refuse a bad price without saying what is wrong. */
const oneOrPerPeriod = z
  .unknown()
  .transform((input, context) => {
    try {
      return isDocument(input)
        ? parseWith(pricePerPeriod, respelled(pricePerPeriod, input))
        : parseWith(pricePerKwh, input);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      context.issues.push(...error.faults.map((fault) => ({ ...field.issue(fault), input })));
      return z.NEVER;
    }
  })
  .meta({ description: 'Pesos for a kWh: one price, or a mapping with one for each period.' });

const fixed = field
  .object({
    kind: z.literal('fixed'),
    amount: oneOrPerPeriod,
    ...indexation,
  })
  .superRefine(checkIndexation)
  .superRefine(({ amount }, context) => {
    if (Object.keys(amount).length === 0)
      context.addIssue({ ...field.issue(message('socio-price-empty')), path: ['amount'] });
  });

export const socioSchema = field.object({
  name: field.text.optional(),
  /** It may name a load that has left. */
  loads: z.array(field.id).max(100_000),
  price: z.discriminatedUnion('kind', [discount, fixed]),
  wheeling: z.enum(['included', 'passed-through']).default('included'),
  /** Calendar days. */
  paymentDays: field.integer(0, 365).default(DEFAULT_SOCIO_PAYMENT_DAYS),
  tax: taxpayerSchema.optional(),
});

export type SocioPrice = z.output<typeof socioSchema>['price'];
export type FixedPrice = z.output<typeof fixed>;

/** One price holds in every period, and `intermedio` stands in for `semipunta`. */
export function pricesByPeriod({ amount }: FixedPrice): Partial<ByPeriod<Decimal>> {
  if (amount instanceof Decimal) return byPeriod(() => amount);
  return { ...(amount.intermedio && { semipunta: amount.intermedio }), ...amount };
}
