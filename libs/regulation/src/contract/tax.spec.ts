import { parseWith } from '@porteo/kernel';
import { taxSchema } from './tax';

const party = { rfc: 'ñ&a010101aa1', name: 'PEÑOLES & CIA', regime: 601, postalCode: '06600' };

describe('tax data', () => {
  it('takes an RFC in either case, and keys typed as numbers', () => {
    expect(parseWith(taxSchema, { permisionario: party, productKey: 83101801 })).toEqual({
      permisionario: { ...party, rfc: 'Ñ&A010101AA1', regime: '601' },
      productKey: '83101801',
    });
  });

  it.each([
    ['rfc', 'AAA011301AAA', /is not an RFC/],
    ['postalCode', 6600, /5 digits/],
    ['regime', 'general', /c_RegimenFiscal/],
    ['name', 'A|B', /no "\|"/],
  ])('refuses a %s of %s', (name, value, message) => {
    expect(() => parseWith(taxSchema, { suministrador: { ...party, [name]: value } })).toThrow(message);
  });
});
