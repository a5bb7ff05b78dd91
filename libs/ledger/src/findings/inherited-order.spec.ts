import { randomUUID } from 'node:crypto';
import { openEventStore } from '@porteo/event-store';
import { mergePatch } from '@porteo/kernel';
import { parseContractFile } from '@porteo/regulation';
import { aLoad, TERMS } from '../../../regulation/src/testing/builder';
import { Ledger } from '../ledger';
import { BY, CLOCK, steady, steadyPrices } from '../testing/steady-ledger';
import { acceptFinding, priceFinding } from './accept';
import { listFindings } from './findings';

const terms = mergePatch(TERMS, { loads: { b: aLoad({ priority: 2 }) } });
const ID = '2025-07.inherited-compensation-order';

/** Every night's sobrante is `base`. `a` lacks energy at noon and `b` at another hour of the night, so the order matters. On Sundays noon is `base` too. */
function readings(month: string) {
  const at = (meter: string, hour: string) =>
    steady(meter, month, 0).map((each) => ({
      ...each,
      kwh: CLOCK.format(Date.parse(each.start)).includes(`T${hour}:`) ? 100 : 0,
    }));
  return [...at('PI', '01'), ...at('a', '12'), ...at('b', '03')];
}

async function ledgerWithJuneClosed(version: 1 | 2) {
  const store = await openEventStore(':memory:');
  const ledger = new Ledger(store);
  const data = { contract: 'test', terms, origin: 'folder' };
  await store.append('contract-test', 0, [
    {
      id: randomUUID(),
      type: 'ContractRegistered',
      version,
      data,
      at: '2025-01-01T00:00:00.000Z',
      by: 'tester',
    },
  ]);
  await ledger.prices.publish(steadyPrices('2025-06', '2025-07'), null, 'tester');
  await ledger.readings.ingest([...readings('2025-06'), ...readings('2025-07')], 'tester');
  await ledger.billing.close('test', '2025-06', BY);
  return ledger;
}

const paidForB = async (ledger: Ledger, month: string) =>
  (await ledger.statements.get('test', month)).loads.b.compensatedKwh;
const orderFindings = async (ledger: Ledger) =>
  (await listFindings(ledger, 'test')).filter(({ code }) => code === 'inherited-compensation-order');

test('a contract registered today is settled by period, with no finding', async () => {
  const ledger = await ledgerWithJuneClosed(2);
  expect(await paidForB(ledger, '2025-06')).toEqual({ base: '2500.000' });
  expect(await orderFindings(ledger)).toEqual([]);
});

test('one that an earlier release stored keeps its order, through imports and corrections', async () => {
  const ledger = await ledgerWithJuneClosed(1);
  await ledger.contracts.importFolder(parseContractFile({ ...terms, name: 'Renamed' }), [], 'tester');
  await ledger.contracts.amend('test', { from: '2025-06', terms: { interpretations: null } }, 'tester');
  expect(await ledger.billing.resettle('test', BY)).toEqual([]);
  expect([await paidForB(ledger, '2025-06'), await paidForB(ledger, '2025-07')]).toEqual([{}, {}]);
  expect(await orderFindings(ledger)).toMatchObject([{ id: ID, status: 'open' }]);
});

test('its finding prices the change, and accepting it moves only open months', async () => {
  const ledger = await ledgerWithJuneClosed(1);
  const { effect, historyEffect } = await priceFinding(ledger, 'test', ID);
  expect([effect!.months, historyEffect!.months]).toEqual([['2025-07'], ['2025-06', '2025-07']]);
  expect(historyEffect!.lines).toContainEqual(
    expect.objectContaining({ month: '2025-06', code: 'NS_ENERGY', point: 'b', after: '500.00' }),
  );

  await acceptFinding(ledger, 'test', ID, 'tester');
  expect(await ledger.billing.resettle('test', BY)).toEqual([]);
  expect(await paidForB(ledger, '2025-07')).toEqual({ base: '2700.000' });
  expect(await orderFindings(ledger)).toEqual([]);
});
