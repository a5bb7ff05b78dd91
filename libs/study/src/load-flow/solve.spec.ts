import fc from 'fast-check';
import { readCase } from '../read-case';
import { branch, bus, type CaseParts, caseText, gen } from '../testing/cases';
import { solveLoadFlow } from './solve';

const solve = (parts: CaseParts, qLimits = false) => solveLoadFlow(readCase(caseText(parts)), { qLimits });
const near = (value: number) => expect.closeTo(value, 7);

/** 250 MW over x = 0.2 between two buses at 1 p.u.: sin δ = 0.5, and each end gives (1 − cos 30°)/x. */
const TWO_BUSES = {
  bus: [bus(1, 3), bus(2, 2, { pd: 250 })],
  gen: [gen(1), gen(2)],
  branch: [branch(1, 2, { x: 0.2 })],
};
const END_MVAR = 500 * (1 - Math.sqrt(3) / 2);

describe('elements', () => {
  test('a reactance carries V²·sin δ / x', () => {
    expect(solve(TWO_BUSES)).toMatchObject({
      buses: [{ va: 0 }, { vm: 1, va: near(-30) }],
      branches: [{ pf: near(250), pt: near(-250), qf: near(END_MVAR), qt: near(END_MVAR) }],
      lossesMw: near(0),
    });
  });

  test('a phase shifter delays the far end, and angles count from the slack bus’s own', () => {
    const parts = {
      ...TWO_BUSES,
      bus: [bus(1, 3, { va: 5 }), TWO_BUSES.bus[1]],
      branch: [branch(1, 2, { x: 0.2, shift: 10 })],
    };
    expect(solve(parts).buses[1].va).toBeCloseTo(5 - 30 - 10, 7);
  });

  test('a tap divides the voltage, and a shunt goes with its square', () => {
    const parts = {
      bus: [bus(1, 3), bus(2, 1, { bs: 100 })],
      gen: [gen(1)],
      branch: [branch(1, 2, { tap: 1.25 })],
    };
    const vm = 0.8 / (1 - 0.1);
    expect(solve(parts)).toMatchObject({
      buses: [{}, { vm: near(vm) }],
      branches: [{ qt: near(100 * vm * vm) }],
    });
  });

  test('what is out of service or isolated carries nothing and keeps its place', () => {
    const flow = solve({
      bus: [bus(9, 4, { pd: 50, va: 7 }), ...TWO_BUSES.bus],
      gen: [gen(9, { pg: 10 }), gen(2, { pg: 80, on: 0 }), ...TWO_BUSES.gen],
      branch: [branch(1, 2, { on: 0 }), branch(2, 9), ...TWO_BUSES.branch],
    });
    expect(flow.buses).toMatchObject([{ id: 9, vm: 1, va: 7 }, {}, { va: near(-30) }]);
    expect(flow.branches[1]).toEqual({ from: 2, to: 9, pf: 0, qf: 0, pt: 0, qt: 0 });
    expect(flow.generators.map(({ pg }) => pg)).toEqual([0, 0, near(250), 0]);
  });

  test('a PV bus with no generator in service is a load', () => {
    const parts = {
      bus: [bus(1, 3), bus(2, 2, { pd: 99 })],
      gen: [gen(1), gen(2, { on: 0 })],
      branch: [branch(1, 2, { r: 0.01, x: 0 })],
    };
    expect(solve(parts)).toMatchObject({ buses: [{}, { vm: near(0.99) }], lossesMw: near(1) });
  });

  test('a series capacitor that cancels its line leaves a singular pivot, and still solves', () => {
    const { branches } = solve({
      bus: [bus(1, 3), bus(3, 1, { pd: 50 }), bus(4, 1), bus(2, 1)],
      gen: [gen(1)],
      branch: [branch(1, 4), branch(4, 2), branch(2, 3, { x: -0.1 }), branch(1, 3)],
    });
    expect(branches.map(({ pf }) => pf)).toEqual([25, 25, 25, 25].map(near));
  });

  test('separate networks solve together if each has a slack bus', () => {
    const flow = solve({
      bus: [...TWO_BUSES.bus, bus(3, 3, { pd: 12 })],
      gen: [...TWO_BUSES.gen, gen(3)],
      branch: TWO_BUSES.branch,
    });
    expect(flow.generators[2].pg).toBeCloseTo(12, 7);
  });
});

describe('reactive limits', () => {
  test('a bus’s generators stand at the same point of their ranges', () => {
    const { generators } = solve({
      ...TWO_BUSES,
      gen: [gen(1), gen(2, { qmin: 0, qmax: 50 }), gen(2, { qmin: 0, qmax: 100 })],
    });
    expect(generators.map(({ qg }) => qg)).toEqual([END_MVAR, END_MVAR / 3, (2 * END_MVAR) / 3].map(near));
  });

  test('a generator at its limit gives up its voltage, only when asked', () => {
    const parts = {
      ...TWO_BUSES,
      bus: [bus(1, 3), bus(2, 2, { pd: 240 })],
      gen: [gen(1), gen(2, { qmax: 0 })],
    };
    expect(solve(parts).buses[1].vm).toBe(1);
    // With no reactive power at bus 2, V = cos δ and P = sin δ cos δ / x: V = 0.8.
    expect(solve(parts, true)).toMatchObject({ buses: [{}, { vm: near(0.8) }], limitedBuses: [2] });
  });

  test('a slack bus at its limit hands over to the first PV bus, and keeps its power and angle', () => {
    const parts = {
      ...TWO_BUSES,
      bus: [bus(1, 3), bus(2, 2, { pd: 240 })],
      gen: [gen(1, { qmax: 0 }), gen(2)],
    };
    expect(solve(parts, true)).toMatchObject({
      buses: [{ vm: near(0.8), va: 0 }, { vm: 1 }],
      generators: [{ pg: near(240), qg: 0 }, {}],
    });
  });

  test('refuses when no generator is left to hold the voltage', () => {
    const parts = { ...TWO_BUSES, gen: [gen(1, { qmax: 0 }), gen(2, { qmax: 0 })] };
    expect(() => solve(parts, true)).toThrow('buses 1, 2: every generator is past a reactive limit');
  });
});

test.each<[string, Partial<CaseParts>, RegExp]>([
  ['no slack bus', { bus: [bus(1, 2), bus(2, 1)] }, /no slack bus.*such as bus 1/],
  ['an idle slack bus', { gen: [gen(1, { on: 0 }), gen(2)] }, /^bus 1: the slack bus has no generator/],
  [
    'an island',
    {
      bus: [...TWO_BUSES.bus, bus(30, 1), bus(40, 1)],
      branch: [branch(1, 2), branch(2, 30, { on: 0 }), branch(30, 40)],
    },
    /^buses 30, 40: an island .*\(2-30\)/,
  ],
  [
    'too much demand',
    { bus: [...TWO_BUSES.bus, bus(3, 1, { pd: 900 })], branch: [branch(1, 2), branch(1, 3)] },
    /^bus 3: the load flow does not converge/,
  ],
])('%s is refused with its place', (_, parts, message) => {
  expect(() => solve({ ...TWO_BUSES, ...parts })).toThrow(message);
});

test('in any meshed network, what flows out of each bus is what it generates less what it draws', () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
  const link = fc.record({
    to: fc.nat(),
    r: between(0, 0.01),
    x: between(0.02, 0.06),
    tap: between(0.98, 1.02),
    shift: between(-2, 2),
  });
  const node = fc.record({
    pd: between(0, 8),
    qd: between(-2, 2),
    links: fc.array(link, { minLength: 1, maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(node, { minLength: 1, maxLength: 20, size: 'max' }), (nodes) => {
      const { branches } = solve({
        bus: [bus(0, 3), ...nodes.map((demand, at) => bus(at + 1, 1, demand))],
        gen: [gen(0)],
        branch: nodes.flatMap(({ links }, at) =>
          links.map((each) => branch(at + 1, each.to % (at + 1), each)),
        ),
      });
      nodes.forEach(({ pd, qd }, at) => {
        const ends = branches.flatMap(({ from, to, pf, qf, pt, qt }) =>
          from === at + 1 ? [[pf, qf]] : to === at + 1 ? [[pt, qt]] : [],
        );
        expect(ends.reduce(([p, q], [dp, dq]) => [p + dp, q + dq], [pd, qd])).toEqual([near(0), near(0)]);
      });
    }),
  );
});
