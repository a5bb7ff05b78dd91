import { verify } from '../analysis/verify';
import { readFeed } from '../feed/feed';
import { BY, steadyLedger } from '../testing/steady-ledger';
import { tampered } from '../testing/tampered';
import { auditTrail } from './audit';
import { chained, chainStart } from './chain';

async function withPayment() {
  const ledger = await steadyLedger();
  const { invoices } = await ledger.billing.close('test', '2025-06', BY);
  await ledger.accounts.record(
    'test',
    { id: 'p', kind: 'payment', date: '2025-12-01', invoice: invoices[0].number, amount: 5 },
    'cashier',
  );
  await ledger.billing.closeThrough('test', '2025-08', BY);
  const { events } = await readFeed(ledger.store, { limit: 99 });
  return { ledger, digests: events.flatMap(({ data }: any) => data.digest ?? []) as string[] };
}

test('the digest of an event never changes', () => {
  const event = {
    type: 'PaymentMade',
    version: 1,
    at: '2025-12-01T18:00:00.000Z',
    by: 'k',
    data: { b: '5.00', a: 1 },
  };
  expect(chained(chainStart('test'), event)).toEqual({
    through: 1,
    digest: '4f0f28fd671fd577416400728889f3777909895d333178d6c9f83aa87aebd2dd',
  });
});

test('a kept digest notices a payment that was rewritten before it, even where the recorded ones are gone', async () => {
  const { ledger, digests } = await withPayment();
  expect(new Set(digests).size).toBe(3);
  const whole = await verify(
    ledger,
    'test',
    undefined,
    digests.map((each) => each.toUpperCase()),
  );
  expect([whole.doubts, whole.confirmed.length, whole.digest]).toEqual([[], 3, digests[2]]);

  const rewrite = ({ type, data }: any) => type === 'PaymentMade' && (data.amount = '6.00');
  const careless = await verify(tampered(ledger.store, rewrite, undefined, { keepsSeals: true }), 'test');
  expect(careless.doubts).toMatchObject([{ code: 'ledger-rewritten-before-close', month: '2025-07' }]);
  const { doubts } = await verify(tampered(ledger.store, rewrite), 'test', undefined, digests);
  expect(doubts.map(({ params }) => params.digest)).toEqual(digests.slice(1));
});

test('the trail says who did what', async () => {
  const { ledger } = await withPayment();
  const rows = [];
  for await (const { row } of auditTrail(ledger, { by: 'cashier' })) rows.push(row);
  expect(rows).toMatchObject([
    { action: 'PaymentMade', message: 'Recorded a payment', contract: 'test', subject: 'p', amount: '5.00' },
  ]);
});
