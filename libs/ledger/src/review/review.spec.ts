import { Decimal } from '@porteo/kernel';
import { worded } from '@porteo/messages';
import { readFeed } from '../feed/feed';
import type { Ledger } from '../ledger';
import {
  BY,
  CLOCK,
  eventTypes,
  steady,
  steadyLedger,
  steadyPrices,
  tariffRow,
} from '../testing/steady-ledger';
import { Held } from './holds';

const DRY = { ...BY, dryRun: true };
const HOLD = { ...BY, hold: true };

/** A meter that does not move is a finding, so these do. */
function lively(meter: string, month: string, kw: number) {
  return steady(meter, month, kw).map((reading, hour) => ({ ...reading, kwh: kw + (hour % 5) }));
}

async function ordinary(source = 400) {
  const ledger = await steadyLedger({ kw: {} });
  for (const month of ['2025-06', '2025-07'])
    await ledger.readings.ingest([...lively('PI', month, source), ...lively('a', month, 800)], 'tester');
  return ledger;
}

const setBase = (ledger: Ledger, month: string, base: number) =>
  ledger.prices.publish({ tariffs: [tariffRow(month, { base })] }, null, 'tester');
const BASE = Number(tariffRow('').charges.base);
const billed = ({ invoices }: any) =>
  invoices.reduce((total: Decimal, each: any) => total.plus(each.subtotal), new Decimal(0));
const stopOf = (work: Promise<unknown>) => work.catch((error) => error) as Promise<Held>;

test('a price typed 100 times too high is reported with the pesos that it adds, and still closes', async () => {
  const ledger = await ordinary();
  expect((await ledger.billing.close('test', '2025-06', HOLD)).warnings).toEqual([]);
  const right = await ledger.billing.close('test', '2025-07', DRY);
  await setBase(ledger, '2025-07', 100 * BASE);
  const wrong = await ledger.billing.close('test', '2025-07', BY);
  expect(wrong.warnings.map(({ kind }) => kind).sort()).toEqual(['price', 'total']);
  expect(wrong.warnings.find(({ kind }) => kind === 'price')).toMatchObject({
    atStake: billed(wrong).minus(billed(right)).toFixed(2),
    params: { value: String(100 * BASE), usual: String(BASE) },
  });
  expect(await ledger.billing.close('test', '2025-07', BY)).toEqual(wrong);
});

test('a spike, an estimate and a dear hour are each priced', async () => {
  const ledger = await steadyLedger({ kw: {} });
  const load = lively('a', '2025-06', 800).filter((_, hour) => hour !== 400);
  load[250].kwh = 80_000;
  await ledger.readings.ingest([...lively('PI', '2025-06', 2000), ...load], 'tester');
  await ledger.contracts.notify('test', { kind: 'sale', month: '2025-06' }, 'tester');
  const { ctcp } = steadyPrices('2025-06', '2025-06');
  await ledger.prices.publish({ ctcp: [{ ...ctcp[30], price: '100' }] }, null, 'tester');
  const { hold } = await stopOf(ledger.estimation.close('test', '2025-06', HOLD));
  expect(new Set(hold.warnings.map(({ kind }) => kind))).toEqual(new Set(['readings', 'estimates', 'price']));
  for (const { atStake } of hold.warnings) expect(Number(atStake)).toBeGreaterThan(0);
  expect(await eventTypes(ledger.store)).not.toContain('ReadingsEstimated');

  await ledger.holds.acknowledge('test', hold.id, 'controller');
  expect((await ledger.estimation.close('test', '2025-06', HOLD)).invoices).not.toEqual([]);
});

test("a stuck meter's energy is valued with its factor", async () => {
  const stakeAt = async (meterFactor: number) => {
    const ledger = await steadyLedger({ terms: { source: { meterFactor } }, kw: { '2025-06': [400, 800] } });
    const { warnings } = await ledger.billing.close('test', '2025-06', DRY);
    return Number(warnings.find(({ params }) => params.point === 'PI')!.atStake);
  };
  expect(await stakeAt(2)).toBeCloseTo(2 * (await stakeAt(1)), 1);
});

test('a hold waits for its own warnings to be acknowledged, and ends when the cause is corrected', async () => {
  const ledger = await ordinary();
  await ledger.billing.closeThrough('test', '2025-07', BY);
  await setBase(ledger, '2025-07', 100 * BASE);
  const first = await stopOf(ledger.billing.resettle('test', HOLD));
  expect(first).toBeInstanceOf(Held);
  await stopOf(ledger.billing.resettle('test', HOLD));
  await ledger.holds.acknowledge('test', first.hold.id, 'controller', 'Checked');

  await setBase(ledger, '2025-07', 1000 * BASE);
  expect((await stopOf(ledger.billing.resettle('test', HOLD))).hold.id).not.toBe(first.hold.id);
  await expect(ledger.holds.acknowledge('test', first.hold.id, 'controller')).rejects.toMatchObject({
    code: 'unknown-hold',
  });
  await setBase(ledger, '2025-07', BASE);
  expect(await ledger.billing.resettle('test', HOLD)).toEqual([]);
  expect(await ledger.holds.list('test')).toEqual([]);
  const types = ['porteo.hold.placed', 'porteo.hold.acknowledged', 'porteo.hold.lifted'] as const;
  const { events } = await readFeed(ledger.store, { limit: 99, types });
  expect(events.map(({ type }) => type)).toEqual([types[0], types[1], types[0], types[2]]);
});

test('an approved dry run is issued exactly, or not at all', async () => {
  const ledger = await ordinary();
  const stale = await ledger.billing.close('test', '2025-06', DRY);
  await setBase(ledger, '2025-06', 100 * BASE);
  const close = (approve: string) => ledger.billing.close('test', '2025-06', { ...HOLD, approve });
  await expect(close(stale.approval)).rejects.toMatchObject({ code: 'not-as-approved' });
  expect(await eventTypes(ledger.store, ['ledger'])).toEqual([]);

  const fresh = await ledger.billing.close('test', '2025-06', DRY);
  expect([await close(fresh.approval), await close(fresh.approval)]).toEqual([fresh, fresh]);
  await expect(close(stale.approval)).rejects.toMatchObject({ code: 'not-as-approved' });
});

test("an adjustment's reasons give the old and the new value", async () => {
  const ledger = await ordinary();
  await ledger.billing.close('test', '2025-06', BY);
  const reasons = async () => (await ledger.billing.resettle('test', BY)).at(-1)!.codedReasons;
  await setBase(ledger, '2025-06', 7);
  const [price] = await reasons();
  expect(worded(price, 'en')).toContain(`(base of GDMTH in Oriente for 2025-06: from ${BASE} to 7)`);
  expect(worded(price, 'es')).toContain(`de junio de 2025: de ${BASE} a 7)`);

  const start = CLOCK.format(CLOCK.spanOf('2025-06').fromMs);
  await ledger.readings.ingest([{ meter: 'a', start, minutes: 60, kwh: 900, revision: 1 }], 'tester');
  expect(worded((await reasons())[0], 'en')).toContain('(from 577,440.000 to 577,540.000 kWh in the month)');
  await ledger.contracts.amend('test', { from: '2025-06', terms: { vatPercent: 8 } }, 'tester');
  expect(worded((await reasons())[0], 'en')).toContain('(vatPercent: from nothing to 8)');
});
