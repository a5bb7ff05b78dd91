import { steady, steadyLedger } from '../testing/steady-ledger';

test('a month that rests on readings sent ahead says so, until measured ones replace them', async () => {
  let now = new Date('2025-06-30T18:00Z');
  const ledger = await steadyLedger({ now: () => now, kw: { '2025-06': [1000, 800] } });
  now = new Date('2025-07-05T18:00Z');
  const found = async () =>
    (await ledger.statements.get('test', '2025-06')).dataQuality.findings.filter(
      ({ code }) => code === 'sent-ahead',
    );
  expect(await found()).toMatchObject([
    { meter: 'PI', intervals: 144 },
    { meter: 'a', intervals: 144 },
  ]);
  await ledger.readings.ingest(steady('a', '2025-06', 800), 'tester');
  expect(await found()).toMatchObject([{ meter: 'PI' }]);
});
