import { Decimal } from '@porteo/kernel';
import { refusalOf } from '../../../regulation/src/testing/builder';
import { costOf, marginOf } from '../history/cost';
import { type History, settleHistory } from '../history/history';
import { applyPatch, underPatch } from '../history/patch';
import { aHistory, aLoad, steps } from '../testing/histories';
import { whatIfOn } from '../what-if';
import { optimise } from './optimise';
import { permutationsOf } from './rankings';
import { checkRequest, type OptimiseRequest, parseLevers } from './request';
import { splitGreedily } from './split';

const hourOf = (time: string) => Number(time.slice(11, 13));
const LOADS = {
  a: aLoad({ capacityKw: 400, priority: 3, selfSupplyShare: 0.1 }),
  b: aLoad({ capacityKw: 300, priority: 1, selfSupplyShare: 0.1, tariff: 'DIST', region: 'Norte' }),
  c: aLoad({ capacityKw: 200, priority: 2, selfSupplyShare: 0.8, tariff: 'HM' }),
};

/** The plant falls short by day, and banks a little by night. */
function plant(last: string, { terms = {}, kw = {}, ...more }: Parameters<typeof aHistory>[1] = {}) {
  return aHistory(last, {
    terms: { loads: LOADS, ...terms },
    kw: {
      PI: (time) => (hourOf(time) < 3 ? 900 : 400),
      a: (time) => 200 + 10 * hourOf(time),
      b: (time) => 290 - 5 * hourOf(time),
      c: (time) => (hourOf(time) % 2 ? 170 : 90),
      ...kw,
    },
    tariff: (_, tariff) =>
      ({ DIST: { intermedio: 3.1, capacidad: 520 }, HM: { base: 1.6, punta: 2.5 } })[tariff],
    ...more,
  });
}

/** Checks what holds of every proposal. A budget this large is never spent. */
async function proposed(history: History, request: OptimiseRequest) {
  const result = await optimise(history, { budgetSeconds: 600, ...request });
  const trial = await whatIfOn(history, applyPatch(history.contract, result.patch));
  expect(new Decimal(trial.cost.difference!).neg().plus(0).toFixed(2)).toBe(result.saving);
  expect(trial.codedNotes.map(({ code }) => code)).not.toContain('what-if-undone');
  const findingsOf = async (each: History) =>
    (await settleHistory(each)).statements.flatMap(({ month, findings }) =>
      findings.map(({ code }) => month + code),
    );
  expect(await findingsOf(history)).toEqual(
    expect.arrayContaining(await findingsOf(underPatch(history, result.patch))),
  );
  return { ...result, contract: underPatch(history, result.patch).contract };
}

async function leastOf(history: History, candidates: object[], figure = costOf) {
  let least = Infinity;
  for (const terms of candidates) {
    const patch = { amendments: [{ from: '2025-06', terms }] };
    least = Math.min(least, figure(await settleHistory(underPatch(history, patch))).toNumber());
  }
  return least;
}

const upTo = (last: number) => Array.from({ length: last + 1 }, (_, each) => each);
const TENTHS = upTo(10).flatMap((a) =>
  upTo(10 - a).map((b) => ({
    loads: {
      a: { selfSupplyShare: a / 10 },
      b: { selfSupplyShare: b / 10 },
      c: { selfSupplyShare: (10 - a - b) / 10 },
    },
  })),
);

describe('against an exhaustive search', () => {
  const june = plant('2025-06');

  test('priorities and order together', async () => {
    const turns = permutationsOf(['a', 'b', 'c']);
    const all = turns.flatMap((order) =>
      turns.map((cut) => ({
        bank: { order },
        loads: Object.fromEntries(cut.map((id, priority) => [id, { priority }])),
      })),
    );
    const { after, saving } = await proposed(june, { levers: ['priorities', 'order'] });
    expect(Number(after)).toBe(await leastOf(june, all));
    expect(Number(saving)).toBeGreaterThan(0);
  });

  test('shares', async () => {
    const { after } = await proposed(june, { levers: ['shares'] });
    expect(Number(after)).toBeLessThanOrEqual(await leastOf(june, TENTHS));
  });

  test('a capacity, to the kW and within its limit', async () => {
    const small = plant('2025-06', { kw: { PI: 1000 } });
    const all = upTo(40).map((more) => ({ loads: { a: { capacityKw: 380 + more } } }));
    const { after, patch } = await proposed(small, {
      levers: ['capacities'],
      fix: ['b', 'c'],
      maxGrowthPercent: 5,
    });
    expect(Number(after)).toBe(await leastOf(small, all));
    expect(patch.amendments).toEqual([{ from: '2025-06', terms: { loads: { a: { capacityKw: 420 } } } }]);
  });

  const socios = {
    s: { loads: ['a', 'b'], price: { kind: 'discount', percent: 10 } },
    t: { loads: ['c'], price: { kind: 'fixed', amount: 1, index: 'none' } },
  };

  test('shares for the margin', async () => {
    const history = plant('2025-06', { terms: { socios } });
    const { margin } = await proposed(history, { levers: ['shares'], objective: 'margin' });
    expect(-Number(margin.after)).toBeLessThanOrEqual(
      await leastOf(history, TENTHS, (each) => marginOf(each).neg()),
    );
  });

  test('no socio is worse off, where one would be', async () => {
    const history = plant('2025-06', { terms: { socios }, kw: { PI: 250 } });
    const losers = ({ socios }: { socios: { socio: string; gain: string }[] }) =>
      socios.filter(({ gain }) => Number(gain) < 0).map(({ socio }) => socio);
    expect(losers(await proposed(history, { levers: ['shares'] }))).toEqual(['t']);
    const guarded = await proposed(history, { levers: ['shares'], protectSocios: true });
    expect(losers(guarded)).toEqual([]);
    expect(Number(guarded.saving)).toBeGreaterThan(0);
  });
});

test('shares wait for a quarter, and no amendment on file undoes the patch', async () => {
  const amendments = [
    { from: '2025-09', terms: { loads: { d: aLoad({ priority: 0 }), b: { priority: 7 } } } },
    { from: '2025-11', terms: { loads: { a: { selfSupplyShare: 0.2 }, c: { selfSupplyShare: 0.7 } } } },
    { from: '2026-04', terms: { bank: { order: ['c'] }, loads: { a: { priority: 1 } } } },
  ];
  const history = plant('2025-11', { amendments, kw: { d: 20 } });
  const request = { from: '2025-08', levers: ['shares', 'priorities'], budgetSeconds: 600 } as const;
  const { patch, contract, noticeDates, draft } = await proposed(history, { ...request, fix: ['d'] });
  const sharesIn = (month: string) =>
    contract
      .termsIn(month)
      .loads.map((load) => `${load.id} ${load.selfSupplyShare}`)
      .sort();
  expect(sharesIn('2025-09')).toEqual(['a 0.1', 'b 0.1', 'c 0.8', 'd 0']);
  expect(sharesIn('2025-10')).not.toEqual(sharesIn('2025-09'));
  expect(sharesIn('2026-04')).toEqual(sharesIn('2025-10'));
  expect(JSON.stringify(patch)).not.toContain('"d"');
  expect(noticeDates).toContainEqual({ from: '2025-10', notifyBy: '2025-09-21' });
  expect(draft).toContain('A partir del 1 de octubre de 2025:');
});

test('a capacity stays within twice the demand of every six months', async () => {
  const history = aHistory('2025-12', { kw: { PI: 5000, a: steps(600, { '2025-12': 3000 }) } });
  const { contract } = await proposed(history, { levers: ['capacities'], from: '2025-11' });
  expect(contract.termsIn('2025-12').loads[0].capacityKw.toString()).toBe('1200');
});

test('energy that sells for more than it saves is sold', async () => {
  const history = aHistory('2025-07', { kw: { PI: steps(900, { '2025-07': 700 }), a: 800 }, ctcp: () => 9 });
  const { patch, saving } = await proposed(history, { levers: ['sales'] });
  expect(patch.notices).toEqual([
    { kind: 'sale', month: '2025-06', periods: ['punta', 'intermedio', 'base'] },
  ]);
  expect(Number(saving)).toBeGreaterThan(0);
});

test('what the year would carry over is not sold for the sake of a figure', async () => {
  const terms = { bank: { yearStart: '2024-07', carryOverKwh: 20_000 } };
  const { patch } = await proposed(aHistory('2025-06', { terms, kw: { PI: 900, a: 800 } }), {
    levers: ['sales'],
  });
  expect(patch.notices).toEqual([]);
});

test('terms that cannot be bettered are left alone', async () => {
  const result = await optimise(aHistory('2025-06', { kw: { PI: 1000, a: 800 } }));
  expect(result).toMatchObject({
    patch: { amendments: [], notices: [] },
    saving: '0.00',
    draft: null,
    notifyBy: null,
  });
});

test('shares tuned on one month lose on the next, and it says so', async () => {
  const loads = {
    a: aLoad({ tariff: 'HM', selfSupplyShare: 0.5 }),
    b: aLoad({ tariff: 'HM', priority: 2, selfSupplyShare: 0.5 }),
  };
  const kw = { PI: 800, a: steps(800, { '2025-07': 0 }), b: steps(0, { '2025-07': 800 }) };
  const { saving, hindsight, codedNotes } = await proposed(aHistory('2025-07', { terms: { loads }, kw }), {
    levers: ['shares'],
  });
  // 400 kW at 200 pesos in each month.
  expect(saving).toBe('160000.00');
  expect(hindsight).toEqual({
    tuned: { from: '2025-06', through: '2025-06', saving: '80000.00' },
    unseen: { from: '2025-07', through: '2025-07', saving: '-80000.00' },
  });
  expect(codedNotes.map(({ code }) => code)).toContain('optimise-lost-unseen');
});

test('on the forecast it starts where notice can still be given', async () => {
  const forecast = { flow: 'usual', through: '2025-10' } as const;
  const result = await optimise(plant('2025-06'), {
    forecast,
    levers: ['shares'],
    today: '2025-07-25',
    budgetSeconds: 600,
  });
  expect(result).toMatchObject({ from: '2025-09', notifyBy: '2025-09-21' });
});

test('a seed gives the same result, and a spent budget still gives a sound one', async () => {
  const history = plant('2025-06');
  const run = (budgetSeconds: number) =>
    optimise(history, { levers: ['limits'], fix: ['a'], seed: 7, budgetSeconds });
  expect(await run(600)).toEqual(await run(600));
  expect(await run(0.001)).toMatchObject({ cutShort: true, saving: '0.00' });
});

test('among many claimants, units go where they save most, past a flat start', async () => {
  const claimant = (flat: number, slope: number) => ({
    costAt: (units: number) => -slope * Math.max(Math.min(units, 60) - flat, 0),
    useful: 60,
    held: 0,
  });
  const claimants = [claimant(0, 1), claimant(30, 5), claimant(0, 2)];
  expect(await splitGreedily(claimants, 130, async () => undefined)).toEqual([10, 60, 60]);
  expect(await splitGreedily(claimants, 210, async () => undefined)).toEqual([70, 70, 70]);
});

test.each<[OptimiseRequest, string]>([
  [{ from: '2025-07' }, 'from: 2025-07 is not among the months'],
  [{ fix: ['z'] }, 'fix: "z" is not a load'],
  [{ levers: ['shares'], maxGrowthPercent: 5 }, 'applies only to capacities'],
  [{ protectSocios: true }, 'has no socios'],
])('%j is refused', (request, fault) => {
  expect(refusalOf(() => checkRequest(aHistory('2025-06'), request))).toContain(fault);
});

test('levers are read whatever their case, and a misspelt one is refused', () => {
  expect(parseLevers('Shares, order')).toEqual(['shares', 'order']);
  expect(refusalOf(() => parseLevers('share'))).toContain('"share" is not a lever');
});
