import fc from 'fast-check';
import { Clock, instantOf } from '@porteo/kernel';
import { type Reading, ReadingBook } from '@porteo/metering';
import { TERMS } from '../../../regulation/src/testing/builder';
import { Ledger } from '../ledger';
import { Overloaded } from '../streams/journal';
import { CLOCK, eventTypes, steady, steadyLedger } from '../testing/steady-ledger';
import { readJsonReading } from './json-reading';

const reading = (more = {}) => ({ meter: 'a', start: '2025-06-02T10:00', minutes: 15, kwh: 30, ...more });
const empty = (options = {}) => steadyLedger({ kw: {}, ...options });

/** The kWh that stands in each 5-minute interval from a time on; null in a gap. */
async function standing(ledger: Ledger, start: string, count: number) {
  const fromMs = instantOf(start, CLOCK);
  const { book } = await ledger.readings.month('test', start.slice(0, 7));
  const { minutes, microKwh } = book.standing('a', { fromMs, toMs: fromMs + count * 300_000 });
  return [...minutes].map((length, i) => (length === 0 ? null : (microKwh[i]! / 1e6 / length) * 5));
}

describe('ingestion', () => {
  test('a repeat is harmless, a conflict loses to the first, and a higher revision corrects', async () => {
    const ledger = await empty();
    const receipt = await ledger.readings.ingest(
      [reading(), reading({ kwh: '30.0' }), reading({ kwh: 31 })],
      'x',
    );
    expect(receipt).toEqual({
      accepted: 1,
      repeated: 1,
      rejected: [expect.objectContaining({ index: 2, reason: expect.stringContaining('higher revision') })],
    });

    await ledger.readings.ingest(
      [reading({ start: '2025-06-02T10:05', minutes: 5, kwh: 7, revision: 1 })],
      'x',
    );
    expect(await ledger.readings.ingest([reading()], 'x')).toEqual({
      accepted: 0,
      repeated: 1,
      rejected: [],
    });
    expect(await standing(ledger, '2025-06-02T10:00', 4)).toEqual([10, 7, 10, null]);
  });

  test('readings in rising order still meet where one begins before the last has ended', async () => {
    const ledger = await empty();
    const at = (time: string, minutes: number, kwh: number) =>
      reading({ start: `2025-06-02T${time}`, minutes, kwh });
    const receipt = await ledger.readings.ingest(
      [at('10:00', 15, 30), at('10:10', 5, 11), at('10:15', 5, 4)],
      'x',
    );
    expect(receipt).toMatchObject({ accepted: 2, rejected: [{ index: 1 }] });
    expect(await standing(ledger, '2025-06-02T10:00', 4)).toEqual([10, 10, 10, 4]);
  });

  test('the same start is read on the clock of each meter', () => {
    const startOn = (zone: string) => readJsonReading(reading(), () => Clock.of(zone)).reading.startMs;
    expect(startOn('America/Tijuana') - startOn('America/Mexico_City')).toBe(3_600_000);
  });

  test('a measured reading stands over an estimated one of any revision', async () => {
    const ledger = await empty();
    await ledger.readings.ingest([reading(), reading({ kwh: 60, estimated: true, revision: 9 })], 'x');
    expect(await standing(ledger, '2025-06-02T10:00', 1)).toEqual([10]);
  });

  test.each([
    [null, 'is not a reading'],
    [reading({ kwh: undefined }), 'kwh is missing'],
    [reading({ kwh: 'n/a' }), 'kwh is "n/a"'],
    [reading({ kwh: true }), 'kwh is true'],
    [reading({ kwh: -1 }), 'never negative'],
    [reading({ kwh: 2_500_001 }), 'more than 10 GW'],
    [reading({ kwh: 1e300 }), 'kwh is 1e+300'],
    [reading({ kwh_received: 1 }), 'Did you mean "kwhReceived"?'],
    [reading({ minutes: 20 }), 'minutes is 20'],
    [reading({ start: '2025-02-30T10:00' }), 'is not a date and time'],
    [reading({ start: '2025-06-02T10:02' }), '5-minute boundary'],
    [reading({ revision: -1 }), 'revision is -1'],
    [reading({ meter: 'b' }), 'No contract names meter "b"'],
    [reading({ contract: 'other' }), 'There is no contract "other"'],
  ])('%j is rejected, and does not spoil its batch', async (bad, reason) => {
    const ledger = await empty();
    const receipt = await ledger.readings.ingest([bad, reading({ start: '2025-06-03T10:00' })], 'x');
    expect(receipt).toEqual({
      accepted: 1,
      repeated: 0,
      rejected: [expect.objectContaining({ index: 0, reason: expect.stringContaining(reason) })],
    });
  });

  test('with its contract, a meter that nothing names yet is kept for the amendment that will', async () => {
    const ledger = await empty();
    const early = reading({ meter: 'b', contract: TERMS.id });
    expect(await ledger.readings.ingest([early], 'x')).toEqual({ accepted: 1, repeated: 0, rejected: [] });
    const outsider = await ledger.readings.ingest([early], 'x', { allowed: ['other'] });
    expect(outsider.rejected[0]!.reason).toContain('that this key may write to');

    await ledger.contracts.amend(TERMS.id, { from: '2025-06', terms: { loads: { a: { meter: 'b' } } } }, 'x');
    expect((await ledger.readings.ingest([reading({ meter: 'b' })], 'x')).repeated).toBe(1);
  });

  test('a meter may be given as a whole number', async () => {
    const ledger = await empty();
    await ledger.contracts.amend(
      TERMS.id,
      { from: '2025-06', terms: { loads: { a: { meter: 4071 } } } },
      'x',
    );
    expect((await ledger.readings.ingest([reading({ meter: 4071 })], 'x')).accepted).toBe(1);
  });

  test('a seventh decimal is rounded as it was typed, not as its double lies', async () => {
    const ledger = await empty();
    await ledger.readings.ingest([reading({ minutes: 5, kwh: 1.0000005 })], 'x');
    expect((await ledger.readings.ingest([reading({ minutes: 5, kwh: '1.000001' })], 'x')).repeated).toBe(1);
  });

  test('a meter that two contracts name needs its contract, unless the key may write to only one', async () => {
    const ledger = await empty();
    await new Ledger(ledger.store).contracts.register({ ...TERMS, id: 'twin' }, 'another process');
    expect((await ledger.readings.ingest([reading()], 'x')).rejected[0]!.reason).toContain(
      'More than one contract',
    );
    expect((await ledger.readings.ingest([reading()], 'x', { allowed: ['twin'] })).accepted).toBe(1);
    expect(
      (await ledger.readings.ingest([reading({ contract: 'test' })], 'x', { allowed: ['twin'] })).accepted,
    ).toBe(0);
    expect(await standing(ledger, '2025-06-02T10:00', 1)).toEqual([null]);
  });

  test("a reading across a month's end counts once and serves both months", async () => {
    const ledger = await empty();
    const across = [reading({ start: '2025-06-30T23:55' })];
    expect(await ledger.readings.ingest(across, 'x')).toMatchObject({ accepted: 1, repeated: 0 });
    expect(await ledger.readings.ingest(across, 'x')).toMatchObject({ accepted: 0, repeated: 1 });
    expect(await standing(ledger, '2025-06-30T23:55', 1)).toEqual([10]);
    expect(await standing(ledger, '2025-07-01T00:00', 3)).toEqual([10, 10, null]);
  });

  test('of racing values for one interval, from two processes, exactly one is accepted and stands', async () => {
    const ledger = await empty();
    const both = [ledger, new Ledger(ledger.store)];
    const receipts = await Promise.all(
      [3, 6, 9, 12].map((kwh, i) => both[i % 2]!.readings.ingest([reading({ kwh })], 'x')),
    );
    const winners = receipts.flatMap(({ accepted }, i) => (accepted ? [i + 1] : []));
    expect(await standing(ledger, '2025-06-02T10:00', 1)).toEqual(winners);
  });

  test('a full queue refuses a batch whole, and takes it once there is room', async () => {
    const ledger = await empty({ maxQueuedReadings: 1000 });
    const [first, second] = await Promise.all([ledger.readings.batch(), ledger.readings.batch()]);
    steady('PI', '2025-06', 1).forEach((item, index) => first.addJson(item, index));
    steady('a', '2025-06', 1).forEach((item, index) => second.addJson(item, index));
    const writing = first.commit('x');
    await expect(second.commit('x')).rejects.toThrow(Overloaded);
    await writing;
    expect((await second.commit('x')).accepted).toBe(720);
  });

  test('order, repeats and batching change nothing', async () => {
    const items = [0, 1, 2].flatMap((revision) =>
      [0, 1, 2, 3]
        .slice(revision)
        .map((i) =>
          reading({ start: `2025-06-02T10:${i}0`, minutes: 10, kwh: 2 * (10 * revision + i), revision }),
        ),
    );
    const arrivals = fc.shuffledSubarray([...items, ...items], { minLength: 2 * items.length });
    await fc.assert(
      fc.asyncProperty(arrivals, fc.nat(2 * items.length), async (sent, cut) => {
        const ledger = await empty();
        const receipts = await Promise.all(
          [sent.slice(0, cut), sent.slice(cut)].map((batch) => ledger.readings.ingest(batch, 'x')),
        );
        expect(receipts[0]!.accepted + receipts[1]!.accepted).toBe(items.length);
        expect(await standing(ledger, '2025-06-02T10:00', 8)).toEqual([0, 0, 11, 11, 22, 22, 23, 23]);
      }),
      { numRuns: 15 },
    );
  });
});

describe('a folder, held against its last import', () => {
  const row = (start: string, kwh: number, more = {}): Reading => ({
    meter: 'a',
    startMs: instantOf(start, CLOCK),
    minutes: 15,
    kind: 'measured',
    revision: 0,
    microKwh: kwh * 1e6,
    microKwhReceived: NaN,
    microKvarh: NaN,
    ...more,
  });
  const [TEN, ELEVEN] = ['2025-06-02T10:00', '2025-06-02T11:00'];

  async function importing(ledger: Ledger, rows: Reading[], month = '2025-06') {
    const book = new ReadingBook();
    rows.forEach((each) => book.offer(each));
    return ledger.readings.importMonth((await ledger.contracts.get('test')).contract, month, book, 'x');
  }

  test('an edited value is a correction, and an unchanged folder stores nothing', async () => {
    const ledger = await empty();
    await importing(ledger, [row(TEN, 30), row(ELEVEN, 30)]);
    expect(await importing(ledger, [row(TEN, 60), row(ELEVEN, 30)])).toEqual({
      accepted: 0,
      repeated: 1,
      corrected: 1,
    });
    expect(await importing(ledger, [row(TEN, 60), row(ELEVEN, 30)])).toEqual({
      accepted: 0,
      repeated: 2,
      corrected: 0,
    });
    expect(await standing(ledger, TEN, 1)).toEqual([20]);
    expect(await eventTypes(ledger.store, ['readings'])).toHaveLength(2);
  });

  test('a revision that is taken out is voided, and a file that is put away still stands', async () => {
    const ledger = await empty();
    await importing(ledger, [row(TEN, 30), row(TEN, 60, { revision: 1 }), row(ELEVEN, 90)]);
    await importing(ledger, [row(TEN, 30)]);
    expect([...(await standing(ledger, TEN, 1)), ...(await standing(ledger, ELEVEN, 1))]).toEqual([10, 30]);
  });

  test('a folder does not overwrite what a concentrator sent', async () => {
    const ledger = await empty();
    await ledger.readings.ingest([reading()], 'x');
    await expect(importing(ledger, [row(ELEVEN, 1), row(TEN, 60)])).rejects.toThrow(
      'already has another value',
    );
    expect(await standing(ledger, ELEVEN, 1)).toEqual([null]);
  });

  test("a reading across a month's end keeps its bounds", async () => {
    const ledger = await empty();
    await importing(ledger, [row('2025-06-30T23:55', 30)], '2025-07');
    expect(await standing(ledger, '2025-07-01T00:00', 3)).toEqual([10, 10, null]);
  });
});
