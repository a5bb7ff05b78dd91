import { Clock, respelled } from '@porteo/kernel';
import { parseAccountEntries } from '../accounts/entries';
import { parseAmendment } from '../contract/amendments';
import { parseNotice } from '../contract/notices';
import { termsSchema } from '../contract/terms';

const clock = Clock.of('America/Mexico_City');
const receipt = (date: unknown) => ({ kind: 'statement-received', month: '2025-05', date });
const requested = (from: string) => parseNotice({ kind: 'Requested', from, to: '2026-01-01' }, clock);

test.each([
  '2025/06/01',
  '2025.6.1',
  '1 jun 2025',
  '1º de junio de 2025',
  'June 1st, 2025',
  '01-JUN-2025',
  20250601,
])('the date %s', (date) =>
  expect(parseAccountEntries([receipt(date)])[0]!.document.date).toBe('2025-06-01'),
);

test.each([
  ['13/06/2025', '2025-06-13'],
  ['6/13/2025', '2025-06-13'],
  ['06/06/2025', '2025-06-06'],
  ['2025/06/01 7:05', '2025-06-01T07:05'],
  ['1 jun 2025, 7:05 p. m.', '2025-06-01T19:05'],
  ['1 oct 2025 12:00 AM', '2025-10-01T00:00'],
  ['2025/06/01T19:00-05:00', '2025-06-01T19:00-05:00'],
  ['2025-06-01 19:00', '2025-06-01 19:00'],
])('the time %s', (typed, stored) => expect(requested(typed).document.from).toBe(stored));

test.each(['2025/06', '6/2025', 'jun 2025', 'Junio de 2025', 202506])('the month %s', (from) =>
  expect(parseAmendment({ from, terms: {} }).from).toBe('2025-06'),
);

test('what can mean two things, or nothing, is refused', () => {
  expect(() => parseAccountEntries([receipt('01/06/2025')])).toThrow(
    'Write it as 2025-06-01 or as 2025-01-06.',
  );
  expect(() => requested('01/06/2025 19:00')).toThrow('2025-06-01T19:00 or as 2025-01-06T19:00');
  for (const date of ['1 jun 25', '13/06/25', '31 jun 2025', '2025/13/06', 'jun 2025'])
    expect(() => parseAccountEntries([receipt(date)])).toThrow('is not a date');
  for (const from of ['06/25', '2025-06-15', 2025.1])
    expect(() => parseAmendment({ from, terms: {} })).toThrow('is not a month');
});

test('an entry in two spellings counts once', () => {
  const again = { kind: 'STATEMENT-RECEIVED', month: 'mayo 2025', date: '1 jun 2025' };
  expect(parseAccountEntries([receipt('2025-06-01'), again])).toHaveLength(1);
});

test("an amendment's terms are respelled, and their names and texts are not", () => {
  const terms = {
    name: '1 jun 2025',
    system: 'sin',
    lastMonth: null,
    convenio: { kind: 'm1', losses: 'In-Kind', variable: { Punta: { price: 1 } } },
    opening: { demandKw: { Acero: { 'dic 2024': 5 } } },
  };
  expect(parseAmendment({ from: '2025-06', terms }).terms).toEqual({
    ...terms,
    system: 'SIN',
    convenio: { kind: 'M1', losses: 'in-kind', variable: { punta: { price: 1 } } },
    opening: { demandKw: { Acero: { '2024-12': 5 } } },
  });
});

test('a month given in two spellings is refused', () => {
  const opening = { demandKw: { acero: { '2024-12': 5, '2024/12': 6 } } };
  expect(() => respelled(termsSchema, { opening })).toThrow('"2024-12" is given twice');
});
