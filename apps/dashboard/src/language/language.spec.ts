import { figure, less, mwh, percent, pesos, signedPesos, sum } from './figures';
import { language } from './say';
import { durationText, monthText, spanText, timeText } from './times';

const plain = (text: string) => text.replaceAll('\u00a0', ' ');
afterEach(() => language.set('es'));

test('amounts keep digits that a float would lose', () => {
  expect(pesos('90071992547409931.07')).toBe('$90,071,992,547,409,931.07');
  expect(figure('1.005', 2)).toBe('1.01');
  expect(sum(['0.10', '0.20', undefined])).toBe('0.3');
  expect(less('90071992547409931.07', '90071992547409931.06')).toBe('0.01');
  expect(mwh('1234550')).toBe('1,234.6');
});

test('a sign is shown only where there is one', () => {
  expect(['-1234.5', '0.00', '-0.001', '7'].map(signedPesos)).toEqual([
    '−$1,234.50',
    '$0.00',
    '$0.00',
    '+$7.00',
  ]);
  expect(pesos(null)).toBe('—');
});

test('a month that lacks one interval is not 100 % covered', () => {
  expect(plain(percent(8927, 8928))).toBe('99.9 %');
  expect(percent(0, 0)).toBe('—');
});

test("times are on the contract's clock, summer time included", () => {
  expect(plain(timeText('2018-07-01T03:00:00Z', 'America/Mexico_City'))).toBe('30 jun 2018, 22:00');
  expect(plain(timeText('2025-07-01T03:00:00Z', 'America/Mexico_City'))).toBe('30 jun 2025, 21:00');
  expect(plain(spanText('2025-01-02T07:55Z', '2025-01-02T08:00Z', 'America/Tijuana'))).toBe(
    '1 ene 2025, 23:55 – 2 ene 2025, 00:00',
  );
  expect(plain(spanText('2025-01-02T07:55Z', '2025-01-02T08:00Z', 'UTC'))).toBe('2 ene 2025, 07:55 – 08:00');
  expect(plain(durationText(1445))).toBe('1 d 5 min');
});

test('Spanish comes first, and English on request', () => {
  expect(monthText('2018-09')).toBe('septiembre de 2018');
  language.set('en');
  expect(monthText('2018-09')).toBe('September 2018');
});

test('the hour that autumn repeats is told apart', () => {
  const span = (from: string, to: string) =>
    plain(spanText(`2018-10-28T${from}Z`, `2018-10-28T${to}Z`, 'America/Mexico_City'));
  expect([span('05:55', '06:00'), span('06:55', '07:00'), span('07:55', '08:00')]).toEqual([
    '28 oct 2018, 00:55 – 01:00 (verano)',
    '28 oct 2018, 01:55 (verano) – 01:00 (invierno)',
    '28 oct 2018, 01:55 (invierno) – 02:00',
  ]);
});
