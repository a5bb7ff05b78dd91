import * as z from 'zod';
import { field, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';

/** SAT's key for "servicios eléctricos". */
export const DEFAULT_PRODUCT_KEY = '83101800';

function code(expected: Message, pattern: RegExp): field.Field<string> {
  const normalized = (typed: string): string => typed.normalize().trim().toUpperCase();
  return field.scalar(
    expected,
    (typed) => {
      const value = normalized(typed);
      if (!pattern.test(value)) throw new Refusal(message('field-is-not', { value: typed, expected }));
      return value;
    },
    normalized,
  );
}

/** Who a party is to SAT, as its Constancia de Situación Fiscal has it. No amount depends on it. */
export const taxpayerSchema = field.object({
  rfc: code(message('an-rfc'), /^[A-Z&Ñ]{3,4}\d\d(0[1-9]|1[012])(0[1-9]|[12]\d|3[01])[A-Z\d]{2}[\dA]$/),
  name: field.text.refine(
    (name) => /^[^|]{1,300}$/.test(name),
    field.issue(message('taxpayer-name-not-valid')),
  ),
  regime: code(message('a-tax-regime'), /^6\d\d$/),
  postalCode: code(message('a-postal-code'), /^\d{5}$/),
  /** What it declares that the invoices it receives are for. */
  use: code(message('a-cfdi-use'), /^[A-Z]{1,2}\d\d$/).optional(),
});
export type Taxpayer = z.output<typeof taxpayerSchema>;

export const taxSchema = field.object({
  permisionario: taxpayerSchema.optional(),
  suministrador: taxpayerSchema.optional(),
  productKey: code(message('a-product-key'), /^\d{8}$/).optional(),
});
