import { costOf, marginOf } from './history/cost';
import { type History, settleHistory } from './history/history';
import { applyPatch } from './history/patch';
import { priceInterpretations } from './interpretations';
import { aHistory, steps } from './testing/histories';
import { whatIfOn } from './what-if';

/** June banks 200 kW for 720 hours. At a CTCP of 1 that would sell for 122,400 pesos. */
const banking = { kw: { PI: 1000, a: 800 } };
const tried = (history: History, patch: unknown) => whatIfOn(history, applyPatch(history.contract, patch));
const codes = ({ codedNotes }: { codedNotes: { code: string }[] }) => codedNotes.map(({ code }) => code);
const capacity = (from: string, capacityKw: number) => ({ from, terms: { loads: { a: { capacityKw } } } });

describe('cost', () => {
  test("is what is paid, less the bank's value; the margin leaves out the load's own bill", async () => {
    const settled = await settleHistory(aHistory('2025-06', banking));
    // CFAC 500, CMIN 23,040, ADMIN 1,000 and CONEXOS 6,400; the load pays NS_FIXED 500.
    expect(costOf(settled).toNumber()).toBe(30_940 + 500 - 122_400);
    expect(marginOf(settled).toNumber()).toBe(122_400 - 30_940);
  });

  test("has no socio's lines, which the margin has", async () => {
    const socios = { s: { loads: ['a'], price: { kind: 'fixed', amount: 1, index: 'none' } } };
    const settled = await settleHistory(aHistory('2025-06', { ...banking, terms: { socios } }));
    expect(costOf(settled).toNumber()).toBe(30_940 + 500 - 122_400);
    expect(marginOf(settled).toNumber()).toBe(122_400 - 30_940 + 800 * 720);
  });

  test('counts a carried lot for nothing', async () => {
    const opening = { lots: [{ month: '2025-05', period: 'base', kwh: 1000, carried: true }] };
    const settled = await settleHistory(aHistory('2025-06', { ...banking, terms: { opening } }));
    expect(costOf(settled).toNumber()).toBe(30_940 + 500 - 122_400);
  });
});

describe('what-if', () => {
  test('a sale gains nothing, once the bank is counted', async () => {
    const result = await tried(aHistory('2025-06', banking), {
      notices: [{ kind: 'sale', month: '2025-06' }],
    });
    expect(result.parties[0]).toMatchObject({ difference: '-122400.00', differenceWithBank: '0.00' });
    expect(result.bankValue).toEqual({ before: '122400.00', after: '0.00', difference: '-122400.00' });
    expect([result.cost.difference, result.margin.difference]).toEqual(['0.00', '0.00']);
  });

  test('needs no CTCP for equal banks, and says which it lacks for others', async () => {
    const history = aHistory('2025-06', { ...banking, ctcp: () => undefined });
    const dearer = { amendments: [{ from: '2025-06', terms: { convenio: { adminChargePerLoad: 600 } } }] };
    expect((await tried(history, dearer)).cost).toEqual({ before: null, after: null, difference: '100.00' });
    const smaller = await tried(history, { amendments: [capacity('2025-06', 700)] });
    expect(smaller.cost.difference).toBeNull();
    expect(smaller.notes).toEqual([expect.stringMatching(/bank's value is not known.*Oriente/)]);
  });

  test('says when an amendment on file undoes it, unless the patch repeats itself there', async () => {
    const history = aHistory('2025-07', { ...banking, amendments: [capacity('2025-07', 900)] });
    expect((await tried(history, { amendments: [capacity('2025-06', 700)] })).codedNotes).toEqual([
      { code: 'what-if-undone', params: { month: '2025-07', fields: ['loads.a.capacityKw'] } },
    ]);
    const twice = { amendments: [capacity('2025-06', 700), capacity('2025-07', 750)] };
    expect(codes(await tried(history, twice))).toEqual([]);
  });

  test('tells nothing to compare from no change, and from a patch that is partly out of reach', async () => {
    const history = aHistory('2025-06', banking);
    const late = await tried(history, { amendments: [capacity('2025-07', 700)] });
    expect(late).toMatchObject({ compared: false, cost: { difference: null } });
    expect(codes(late)).toEqual(['what-if-nothing-to-compare']);
    const partly = await tried(history, { amendments: [capacity('2025-06', 900), capacity('2025-07', 700)] });
    expect(codes(partly)).toEqual(['what-if-partly-compared', 'what-if-changes-nothing']);
  });

  test('names the prices that it assumed', async () => {
    const tariff = (month: string) => (month === '2025-07' ? null : undefined);
    const history = { ...aHistory('2025-07', { ...banking, tariff }), provisionalFrom: '2025-07' };
    const result = await tried(history, { amendments: [capacity('2025-07', 700)] });
    expect(codes(result)).toEqual(['what-if-assumed-prices']);
    expect(result.assumedPrices).toContainEqual(expect.stringMatching(/2025-07.*2025-06/));
  });
});

describe('interpretations', () => {
  const kw = { PI: steps(1000, { '2025-07': 700 }), a: 800 };
  const worthOf = async (name: string, history: History) =>
    (await priceInterpretations(history)).filter((each) => each.name === name);

  test('the other value holds throughout, whatever an amendment says', async () => {
    const amendments = [{ from: '2025-07', terms: { interpretations: { conexosOnCompensated: false } } }];
    // July compensates a mean of 100 kW, at 40 % of 20 pesos.
    expect(await worthOf('conexosOnCompensated', aHistory('2025-07', { kw, amendments }))).toEqual([
      { name: 'conexosOnCompensated', value: false, alternative: true, difference: '800.00' },
    ]);
  });

  test('a missing term gives null and its reason, but equal banks need no price', async () => {
    const worths = await priceInterpretations(aHistory('2025-07', { kw, ctcp: () => undefined }));
    const of = (name: string) => worths.find((each) => each.name === name);
    expect(worths).toHaveLength(15);
    expect(of('peakDays')).toMatchObject({ difference: '0.00' });
    expect(of('plantFactor')).toMatchObject({
      difference: null,
      reason: { where: 'convenio.plantFactor', code: 'plant-factor-missing' },
    });
  });
});
