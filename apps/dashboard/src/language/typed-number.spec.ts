import { plainNumber } from './typed-number';

describe('a typed number', () => {
  it.each([
    ['1234.50', '1234.50'],
    [' $ 1,234,567.50 ', '1234567.50'],
    ['−$1,234', '-1234'],
    ['.5', '0.5'],
    ['12.', '12'],
  ])('reads %s as %s', (typed, plain) => expect(plainNumber(typed)).toBe(plain));

  it.each(['', '.', '-', '0,5', '0,500', '1.234,50', '12,34', '1 000', '1e3', '12 kW'])(
    'does not guess at "%s"',
    (typed) => expect(plainNumber(typed)).toBeUndefined(),
  );
});
