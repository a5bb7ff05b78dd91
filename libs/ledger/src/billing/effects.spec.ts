import { mergePatch } from '@porteo/kernel';
import { TERMS } from '../../../regulation/src/testing/builder';
import { verify } from '../analysis/verify';
import type { Ledger } from '../ledger';
import { BY, steady, steadyLedger } from '../testing/steady-ledger';

type Step = (ledger: Ledger) => Promise<unknown>;

const correct =
  (patch: Record<string, unknown>): Step =>
  ({ contracts }) =>
    contracts.register(mergePatch(TERMS, patch), 'x');
const trueUp: Step = ({ contracts }) =>
  contracts.amend(
    'test',
    { from: '2025-06', cause: 'true-up', terms: { convenio: { m: { amount: 0.05 } } } },
    'x',
  );

async function after(...steps: Step[]) {
  const ledger = await steadyLedger();
  await ledger.billing.closeThrough('test', '2025-07', BY);
  for (const step of steps) await step(ledger);
  return ledger;
}

describe('a pending true-up', () => {
  test.each<[string, Step[]]>([
    ['a corrected name', [correct({ name: 'Otro' })]],
    ['a corrected payment term', [correct({ loads: { a: { paymentDays: 30 } } })]],
    [
      'an amended name',
      [({ contracts }) => contracts.amend('test', { from: '2025-06', terms: { name: 'Otro' } }, 'x')],
    ],
    [
      'readings sent again at a higher revision',
      [({ readings }) => readings.ingest(steady('a', '2025-06', 800, { revision: 1 }), 'x')],
    ],
  ])('keeps its cause, reasons and due date after %s', async (_, steps) => {
    const alone = await (await after(trueUp)).billing.resettle('test', BY);
    expect(alone.map(({ cause }) => cause)).toEqual(['true-up', 'true-up']);
    const ledger = await after(trueUp, ...steps);
    expect(await ledger.billing.resettle('test', BY)).toEqual(alone);
    expect((await verify(ledger, 'test')).doubts).toEqual([]);
  });

  test("gives way to a correction that moves the same payer's bill", async () => {
    const ledger = await after(trueUp, correct({ convenio: { adminChargePerLoad: 600 } }));
    expect((await ledger.billing.resettle('test', BY))[0]).toMatchObject({
      cause: 'corrected-terms',
      dueDate: '2025-12-15',
    });
  });

  test("and not to one that moves only another's", async () => {
    const ledger = await after(trueUp, correct({ loads: { a: { lowVoltageMetering: true } } }));
    const june = (await ledger.billing.resettle('test', BY)).filter(({ month }) => month === '2025-06');
    expect(june.map(({ payer, cause }) => [payer, cause])).toEqual([
      ['permisionario', 'true-up'],
      ['a', 'corrected-terms'],
    ]);
  });
});

test('a month awaits resettling where that would restate it, through the bank too', async () => {
  const awaiting = ({ billing }: Ledger) =>
    Promise.all(['2025-06', '2025-07'].map((month) => billing.awaitsResettling('test', month)));
  const ledger = await after(correct({ name: 'Otro' }));
  expect(await awaiting(ledger)).toEqual([false, false]);
  await ledger.readings.ingest(steady('PI', '2025-06', 900, { revision: 1 }), 'x');
  expect(await awaiting(ledger)).toEqual([true, true]);
  await ledger.billing.resettle('test', BY);
  expect(await awaiting(ledger)).toEqual([false, false]);
});
