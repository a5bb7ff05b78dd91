import fc from 'fast-check';
import { Refusal } from '@porteo/kernel';
import { solveLoadFlow } from '../load-flow/solve';
import { readCase } from '../read-case';
import { rawText, type RawParts } from '../testing/raw-cases';

const near = (value: number) => expect.closeTo(value, 9);
const read = (parts: RawParts = {}, version = 33) => readCase(rawText(parts, version));
const codesOf = (parts: RawParts) => read(parts).codedWarnings!.map(({ code }) => code);

/** From bus 1 at 230 kV to bus 3 at 115 kV. */
const twoWindings = (
  codes: string,
  impedance: string,
  first: string,
  second: string,
  magnetising = '0,0',
) => ({
  transformer: [`1,3,0,'1',${codes},${magnetising},2,'T',1`, impedance, first, second],
});
const threeWindings = (status = 1, impedances = '0,0.10,100, 0,0.16,100, 0,0.14,100') => ({
  transformer: [`1,3,4,'1',1,1,1,0,0,2,'BANK',${status}`, impedances, '1.02,0,0,300', '1.0', '0.98,0,30'],
});

test('loads and shunts add up by bus, without those that are out of service', () => {
  const { buses, warnings } = read({
    load: ["2,'1',1,1,1,40,10", "2,'2',1,,,5,1", "2,'3',0,1,1,99,99"],
    fixedShunt: ["2,'1',1,0.5,20", "2,'2',0,9,9"],
    switchedShunt: ["2,0,0,1,1.05,0.95,0,100,'',-6,1,-6", "2,1,0,0,1.05,0.95,0,100,'',50"],
    branch: ["1,-2,'1',0.01,0.1,0.02,250,0,0,0,0,0,-0.04,1", "1,2,'2',0.01,0.1,0,0,0,0,0,0,0,-1,0"],
  });
  expect(buses[1]).toMatchObject({
    name: 'B, /2',
    demandMw: 45,
    demandMvar: 11,
    shuntMw: 0.5,
    shuntMvar: 10,
  });
  expect(warnings).toEqual([]);
});

test('blanks may stand for commas, and comments and blank lines mean nothing', () => {
  const plain = read({ load: ["2,'1',1,1,1,40,10"] });
  expect(read({ load: ['@! I, ID', '', `2 "1"  1 1 , 1\t4.0D+1 10 / it's 40, not 50`] })).toEqual(plain);
});

test('Q ends the data, and a file that just stops is refused', () => {
  const [start] = rawText().split(/^0 \/ END OF AREA/m);
  expect(readCase(`${start}Q\nanything`)).toEqual(read());
  expect(() => readCase(start!)).toThrow('ends within its data of areas, with no Q');
});

test.each([
  [34, "1,'1',7,2,90,-80,1.01,0,100,0,1,0,0,1,1,100,60,5", "2,0,0,1,1,1,0,100,'',8"],
  [35, "1,'1',7,2,90,-80,1.01,0,0,100,0,1,0,0,1,1,100,60,5", "2,'1',0,0,1,1,1,0,0,100,'',8"],
])('version %d has its fields in other places', (version, generator, shunt) => {
  const ratings = `250${',0'.repeat(11)}`;
  const { buses, generators, branches } = read(
    {
      load: ["2,'1',1,1,1,40,10,0,0,0,0,1,1,0,15,2,1"],
      generator: [generator],
      branch: [`1,2,'1',0.01,0.1,0,'NAME',${ratings},0,0,0,0,0`],
      switch: [`1,2,'@1',0.0001,${ratings},1`],
      switchedShunt: [shunt],
    },
    version,
  );
  expect(buses[1]).toMatchObject({ demandMw: 25, demandMvar: 8, shuntMvar: 8 });
  expect(generators).toMatchObject([{ inService: true, mw: 7, minMw: 5, maxMw: 60, setpointVm: 1.01 }]);
  expect(branches).toMatchObject([
    { inService: false, ratingMva: 250 },
    { inService: true, isSwitch: true, x: 0.0001 },
  ]);
});

describe('a two-winding transformer', () => {
  // 241.5 kV to 112.7 kV, and 0.3 % + j4 % on 50 MVA.
  const expected = {
    tap: near(1.05 / 0.98),
    r: near(0.006 * 0.98 ** 2),
    x: near(0.08 * 0.98 ** 2),
    shiftDegrees: 5,
    ratingMva: 50,
  };

  test.each([
    ['1,1,1', '0.006,0.08', '1.05,0,5,50', '0.98'],
    ['2,2,1', '0.003,0.04,50', '241.5,220,5,50', '112.7,110'],
    ['3,3,1', `150000,${Math.hypot(0.003, 0.04)},50`, `${241.5 / 220},220,5,50`, '0.98,0'],
  ])('is the same with CW, CZ and CM %s', (...lines) => {
    expect(read(twoWindings(...lines)).branches.at(-1)).toMatchObject(expected);
  });

  test('draws its magnetising power at its first bus', () => {
    const shuntOf = (codes: string, magnetising: string, nominalKv = 0) =>
      read(twoWindings(codes, '0,0.1,50', `1,${nominalKv}`, '1', magnetising)).buses[0];
    // 30 kW and 0.1 % of 50 MVA leave 40 kvar.
    const drawn = { shuntMw: near(0.03), shuntMvar: near(-0.04) };
    expect(shuntOf('1,1,1', '0.0003,-0.0004')).toMatchObject(drawn);
    expect(shuntOf('1,1,2', '30000,0.001')).toMatchObject(drawn);
    expect(shuntOf('1,1,2', '30000,0.001', 460)).toMatchObject({ shuntMw: near(0.03 / 4) });
  });
});

describe('a three-winding transformer', () => {
  test('is a star', () => {
    const { buses, branches } = read(threeWindings());
    expect(buses.at(-1)).toMatchObject({ id: 1_000_001, kind: 'pq', name: 'BANK' });
    expect(branches.slice(1)).toMatchObject([
      { from: 0, to: 4, x: near(0.04), tap: 1.02, ratingMva: 300 },
      { from: 2, to: 4, x: near(0.06), tap: 1 },
      { from: 3, to: 4, x: near(0.1), tap: 0.98, shiftDegrees: 30 },
    ]);
  });

  test.each([
    [0, [false, false, false]],
    [2, [true, false, true]],
    [3, [true, true, false]],
    [4, [false, true, true]],
  ])('with STAT %d has these windings in service', (status, expected) => {
    expect(
      read(threeWindings(status))
        .branches.slice(1)
        .map(({ inService }) => inService),
    ).toEqual(expected);
  });

  test('solves where one leg has no impedance', () => {
    const parts = { ...threeWindings(1, '0,0.1,100, 0,0.3,100, 0,0.2,100'), load: ["3,'1',1,1,1,80,20"] };
    const grid = read(parts);
    Object.assign(grid.buses[3]!, { vaDegrees: 30 });
    expect(solveLoadFlow(grid).branches[2]).toMatchObject({ from: 3, pf: expect.closeTo(-80, 4) });
  });
});

test('what is simplified is told', () => {
  const load = ["2,'1',1,1,1,0,0,10,4,20,-8"];
  expect(read({ load }).buses[1]).toMatchObject({ demandMw: near(9 + 16.2), demandMvar: near(3.6 + 6.48) });
  expect(codesOf({ load })).toEqual(['raw-loads-at-constant-power']);
  const generator = ["1,'1',0,0,99,-99,0.95,2"];
  expect(read({ generator }).generators[0]!.setpointVm).toBe(1.02);
  expect(codesOf({ generator })).toEqual(['raw-remote-regulation']);
  expect(codesOf({ switchedShunt: ['2,1'] })).toEqual(['raw-controls-fixed']);
  expect(codesOf({ twoTerminalDc: ["'BLOCKED',0", '1,2', '2,2'], facts: ["'OFF',2,0,0"] })).toEqual([]);
});

test.each<[RawParts, string]>([
  [
    { twoTerminalDc: ["'LINK',1", '1,2', '2,2'] },
    'does not model two-terminal DC lines, and "LINK" is in service',
  ],
  [{ facts: ["'SVC',2,0,1"] }, 'does not model FACTS devices'],
  [
    twoWindings('1,1,1', '0,0.1', '1,0,0,0,0,0,0,0,1.1,0.9,1.1,0.9,33,7', '1'),
    'impedance correction table 7',
  ],
  [twoWindings('4,1,1', '0,0.1', '1', '1'), 'CW is 4. Use 1, 2 or 3'],
  [twoWindings('1,3,1', '9e9,0.1', '1', '1'), 'the loss in R1-2 is more than'],
  [{ load: ["9,'1',1,1,1,5"] }, 'line 9: bus 9 is not in the bus data'],
  [{ load: ["2,'1',1,1,1,5MW"] }, 'PL is "5MW", which is not a number'],
  [{ load: ["2,'1,1,1,1,5"] }, 'never closed'],
  [{ generator: ["2,'1',10"] }, 'which is a load bus'],
  [{ branch: ["1,2,'1',0.01"] }, 'X is missing'],
])('refuses %j', (parts, text) => {
  expect(() => read(parts)).toThrow(text);
});

test.each<[(text: string) => string, string]>([
  [(text) => text.replace(', 33', ', 30'), 'is of version 30'],
  [(text) => text.replace(', 33', ''), 'does not give its version'],
  [(text) => text.replace('0,', '1,'), 'only lists changes'],
  [(text) => text.replace(/.*END OF FIXED.*\n/, ''), 'ends other data than that of fixed shunts'],
])('refuses a file of another kind (%#)', (damage, text) => {
  expect(() => readCase(damage(rawText()))).toThrow(text);
});

test('a damaged file is read or refused, and nothing else', () => {
  const text = rawText({ ...threeWindings(), load: ["3,'1',1,1,1,80,20"] });
  const piece = fc.constantFrom('', '\n', ',', "'", '0', '-1', 'Q', '/', '1e99', '\n0\n');
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(30), piece, (at, length, put) => {
      try {
        solveLoadFlow(readCase(text.slice(0, at) + put + text.slice(at + length)));
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
    { seed: 33, numRuns: 1000 },
  );
});
