import { aLoad } from '../../../regulation/src/testing/builder';
import { verify } from '../analysis/verify';
import type { Ledger } from '../ledger';
import { BY, eventTypes, steady, steadyLedger } from '../testing/steady-ledger';

// The source always covers the load, so a kWh more of the load is a kWh more wheeled, at 0.04 pesos in CMIN.
const cminOf = ({ lines }: { lines: readonly { code: string; amount: string }[] }) =>
  lines.find(({ code }) => code === 'CMIN')?.amount;
const resettle = (ledger: Ledger) => ledger.billing.resettle('test', BY);
const headOf = (ledger: Ledger) => ledger.store.head();

describe('an inaccurate meter', () => {
  /** Tested on 11 June and found wrong on 11 July: the period is 120 hours of June and 240 of July. */
  const DECLARATION = { id: 'fault', kind: 'meter-inaccurate', meter: 'a', at: '2025-07-11' };

  async function givenTwoClosedMonths({ backupKw = 600 } = {}) {
    const ledger = await steadyLedger({
      terms: { loads: { a: aLoad({ selfSupplyShare: 1, backupMeter: 'b' }) } },
      kw: { '2025-06': [1000, 500], '2025-07': [1000, 500] },
    });
    if (backupKw)
      await ledger.readings.ingest(
        [...steady('b', '2025-06', backupKw), ...steady('b', '2025-07', backupKw)],
        'tester',
      );
    await ledger.billing.closeThrough('test', '2025-07', BY);
    await ledger.contracts.notify('test', { kind: 'meter-test', meter: 'a', at: '2025-06-11' }, 'tester');
    return ledger;
  }

  test('is adjusted for its period within 30 calendar days, and a withdrawal undoes that', async () => {
    const ledger = await givenTwoClosedMonths();
    expect((await ledger.billing.changedMonths('test')).size).toBe(0);

    await ledger.contracts.notify('test', DECLARATION, 'tester');
    const adjustments = await resettle(ledger);
    expect(
      adjustments.map((each) => [each.month, cminOf(each), each.cause, each.dueDate, each.offset]),
    ).toEqual([
      ['2025-06', '480.00', 'inaccurate-meter', '2025-12-31', undefined],
      ['2025-07', '960.00', 'inaccurate-meter', '2025-12-31', undefined],
    ]);

    await ledger.contracts.withdraw('test', 'notices', 'fault', 'tester');
    expect((await resettle(ledger)).map(cminOf)).toEqual(['-480.00', '-960.00']);
    expect((await verify(ledger, 'test')).doubts).toEqual([]);
  });

  test('may be settled by offset, as are later corrections of the backup meter', async () => {
    const ledger = await givenTwoClosedMonths();
    await ledger.contracts.notify('test', { ...DECLARATION, settle: 'offset' }, 'tester');
    expect((await resettle(ledger)).map(({ offset }) => offset)).toEqual([true, true]);

    await ledger.readings.ingest(steady('b', '2025-07', 650, { revision: 1 }), 'tester');
    const [adjustment, ...others] = await resettle(ledger);
    expect(others).toEqual([]);
    expect(adjustment).toMatchObject({ month: '2025-07', cause: 'inaccurate-meter', offset: true });
    expect(cminOf(adjustment!)).toBe('480.00');
  });

  test('has a shorter period once a later test comes to light', async () => {
    const ledger = await givenTwoClosedMonths();
    await ledger.contracts.notify('test', DECLARATION, 'tester');
    await resettle(ledger);
    await ledger.contracts.notify('test', { kind: 'meter-test', meter: 'a', at: '2025-07-01' }, 'tester');
    expect((await resettle(ledger)).map((each) => [cminOf(each), each.cause])).toEqual([
      ['-480.00', 'inaccurate-meter'],
      ['-480.00', 'inaccurate-meter'],
    ]);
  });

  test('holds its months up until the agreed readings come', async () => {
    const ledger = await givenTwoClosedMonths({ backupKw: 0 });
    await ledger.contracts.notify('test', { ...DECLARATION, agreedReadings: 'a-agreed' }, 'tester');
    await expect(resettle(ledger)).rejects.toThrow(/neither backup nor agreed readings from 2025-06-26/);

    await ledger.readings.ingest(
      [...steady('a-agreed', '2025-06', 450), ...steady('a-agreed', '2025-07', 450)],
      'tester',
    );
    expect((await resettle(ledger)).map(cminOf)).toEqual(['-240.00', '-480.00']);
  });

  test('is refused before the last test, and then nothing is stored', async () => {
    const ledger = await givenTwoClosedMonths();
    await ledger.contracts.notify('test', { kind: 'meter-test', meter: 'a', at: '2025-07-20' }, 'tester');
    const head = await headOf(ledger);
    await expect(ledger.contracts.notify('test', DECLARATION, 'tester')).rejects.toThrow(
      /before the last test/,
    );
    expect(await headOf(ledger)).toEqual(head);
  });
});

describe('estimation', () => {
  const LOST = { meter: 'a', start: '2025-06-10T05:00:00-06:00', minutes: 60 };

  async function givenALostHour(terms = {}) {
    const ledger = await steadyLedger({ terms, kw: {} });
    const load = steady('a', '2025-06', 500).filter(({ start }) => start !== LOST.start);
    await ledger.readings.ingest([...steady('PI', '2025-06', 1000), ...load], 'tester');
    return ledger;
  }

  test("gives its energy with the meter's factor", async () => {
    const ledger = await givenALostHour({ loads: { a: { meterFactor: 2 } } });
    const { estimates } = await ledger.estimation.estimate('test', '2025-06', { ...BY, dryRun: true });
    expect(estimates).toMatchObject([{ kwh: '1000.000' }]);
  });

  test('happens only when asked for, as an event that names its method', async () => {
    const ledger = await givenALostHour();
    await expect(ledger.billing.close('test', '2025-06', BY)).rejects.toThrow(/has no reading/);

    const { invoices, estimates } = await ledger.estimation.close('test', '2025-06', BY);
    expect(cminOf(invoices[0]!)).toBe('14400.00');
    expect(estimates).toMatchObject([{ meter: 'a', method: 'straight-line', intervals: 12, kwh: '500.000' }]);
    const events = [];
    for await (const event of ledger.readings.history('test', '2025-06')) events.push(event);
    expect(events.at(-1)).toMatchObject({
      type: 'ReadingsEstimated',
      by: 'tester',
      data: { meters: ['a'], method: 'straight-line' },
    });
    expect((await ledger.statements.get('test', '2025-06')).dataQuality.estimates).toEqual(estimates);
  });

  test('stores nothing in a dry run, which shows the invoices that the close then issues', async () => {
    const ledger = await givenALostHour();
    const head = await headOf(ledger);
    const shown = await ledger.estimation.close('test', '2025-06', { ...BY, dryRun: true });
    expect(await headOf(ledger)).toEqual(head);
    expect(await ledger.estimation.close('test', '2025-06', BY)).toEqual(shown);
  });

  test.each([
    ['a price is missing', { source: { region: 'Norte' } }, '2025-06', /there is no such row/],
    ['the month is out of turn', {}, '2025-07', /Months close in order/],
  ])('leaves no estimate where the close fails because %s', async (_, terms, month, reason) => {
    const ledger = await givenALostHour(terms);
    const head = await headOf(ledger);
    await expect(ledger.estimation.close('test', month, BY)).rejects.toThrow(reason);
    expect(await headOf(ledger)).toEqual(head);
  });

  test('leaves none either where a later gap has no basis', async () => {
    const ledger = await givenALostHour();
    const head = await headOf(ledger);
    await expect(ledger.estimation.closeThrough('test', '2025-07', BY)).rejects.toThrow(/no basis/);
    expect(await headOf(ledger)).toEqual(head);
  });

  test('is stored once by requests that race', async () => {
    const ledger = await givenALostHour();
    const [first, second] = await Promise.all(
      [1, 2].map(() => ledger.estimation.close('test', '2025-06', BY)),
    );
    expect(second!.invoices).toEqual(first!.invoices);
    expect((await eventTypes(ledger.store)).filter((type) => type === 'ReadingsEstimated')).toHaveLength(1);
  });

  test("gives way to the meter's own estimate, and that to a real reading, each with an adjustment", async () => {
    const ledger = await givenALostHour();
    await ledger.estimation.close('test', '2025-06', BY);

    const receipt = await ledger.readings.ingest([{ ...LOST, kwh: 600, estimated: true }], 'tester');
    expect(receipt).toEqual({ accepted: 1, repeated: 0, rejected: [] });
    expect((await resettle(ledger)).map(cminOf)).toEqual(['4.00']);

    await ledger.readings.ingest([{ ...LOST, kwh: 900 }], 'tester');
    const [adjustment] = await resettle(ledger);
    expect(cminOf(adjustment!)).toBe('12.00');
    expect(adjustment!.reasons).toEqual([
      'Real readings of meter a in 2025-06 replaced estimates (from 360,100.000 to 360,400.000 kWh in the month)',
    ]);
    const { meters, dataQuality } = await ledger.statements.get('test', '2025-06');
    expect([meters[1]!.estimatedIntervals, dataQuality.estimates]).toEqual([0, []]);
    expect((await verify(ledger, 'test')).doubts).toEqual([]);
  });
});

test("a gap in a month's last hour is found, also after a look while that hour could still arrive", async () => {
  let now = new Date('2025-07-01T00:00-06:00');
  const ledger = await steadyLedger({ now: () => now, kw: {} });
  const readings = [...steady('PI', '2025-06', 1000), ...steady('a', '2025-06', 800).slice(0, -1)];
  await ledger.readings.ingest(readings, 'tester');
  const gaps = async () =>
    (await ledger.statements.get('test', '2025-06')).dataQuality.findings.filter(
      ({ code }) => code === 'gap',
    );
  expect(await gaps()).toEqual([]);
  now = new Date('2025-07-01T01:00-06:00');
  expect(await gaps()).toMatchObject([{ meter: 'a', intervals: 12 }]);
});
