import type { Invoice } from '@porteo/regulation';
import { Shelf } from './shelf';

const INVOICES = Array.from({ length: 2000 }, (_, place): Invoice => {
  const isSocios = place % 700 === 699;
  return {
    contract: 'test',
    month: '2025-06',
    number: `test-${place}`,
    payer: isSocios ? 'socio' : `load-${place % 1500}`,
    payee: isSocios ? 'permisionario' : 'suministrador',
    lines: [{ code: 'NS_FIXED', point: null, amount: `${place}.00` }],
    ...{ subtotal: `${place}.00`, vat: '0.00', total: `${place}.00` },
    ...{ issueDate: '2025-07-01', dueDate: '2025-07-11' },
  };
});

test('a shelf gives what a list would, in a fraction of the memory', () => {
  const shelf = Shelf.of(INVOICES);
  expect(shelf.all()).toEqual(INVOICES);
  expect(shelf.ofPayer('load-499')).toEqual([INVOICES[499], INVOICES[1999]]);
  expect(shelf.ofPermisionario()).toEqual([INVOICES[699], INVOICES[1399]]);
  expect([shelf.numbered('test-1000'), shelf.numbered('test-2000')]).toEqual([INVOICES[1000], undefined]);
  expect(shelf.bytes).toBeLessThan(Shelf.of(INVOICES.slice(0, 400)).bytes);
});

test('taking documents off a shelf leaves the earlier shelf as it was', () => {
  const shelf = Shelf.of(INVOICES);
  const gone = [...INVOICES.slice(0, 500), INVOICES[1999]];
  const left = gone.reduce((each, { number }) => each.without(number), shelf);
  expect(left.all()).toEqual(INVOICES.slice(500, -1));
  expect(left.ofPayer('load-499')).toEqual([]);
  expect(shelf.all()).toEqual(INVOICES);
});
