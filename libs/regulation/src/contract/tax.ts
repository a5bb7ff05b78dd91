import * as z from 'zod';
import { field, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';

/** SAT's key for "servicios eléctricos". */
export const DEFAULT_PRODUCT_KEY = '83101800';

function code(expected: string, pattern: RegExp): field.Field<string> {
  return field.scalar(expected, (typed) => {
    const value = typed.normalize().trim().toUpperCase();
    if (!pattern.test(value)) throw new Refusal(`${quote(typed)} is not ${expected}.`);
    return value;
  });
}

/** Who a party is to SAT, as its Constancia de Situación Fiscal has it. No amount depends on it. */
export const taxpayerSchema = field.object({
  rfc: code(
    'an RFC of 12 or 13 characters, such as AAA010101AAA',
    /^[A-Z&Ñ]{3,4}\d\d(0[1-9]|1[012])(0[1-9]|[12]\d|3[01])[A-Z\d]{2}[\dA]$/,
  ),
  name: field.text.pipe(z.string().regex(/^[^|]{1,300}$/, 'must have at most 300 characters, and no "|".')),
  regime: code("a key of SAT's c_RegimenFiscal, such as 601", /^6\d\d$/),
  postalCode: code('a postal code of 5 digits, such as "06600" in quotes', /^\d{5}$/),
  /** What it declares that the invoices it receives are for. */
  use: code("a key of SAT's c_UsoCFDI, such as G03", /^[A-Z]{1,2}\d\d$/).optional(),
});
export type Taxpayer = z.output<typeof taxpayerSchema>;

export const taxSchema = field.object({
  permisionario: taxpayerSchema.optional(),
  suministrador: taxpayerSchema.optional(),
  productKey: code("a key of SAT's c_ClaveProdServ, of 8 digits", /^\d{8}$/).optional(),
});
