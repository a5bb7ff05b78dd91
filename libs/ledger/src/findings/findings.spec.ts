import { monthRange } from '@porteo/kernel';
import { aLoad, CHARGES, indexed } from '../../../regulation/src/testing/builder';
import { Ledger } from '../ledger';
import { BY, eventTypes, steady, steadyLedger, tariffRow } from '../testing/steady-ledger';
import { acceptFinding, priceFinding } from './accept';
import { listFindings } from './findings';

const brief = (documents: readonly any[]) =>
  documents.map(({ month, subtotal, cause, dueDate }) => [month, subtotal, cause, dueDate]);
const on = (date: string) => () => new Date(`${date}T18:00:00Z`);
const statuses = async (ledger: Ledger) =>
  (await listFindings(ledger, 'test')).map(({ id, status }) => [id, status]);
const STEADY: [number, number] = [1000, 800];
const SUMMER = { '2025-06': STEADY, '2025-07': STEADY, '2025-08': STEADY };

/** Five months at 300 kW before the first, of a load that has reserved 2,000. */
const LOW = {
  normalOperationDate: '2025-01-01',
  bank: { yearStart: '2025-01' },
  loads: { a: { capacityKw: 2000 } },
  opening: {
    demandKw: { a: Object.fromEntries(monthRange('2025-01', '2025-05').map((month) => [month, 300])) },
  },
};

describe('what falls due with the next invoice', () => {
  const distribution = { kind: 'point', fixed: indexed(0), om: indexed(7300), lossPercent: 20 };
  const trueUp = {
    from: '2025-01',
    cause: 'true-up',
    terms: { convenio: { m: { amount: 0.05 } }, loads: { a: { distribution: { om: { amount: 8000 } } } } },
  };
  async function given() {
    const ledger = await steadyLedger({
      kw: SUMMER,
      terms: { loads: { a: { distribution } } },
      now: on('2025-08-05'),
    });
    await ledger.billing.closeThrough('test', '2025-07', BY);
    await ledger.contracts.amend('test', trueUp, 'tester');
    return ledger;
  }

  test('a true-up that is issued with a close has the due date of its invoice', async () => {
    const later = new Ledger((await given()).store, { now: on('2025-09-08') });
    const { invoices, adjustments } = await later.billing.close('test', '2025-08', BY);
    // 800 kW × 720 or 744 h × 0.01, and 700 of O&M. 16 September is a holiday.
    expect(brief(adjustments)).toEqual([
      ['2025-06', '6460.00', 'true-up', '2025-09-23'],
      ['2025-07', '6652.00', 'true-up', '2025-09-23'],
    ]);
    expect(invoices[0].dueDate).toBe('2025-09-23');
  });

  test('one that is issued ahead of it has the date that the invoice will have at the latest', async () => {
    // August's statement is due on 12 September, its invoice on the 22nd, and its payment on 6 October.
    expect(brief(await (await given()).billing.resettle('test', BY))[0]).toEqual([
      '2025-06',
      '6460.00',
      'true-up',
      '2025-10-06',
    ]);
  });

  test('corrected readings cannot ride on it', async () => {
    const ledger = await given();
    await ledger.readings.ingest(steady('a', '2025-07', 900, { revision: 1 }), 'tester');
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([
      { cause: 'true-up' },
      { cause: 'corrected-readings', dueDate: '2025-08-19' },
    ]);
  });

  test('the real precio_medio replaces an estimated one', async () => {
    const terms = { loads: { a: { distribution, region: 'Norte' } } };
    const ledger = await steadyLedger({ kw: SUMMER, terms, now: on('2025-07-08') });
    const publish = (...tariffs: any[]) =>
      ledger.prices.publish({ tariffs, indices: [], ctcp: [] }, null, 'tester');
    const { precio_medio, ...others } = CHARGES;
    await publish(tariffRow('2024-06', CHARGES, 'Norte'), tariffRow('2025-06', others, 'Norte'));
    await ledger.billing.close('test', '2025-06', BY);

    await publish(tariffRow('2025-06', { precio_medio: 2.1 }, 'Norte'));
    // 576,000 kWh × 20/80 × 0.10. July's statement is due on 14 August, its invoice on the 21st.
    expect(brief(await ledger.billing.resettle('test', BY))).toEqual([
      ['2025-06', '14400.00', 'estimated-price-replaced', '2025-09-04'],
    ]);
  });
});

describe('undeclared capacity', () => {
  const ID = '2025-08.capacity-exceeded.PI';
  // The local load takes nothing until August, and then 50 kW for an hour.
  async function given() {
    const ledger = await steadyLedger({ kw: SUMMER });
    const [hour] = steady('PI', '2025-08', 0, { kwhReceived: 50, revision: 1 });
    await ledger.readings.ingest([hour], 'tester');
    await ledger.billing.closeThrough('test', '2025-08', BY);
    return ledger;
  }

  test('is priced without storing anything', async () => {
    const ledger = await given();
    const before = await eventTypes(ledger.store);
    const { amendments, effect } = await priceFinding(ledger, 'test', ID);
    expect(amendments).toMatchObject([{ from: '2025-06', terms: { source: { localLoadKw: '50' } } }]);
    // Three months of CONEXOS at 0.4 × 20 × 50, and the local load's fixed charge of 500 in June and July.
    expect(Object.fromEntries(effect!.parties.map(({ party, difference }) => [party, difference]))).toEqual({
      permisionario: '1200.00',
      PI: '1000.00',
      a: '0.00',
      suministrador: '-2200.00',
    });
    expect(await eventTypes(ledger.store)).toEqual(before);
  });

  test('is accepted once, and adjusted as it was priced', async () => {
    const ledger = await given();
    const first = await acceptFinding(ledger, 'test', ID, 'tester');
    const adjustments = await ledger.billing.resettle('test', BY);
    expect(brief(adjustments.filter(({ payer }) => payer === 'permisionario'))).toEqual(
      ['2025-06', '2025-07', '2025-08'].map((month) => [
        month,
        '400.00',
        'undeclared-capacity',
        '2025-12-15',
      ]),
    );
    const before = await eventTypes(ledger.store);
    expect([first.stored, await acceptFinding(ledger, 'test', ID, 'tester')]).toEqual([
      true,
      { ...first, stored: false },
    ]);
    expect(await eventTypes(ledger.store)).toEqual(before);
    expect(await statuses(ledger)).toEqual([]);
  });

  test('is no longer back-dated once its timely notice is on file', async () => {
    const ledger = await given();
    await ledger.contracts.amend(
      'test',
      { from: '2025-09', notified: '2025-07-10', terms: { source: { localLoadKw: 60 } } },
      'tester',
    );
    expect(await listFindings(ledger, 'test')).toMatchObject([{ amendments: [{ from: '2025-08' }] }]);
  });
});

describe('low demand', () => {
  const ID = '2025-06.low-demand.a';
  async function given() {
    const ledger = await steadyLedger({ terms: LOW, kw: { '2025-06': [300, 300], '2025-07': [300, 300] } });
    await ledger.billing.closeThrough('test', '2025-07', BY);
    return ledger;
  }

  test('redefines the capacity from the next month, which lifts the 25 % floor', async () => {
    const ledger = await given();
    const { amendments, effect, monthlyEffect } = await priceFinding(ledger, 'test', ID);
    expect(amendments).toMatchObject([{ from: '2025-07', terms: { loads: { a: { capacityKw: '600' } } } }]);
    // The floor billed 500 kW for 300: 200 kW × 744 or 720 h × 0.04.
    expect([effect, monthlyEffect].map((each) => each!.parties[0].difference)).toEqual([
      '-5952.00',
      '-5760.00',
    ]);

    await acceptFinding(ledger, 'test', ID, 'tester');
    expect(await statuses(ledger)).toEqual([[ID, 'accepted']]);
    expect((await acceptFinding(ledger, 'test', ID, 'tester')).stored).toBe(false);
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([
      { month: '2025-07', subtotal: '-5952.00' },
    ]);
  });

  test("stays open, at its price, when a later month's is accepted", async () => {
    const ledger = await given();
    await acceptFinding(ledger, 'test', '2025-07.low-demand.a', 'tester');
    expect(await statuses(ledger)).toEqual([
      [ID, 'open'],
      ['2025-07.low-demand.a', 'accepted'],
    ]);
    expect((await priceFinding(ledger, 'test', ID)).effect!.parties[0].difference).toBe('-5952.00');
    await acceptFinding(ledger, 'test', ID, 'tester');
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([{ subtotal: '-5952.00' }]);
  });

  test('cannot be accepted once the parties have agreed another capacity from a later month', async () => {
    const ledger = await given();
    await ledger.contracts.amend(
      'test',
      { from: '2025-08', terms: { loads: { a: { capacityKw: 700 } } } },
      'tester',
    );
    await expect(acceptFinding(ledger, 'test', ID, 'tester')).rejects.toThrow(
      'Other amendments have dealt with it',
    );
    await expect(acceptFinding(ledger, 'test', `${ID}b`, 'tester')).rejects.toThrow(`Did you mean "${ID}"?`);
  });
});

test('short notice shows before its month has any reading, and there is nothing to accept', async () => {
  const ledger = await steadyLedger();
  await ledger.contracts.amend(
    'test',
    { from: '2026-02', notified: '2025-12-01', terms: { lastMonth: '2026-02' } },
    'tester',
  );
  expect(await statuses(ledger)).toEqual([['2026-02.short-notice', 'informative']]);
  await expect(acceptFinding(ledger, 'test', '2026-02.short-notice', 'tester')).rejects.toThrow(
    'calls for no amendment',
  );
});

test('a load that joins draws on the bank and is invoiced, and one that leaves is not', async () => {
  const ledger = await steadyLedger({
    kw: { '2025-06': STEADY, '2025-07': [800, 800], '2025-08': [100, 800] },
  });
  await ledger.contracts.amend(
    'test',
    { from: '2025-07', terms: { loads: { b: aLoad({ priority: 0, capacityKw: 100 }) } } },
    'tester',
  );
  await ledger.contracts.amend('test', { from: '2025-08', terms: { loads: { a: null } } }, 'tester');
  await ledger.readings.ingest(
    ['2025-07', '2025-08'].flatMap((month) => steady('b', month, 100)),
    'tester',
  );
  await ledger.billing.closeThrough('test', '2025-08', BY);
  const { months } = await ledger.billing.ledger('test');

  expect(
    months.map(({ invoices }) =>
      invoices
        .map(({ payer }) => payer)
        .slice(1)
        .sort(),
    ),
  ).toEqual([['a'], ['a', 'b'], ['b']]);
  expect(months.map(({ invoices }) => invoices[0].lines[0].amount)).toEqual(['500.00', '1000.00', '500.00']);
  // June banks 200 kW × 720 h. In July b is cut first, and the bank pays its 100 kW × 744 h.
  const banked = months.map(({ closing }) => closing.lots.reduce((total, { kwh }) => total + Number(kwh), 0));
  expect(banked).toEqual([144_000, 69_600, 69_600]);
  const windowOf = (load: string) =>
    months[2].closing.demands.filter(({ point }) => point === load).map(({ month }) => month);
  expect([windowOf('a'), windowOf('b')]).toEqual([
    ['2025-06', '2025-07'],
    ['2025-07', '2025-08'],
  ]);
});
