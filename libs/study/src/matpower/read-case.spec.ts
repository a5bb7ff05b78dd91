import { branch, bus, caseText, gen } from '../testing/cases';
import { readCase } from '../read-case';

const PARTS = {
  bus: [bus(10, 3), bus(7, 1, { pd: 90, qd: -0.5 })],
  gen: [gen(10, { qmax: Infinity, qmin: -Infinity })],
  branch: [branch(10, 7, { r: 0.01 })],
};
const CLEAN = caseText(PARTS);

test('reads buses by their numbers, in the order of the file', () => {
  expect(readCase(CLEAN)).toMatchObject({
    baseMva: 100,
    buses: [
      { id: 10, kind: 'slack' },
      { id: 7, kind: 'pq', demandMw: 90, demandMvar: -0.5, baseKv: 230 },
    ],
    generators: [{ bus: 0, minMvar: -Infinity, maxMvar: Infinity }],
    branches: [{ from: 0, to: 1, r: 0.01, x: 0.1, inService: true }],
  });
});

test.each<[string, string]>([
  ['CRLF and a byte-order mark', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['commas', CLEAN.replace(/(\w)\t/g, '$1, ')],
  ['commas without spaces', CLEAN.replace(/(\w)\t/g, '$1,')],
  ['rows without semicolons', CLEAN.replaceAll(';\n', '\n')],
  ['one line', CLEAN.replace(/(;|\[)\n/g, '$1 ')],
  ['continuations', CLEAN.replace('\t90\t', "\t90 ... it's the demand ]\n")],
  ['comments', CLEAN.replaceAll(';\n', "; % Querétaro's 1 2 3 ]; ...\n")],
  ['a block comment', `${CLEAN}%{\nmpc.baseMVA = 1;\n%}\n`],
  ['a row commented out', CLEAN.replace('mpc.bus = [\n', 'mpc.bus = [\n% 3 1 0 0 0 0 1 1 0 230 1 1 1;\n')],
  ['cell arrays', `${CLEAN}mpc.bus_name = {\n'50% }; = ...';\n'O''Higgins';\n};\n`],
  ['fields that are not used', `${CLEAN}mpc.reserves.zones = [1 1];\nmpc.note = "a";\nend\n`],
  [
    'exponents and constant fractions',
    CLEAN.replace('90', '.9E+2').replace('230', '460/sqrt(4)').replace('= 100', '= 300 / 3'),
  ],
  ['another name for the structure', CLEAN.replaceAll('mpc', 'red')],
  ['no function line', CLEAN.replace(/^.*\n/, '')],
  ['format 1', CLEAN.replace('mpc =', '[baseMVA, bus, gen, branch] =').replaceAll('mpc.', '')],
  ['code that is switched off', `fixed = 0;\n${CLEAN}if fixed\n mpc.gen(:, 2) = 0;\nend\n`],
])('%s reads as the clean file', (_, text) => {
  expect(readCase(text)).toEqual(readCase(CLEAN));
});

test.each([
  'mpc.bus(:, [3, 4]) = mpc.bus(:, [3, 4]) / 1e3;',
  'define_constants; mpc.bus(2, PD) = 5;',
  'mpc = scale_load(2, mpc);',
  'mpc.bus = other.bus;',
  'mpc.baseMVA = 100 - 1;',
  'mpc.branch = [1 2 3] / 2;',
  "mpc.branch = [1 2 3]';",
  'fixed = 1; if fixed\nmpc.baseMVA = 1;\nend',
  "system('echo hello')",
])('refuses the code %s, and names its line', (code) => {
  expect(() => readCase(`${CLEAN}${code}\n`)).toThrow(/^line 14: .* is not plain MATPOWER data.*savecase/);
});

test('refuses code that a switched-off block would run in its place', () => {
  expect(() => readCase(`${CLEAN}on = 0;\nif on\nelse\nmpc.baseMVA = 1;\nend`)).toThrow('line 16: "else"');
});

test.each([
  ['', 'there is no matrix mpc.bus'],
  [CLEAN.slice(0, -3), 'line 11: mpc.branch is never closed'],
  [CLEAN.replace('];', ''), 'line 4: mpc.bus is never closed'],
  [CLEAN.replace('= 100', '= 0'), 'baseMVA must be given, and above 0'],
  [CLEAN.replace('90', '9O'), 'line 6: "9O" in mpc.bus is not a number'],
  [CLEAN.replace('90', '100 - 10'), 'line 6: "-" in mpc.bus is not a number'],
  [CLEAN.replace('90', 'NaN'), 'line 6: Pd of bus is NaN'],
  [CLEAN.replace('0.01', '0,01'), 'line 12: a row of mpc.branch seems to have decimal commas'],
  [
    caseText({ ...PARTS, bus: [...PARTS.bus, bus(8, 1).slice(1)] }),
    'line 7: this row of bus has 12 values, and the others have 13',
  ],
  [caseText({ ...PARTS, gen: [[10, 0, 0]] }), 'line 9: this row of gen has 3 values, and it needs bus, Pg'],
  [caseText({ ...PARTS, bus: [...PARTS.bus, bus(7, 1)] }), 'line 7: bus 7 is listed twice'],
  [caseText({ ...PARTS, bus: [...PARTS.bus, bus(8, 5)] }), 'line 7: bus 8 has type 5'],
  [caseText({ ...PARTS, branch: [branch(10, 8)] }), 'line 12: bus 8 is not in the bus matrix'],
  [caseText({ ...PARTS, branch: [branch(10, 7, { x: 0 })] }), 'line 12: branch 10-7 has no impedance'],
])('refuses damaged file %#', (text, message) => {
  expect(() => readCase(text)).toThrow(message);
});

test('warns of a DC line in service', () => {
  const { warnings } = readCase(`${CLEAN}mpc.dcline = [\n10 7 1 5;\n7 10 0 5];`);
  expect(warnings).toEqual([expect.stringContaining('line 15: the DC line 10-7 is left out')]);
});
