import { openEventStore } from '@porteo/event-store';
import { type Document, mergePatch } from '@porteo/kernel';
import { worded } from '@porteo/messages';
import { TERMS } from '../../../regulation/src/testing/builder';
import { whatIf } from '../analysis/what-if';
import { Ledger } from '../ledger';
import { Unreadable } from '../streams/unreadable';
import { BY, steady, steadyLedger, steadyPrices } from '../testing/steady-ledger';
import { type ContractEvent, contractStream } from './events';
import { contracts } from './state';
import { tenureOf } from './tenure';

/** Stores events without the decider, as a release with other rules would have. */
function store({ journal }: Ledger, ...events: ContractEvent[]) {
  return journal.execute(contracts, contractStream('test'), 'earlier', () => events);
}

const notice = (id: string, document: Document): ContractEvent => ({
  type: 'NoticeGiven',
  data: { contract: 'test', id, document },
});
const requested = (from: string, to: string) => ({ kind: 'requested', from, to });

/** Each of these is refused today. */
const LENIENT_TERMS = mergePatch(TERMS, {
  name: 'x'.repeat(2000),
  source: { rpu: '1' },
  extraHolidays: Array<string>(1001).fill('2024-01-02'),
  tax: { permisionario: { rfc: 'NOT-AN-RFC', name: 'A|B', regime: '999', postalCode: '1' } },
  bank: { order: ['gone'] },
  loads: { a: { paymentDays: 400, rpu: '1' } },
});

async function lenientLedger() {
  const ledger = new Ledger(await openEventStore(':memory:'), { now: () => new Date('2025-12-01T18:00Z') });
  const amendment = { from: '2025-08', cause: 'true-up', note: ' ', terms: { vatPercent: 116 } };
  await store(
    ledger,
    { type: 'ContractRegistered', data: { contract: 'test', terms: LENIENT_TERMS } },
    { type: 'AmendmentMade', data: { contract: 'test', id: 'vat', document: amendment } },
    notice('one', requested('2025-09-02T10:00', '2025-09-02T12:00')),
    notice('two', requested('2025-09-02T11:00', '2025-09-02T13:00')),
    notice('three', { kind: 'maintenance', from: '2025-09-05', to: '2025-09-06', loads: ['gone'] }),
    notice('four', { kind: 'sale', month: '2025-09', kwh: '0.00001' }),
  );
  return ledger;
}

describe("a stored contract that breaks today's rules for input", () => {
  test('is refused as input, and on file is billed like any other', async () => {
    const [ledger, sound] = [await lenientLedger(), await steadyLedger()];
    await expect(
      new Ledger(await openEventStore(':memory:')).contracts.register(LENIENT_TERMS, 'x'),
    ).rejects.toThrow(/name.*rfc.*paymentDays/s);
    await ledger.prices.publish(steadyPrices('2025-06', '2025-09'), null, 'x');
    await ledger.readings.ingest([...steady('PI', '2025-06', 1000), ...steady('a', '2025-06', 800)], 'x');
    await ledger.billing.close('test', '2025-06', BY);
    const amounts = async ({ statements }: Ledger) =>
      (await statements.get('test', '2025-06')).lines.map(({ code, amount }) => [code, amount]);
    expect(await amounts(ledger)).toEqual(await amounts(sound));
    await expect(
      whatIf(ledger, 'test', { notices: [{ kind: 'sale', month: '2025-06' }] }),
    ).resolves.toBeDefined();
  });

  test('takes every change that brings no fault', async () => {
    const { contracts } = await lenientLedger();
    await contracts.notify('test', requested('2025-09-03T10:00', '2025-09-03T12:00'), 'x');
    await contracts.amend('test', { from: '2025-10', terms: { loads: { a: { capacityKw: 900 } } } }, 'x');
    await contracts.withdraw('test', 'notices', 'three', 'x');
    await contracts.register(mergePatch(LENIENT_TERMS, { name: 'Shorter' }), 'x');
    expect((await contracts.get('test')).revision).toBe(10);
  });

  test('refuses a change for its own fault alone', async () => {
    const { contracts } = await lenientLedger();
    const only = (code: string) => ({ faults: [{ code }] });
    await expect(
      contracts.notify('test', requested('2025-09-02T12:30', '2025-09-02T14:00'), 'x'),
    ).rejects.toMatchObject(only('notices-overlap'));
    await expect(
      contracts.amend('test', { from: '2025-10', terms: { loads: { a: { paymentDays: 401 } } } }, 'x'),
    ).rejects.toMatchObject(only('number-too-large'));
    await expect(
      contracts.register(mergePatch(LENIENT_TERMS, { lastMonth: '2020-01' }), 'x'),
    ).rejects.toMatchObject(only('before-other-field'));
  });

  test('refuses a fault that an amendment had ended and another brings back', async () => {
    const { contracts } = await lenientLedger();
    const days = (from: string, paymentDays: number) => ({ from, terms: { loads: { a: { paymentDays } } } });
    await contracts.amend('test', days('2025-10', 10), 'x');
    await expect(contracts.amend('test', days('2025-11', 400), 'x')).rejects.toThrow('paymentDays');
  });
});

test.each([
  ['kind', { kind: 'curtailment', month: '2025-06' }],
  ['field', { kind: 'sale', month: '2025-06', seal: 1 }],
  ['choice', { kind: 'sale', month: '2025-06', periods: ['valle'] }],
  ['type of value', { kind: 'sale', month: '2025-06', kwh: 'all' }],
])('an unknown %s stops the contract until that notice is withdrawn', async (_, document) => {
  const ledger = await steadyLedger();
  await ledger.billing.close('test', '2025-06', BY);
  await store(ledger, notice('later', document));
  await expect(ledger.contracts.get('test')).rejects.toBeInstanceOf(Unreadable);
  await store(ledger, { type: 'NoticeWithdrawn', data: { contract: 'test', id: 'later' } });
  expect((await ledger.billing.changedMonths('test')).get('2025-06')).toMatchObject([{ cause: 'notice' }]);
});

test('what a change touches is derived with the notices as they stood, and is not stored', async () => {
  const { contracts } = await steadyLedger({ kw: {} });
  await contracts.notify('test', { id: 'july', ...requested('2025-07-01', '2025-08-02') }, 'x');
  await contracts.notify('test', { id: 'june', ...requested('2025-06-30', '2025-07-01') }, 'x');
  await contracts.withdraw('test', 'notices', 'july', 'x');
  await contracts.withdraw('test', 'notices', 'june', 'x');
  const history = [];
  for await (const { data } of contracts.history('test', 1)) history.push(data);
  expect(history.map(({ touches }) => `${touches!.from} ${touches!.through}`)).toEqual([
    '2025-07 2025-08',
    '2025-06 2025-08',
    '2025-07 2025-08',
    '2025-06 2025-06',
  ]);
  expect(worded(history[3]!.codedSummary!, 'en')).toBe(history[3]!.summary);
  for await (const { data } of contracts.events('test', 3))
    expect(Object.keys(data)).toEqual(['contract', 'id']);
});

test("a meter belongs to its contract through its load's last day, or the contract's", async () => {
  const terms = { lastDay: '2025-08-20', loads: { a: { supplyEnd: '2025-07-10' } } };
  const { contract } = await (await steadyLedger({ terms, kw: {} })).contracts.get('test');
  const endsOf = (meter: string) => tenureOf(contract, meter).map(({ toMs }) => contract.clock.format(toMs));
  expect([endsOf('a'), endsOf('PI')]).toEqual([['2025-07-11T00:00:00-06:00'], ['2025-08-21T00:00:00-06:00']]);
});
