import * as z from 'zod';
import { SOCIO_COLUMN_NAMES, termsSchema } from '@porteo/regulation';
import { csv, upload, workbook } from '../testing/files';
import { readTermsTables } from './terms-tables';

const read = (content: string | Buffer) =>
  readTermsTables(upload(typeof content === 'string' ? csv(content) : content, 'tabla'));

test('every field of a socio but its loads has a column', () => {
  const fields = Object.keys(
    z.toJSONSchema(termsSchema.in.shape.socios.unwrap().valueType, { io: 'input', unrepresentable: 'any' })
      .properties!,
  );
  const columns = new Set(SOCIO_COLUMN_NAMES.map((column) => column.split('.')[0]));
  expect(fields.filter((field) => !columns.has(field))).toEqual(['loads']);
});

test('socios as an accountant keeps them', async () => {
  const { loads, socios, codedAssumed } = await read(
    [
      'Socios de 2025;;',
      'SOCIO;Descuento;Descuento sobre;Precio en base;Precio en punta;Mes base;Índice;Porteo;C.P.;Contacto',
      'Total Gas;12,5%;El recibo;;;;;Trasladado;6600;Ana',
      'vidriera;;;0,84;1,9;sep-24;INPC;;;',
      'plaza;0,12;;;;;;;;',
    ].join('\n'),
  );
  expect(loads).toBeNull();
  expect(socios).toEqual({
    'Total Gas': {
      price: { kind: 'discount', percent: '12.5', of: 'bill' },
      wheeling: 'passed-through',
      tax: { postalCode: '06600' },
    },
    vidriera: {
      price: { kind: 'fixed', amount: { base: '0.84', punta: '1.9' }, pricesOf: '2024-09', index: 'inpc' },
    },
    plaza: { price: { kind: 'discount', percent: '0.12' } },
  });
  expect(codedAssumed.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['socio-discount-is-small', 'columns-not-read']),
  );
});

test("a workbook's loads go to its socios by id or name, and one that only they name has no price", async () => {
  const { loads, socios, assumed } = await read(
    await workbook({
      Cargas: [
        ['Punto de Carga', 'Socio', 'Tarifa', 'Región', 'Potencia convenida (MW)', 'Prioridad'],
        ['a', 'COMERCIAL DEL PUERTO', 'DIT', 'Oriente', 1.5, 1],
        ['b', 'Nuevo', 'DIT', 'Oriente', 2, 2],
        ['c', 'nuevo', 'DIT', 'Oriente', 2, 3],
      ],
      Socios: [
        ['Socio', 'Nombre', 'Descuento (%)'],
        ['comercial', 'Comercial del Puerto', 10],
      ],
    }),
  );
  expect(loads!.a).toEqual({ tariff: 'DIT', region: 'Oriente', capacityKw: '1500', priority: '1' });
  expect(socios).toEqual({
    comercial: { name: 'Comercial del Puerto', price: { kind: 'discount', percent: '10' }, loads: ['a'] },
    Nuevo: { loads: ['b', 'c'] },
  });
  expect(assumed).toEqual([]);
});

test.each([
  ['Socio,Descuento,Precio\na,10,1.5', /row 2: it has more than one kind of price/],
  ['Socio,Descuento\na,10\nA,12', /row 3.*in row 2 too/],
  ['Socio,Descuento\n,10', /row 2.*is no socio's id/],
  ['Socio,Nombre,Descuemto\na,A,10', /unknown column "Descuemto"/],
  ['Socio,Precio ($/MWh)\na,1500', /pesos for a kWh/],
  ['Socio,Descuento\n', /no socios under its header/],
])('%j is refused', (content, fault) => expect(read(content)).rejects.toThrow(fault));
