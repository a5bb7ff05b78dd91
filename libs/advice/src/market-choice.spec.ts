import { marketChoice, parseMarketRequest } from './market-choice';
import { aHistory } from './testing/histories';

const rates = { transmission: '0.08', distribution: '0.5', operation: '0.015', ancillary: '0.005' };
const terms = { normalOperationDate: '2026-09-01', firstMonth: '2026-09', bank: { yearStart: '2026-09' } };
const kw = { PI: 1000, a: 1000 };

test('each month sets the rates against the convenio, by the day at both ends', async () => {
  const choice = await marketChoice(aHistory('2026-10', { terms, kw }), parseMarketRequest(rates));
  // The convenio is CFAC 500 and 0.04 a kWh, and the market 0.10 a kWh, since no load is below 69 kV.
  const dearerBy = (days: number, of: number) => (days * 24_000 * 0.06 - (500 * days) / of).toFixed(2);
  expect(choice.months).toHaveLength(25);
  expect(choice.months[0]).toMatchObject({ month: '2026-10', forecast: false, difference: dearerBy(13, 31) });
  expect(choice.months[1]).toMatchObject({
    forecast: true,
    convenio: '38300.00',
    difference: dearerBy(30, 30),
  });
  expect(choice.months[24]).toMatchObject({ month: '2028-10', difference: dearerBy(6, 31) });
  expect(choice.breakEvenRate).toBe('0.0407');
  expect(choice.codedWarnings[0]!.code).toBe('distribution-rate-unused');
});

test("it runs from the exemption's first day to the contract's last, whatever dates are on file", async () => {
  const amendments = [{ from: '2027-01', terms: { convenio: { marketChargeFrom: '2027-01-01' } } }];
  const history = aHistory('2026-09', { terms: { ...terms, lastDay: '2027-01-10' }, kw, amendments });
  const { months } = await marketChoice(history, parseMarketRequest({ ...rates, exemptFrom: '2026-12-22' }));
  expect(months.map(({ month, difference }) => [month, Math.round(+difference / 1000)])).toEqual([
    ['2026-12', 14],
    ['2027-01', 14],
  ]);
});

test('refuses a rate per MWh, and a day outside the exemption', () => {
  expect(() => parseMarketRequest({ ...rates, transmission: 180 })).toThrow(/transmission/);
  expect(() => parseMarketRequest({ ...rates, exemptFrom: '2026-01-01' })).toThrow(/from 2026-10-19/);
});
