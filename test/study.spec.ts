import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse, stringify } from 'yaml';
import { Decimal, mergePatch, pesosText } from '@porteo/kernel';
import { englishIn } from '../libs/messages/src/testing/english';
import { pdfText, readWorkbook } from '../libs/documents/src/testing/read-back';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';

const EXAMPLE = join(ROOT, 'examples/study/study.yaml');

/** A copy of the example, with its study file edited. */
function edited(edit: (text: string) => string): string {
  const folder = scratch();
  cpSync(join(ROOT, 'examples/study'), folder, { recursive: true });
  writeFileSync(join(folder, 'study.yaml'), edit(readFileSync(EXAMPLE, 'utf8')));
  return join(folder, 'study.yaml');
}

test('the report gives the verdict, the elements most used, and each formula with its number and inputs', () => {
  const { status, stdout, stderr } = porteo(['study', EXAMPLE]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('an N1 convenio applies');
  expect(stdout).toMatch(/Elements that the service uses most.*\n.*\n +6-7 Sierra-Parque/);
  expect(stdout).toMatch(/Met\. 3\.14 +CTser = CT × rser\n +with CT = 14,000,000; rser = 0\.08\d+\n +=/);
  for (const clause of ['3.9', '3.22', '3.27', '3.32', '4.7 III', '4.9 VI', '4.10 III', '4.14 IV']) {
    expect(stdout).toContain(`  Met. ${clause} `);
  }
});

test('--out writes the blocks that --json gives, and never replaces a file', () => {
  const out = join(scratch(), 'blocks.yaml');
  const { convenio, loads } = JSON.parse(porteo(['study', EXAMPLE, '--json', '--out', out]).stdout);
  expect(parse(readFileSync(out, 'utf8'))).toEqual({ convenio, loads });

  writeFileSync(out, 'id: mine\n');
  expect(porteo(['study', EXAMPLE, '--out', out])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exists already'),
  });
  expect(readFileSync(out, 'utf8')).toBe('id: mine\n');
});

test.each([
  ['plantFactor', 'plantFacter', /study\.yaml.*Did you mean "plantFactor"/],
  ['sierra.m', 'lost.m', /study\.yaml, .*lost\.m: there is no such file/],
])('refuses %s written as %s, and names the file', (right, wrong, message) => {
  const path = edited((text) => text.replace(right, wrong));
  expect(porteo(['study', path])).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});

const jsonOf = (...args: string[]) => JSON.parse(porteo(['study', ...args, '--json']).stdout);

test('a mistake of unit is told on the terminal and in the blocks, and --strict refuses it', () => {
  const path = edited((text) => text.replace('235000000000', '235000'));
  const out = join(scratch(), 'blocks.yaml');
  expect(porteo(['study', path, '--strict', '--out', out])).toMatchObject({ status: 1, stdout: '' });
  expect(existsSync(out)).toBe(false);

  const { status, stdout, stderr } = porteo(['study', path, '--out', out]);
  expect(status).toBe(0);
  for (const text of [stdout, stderr, readFileSync(out, 'utf8')])
    expect(text).toMatch(/transmission\.accounts: .*carriedKwh.*GWh/);
});

test('a RAW file and its MATPOWER twin give the same study', () => {
  const asGiven = (text: string) => text.replace('least-cost', 'case');
  const raw = jsonOf(edited((text) => asGiven(text).replaceAll('sierra.m', 'sierra.raw')));
  expect(raw.convenio.kind).toBe('N1');
  expect(raw).toEqual(jsonOf(edited(asGiven)));
});

test.each([
  ['csv', 'es'],
  ['xlsx', 'en'],
])('the elements, written as a table in %s (%s), give the same study', (format, language) => {
  const path = edited((text) =>
    text.replace(/ {2}elements:\n( {4}- .*\n)+/, `  elementsFile: elementos.${format}\n`),
  );
  const table = join(dirname(path), `elementos.${format}`);
  expect(porteo(['study', EXAMPLE, '--template', table, '--lang', language]).stdout).toContain(' 10 element');
  expect(jsonOf(path)).toEqual(jsonOf(EXAMPLE));
});

test('a column that is not read is named', () => {
  const table = join(scratch(), 'cfe.csv');
  writeFileSync(table, 'concepto,valor,observaciones\nm,0.02220815,oficio 12\n');
  expect(porteo(['study', EXAMPLE, '--against', table])).toMatchObject({
    stdout: expect.stringContaining('No figure differs'),
    stderr: expect.stringContaining('Columns not read: "observaciones"'),
  });
});

test('with --lang es, the report has no English but the user’s own names', () => {
  const path = edited((text) =>
    text.replace('price: 1.9 ', 'price: 1900 ').replace('one unit out', 'una unidad fuera'),
  );
  const { stdout, stderr } = porteo([
    'study',
    path,
    '--against',
    join(dirname(EXAMPLE), 'cfe.csv'),
    '--lang',
    'es',
  ]);
  const [report] = stdout.split('# Para integrar');
  expect(stderr).toContain('en pesos por kWh y no por MWh');
  expect(report).toContain('1-2 circuito 2 Puerto-Llano');
  expect(englishIn(report)).toEqual([]);
});

test('the template of a case has a row for each element, and no lengths', () => {
  const table = join(scratch(), 'elements.csv');
  const { stdout } = porteo(['study', join(dirname(EXAMPLE), 'sierra.raw'), '--template', table]);
  expect(stdout).toContain('8 lines lack their km');
  expect(readFileSync(table, 'utf8')).toContain('\r\n1,2,2,PUERTO 230 - LLANO 230,line,230,,,,\r\n');
});

describe('the report to hand in', () => {
  let result, pdf: string, workbook: Awaited<ReturnType<typeof readWorkbook>>;
  beforeAll(async () => {
    const [pdfPath, xlsxPath] = ['estudio.pdf', 'estudio.xlsx'].map((name) => join(scratch(), name));
    result = jsonOf(
      EXAMPLE,
      '--against',
      join(dirname(EXAMPLE), 'cfe.csv'),
      '--pdf',
      pdfPath,
      '--xlsx',
      xlsxPath,
    );
    pdf = (await pdfText(readFileSync(pdfPath))).replace(/\s+/g, ' ');
    workbook = await readWorkbook(readFileSync(xlsxPath));
  });

  test('says where CFE’s figures differ, and which interpretation explains them', () => {
    const { figures, closestInterpretations } = result.comparison;
    expect(figures.filter(({ agrees }) => !agrees).map(({ symbol }) => symbol)).toEqual(['fad', 'm', 'CMIN']);
    expect(closestInterpretations).toEqual({ interpretations: { dpSituations: 'normal' }, differing: 0 });
    expect(pdf).toContain('Cifras que difieren: 3 de 10');
  });

  test('is in Spanish, with each formula and input named', () => {
    for (const text of [
      'corresponde un convenio N1',
      'CFUR = (CTser + Ctrans + Cgen) × Fp 786,007.71 pesos al mes',
      'Puser tramo 2 = Qser / Qtray × Fr × Fp',
      'Energía transportada por la red (kWh al año) 235,000,000,000',
      'sierra.m',
    ])
      expect(pdf).toContain(text);
    const steps = result.workings.flatMap((section) => section.steps);
    expect(workbook.rows('Fórmulas').filter(({ Concepto }) => Concepto)).toHaveLength(steps.length);
    expect(workbook.rows('Datos').filter(({ Concepto, Campo }) => Campo.endsWith(Concepto))).toEqual([]);
  });

  test('has every element’s flows, and the use that follows from them', () => {
    const [elements, flows] = [workbook.rows('Elementos'), workbook.rows('Flujos')];
    expect(elements).toHaveLength(10);
    elements.forEach((element, at) => {
      const served = Object.entries<number>(flows[at]).filter(([title]) => /^Flujo.*con:/.test(title));
      expect(served).toHaveLength(6);
      expect(element['Fcon (MW)']).toBe(Math.max(...served.map(([, mw]) => Math.abs(mw))));
    });
    expect(workbook.workbook.getWorksheet('Elementos')!.getCell('H2').formula).toBe(
      'MAX(ABS(Flujos!D2),ABS(Flujos!H2))',
    );
    expect(workbook.rows('Resumen').find(({ Concepto }) => Concepto?.endsWith('(rser)'))!.Valor).toBeCloseTo(
      Number(result.transmission.rser),
      9,
    );
  });
});

describe('the example’s output, put into a contract', () => {
  /** The by-hand scenario's indices raise January's prices by 6 % in June and 10 % in July. */
  const [JUNE, JULY] = [1.06, 1.1];
  let blocks, review, statements;

  function blocksOf(study: string) {
    const out = join(scratch(), 'blocks.yaml');
    expect(porteo(['study', study, '--out', out]).stderr).toBe('');
    return parse(readFileSync(out, 'utf8'));
  }

  function amountOf(month: number, code: string, point: string | null = null) {
    return statements[month].lines.find((line) => line.code === code && line.point === point)?.amount;
  }

  const times = (amount: string, ...factors: (string | number)[]) =>
    pesosText(factors.reduce<Decimal>((product, factor) => product.times(factor), new Decimal(amount)));

  beforeAll(() => {
    blocks = blocksOf(EXAMPLE);
    // A tenth of the energy carried makes m ten times as much, and reverses the comparison.
    const fiveYears = 'review: { kind: five-year, from: 2025-07, convenio: N1 }\n';
    review = blocksOf(edited((text) => text.replace('235000000000', '23500000000') + fiveYears));

    const folder = scratch();
    cpSync(join(ROOT, 'test/scenarios/by-hand'), folder, { recursive: true });
    const steady = Array(24).fill(600);
    const tiendas = { tariff: 'GDMTH', region: 'Oriente', capacityKw: 600, priority: 3 };
    const loads = {
      papel: { capacityKw: 4000, firstLimitKw: null, distribution: null },
      tiendas: { ...tiendas, profile: { weekday: steady, saturday: steady, sunday: steady } },
    };
    const contract = parse(readFileSync(join(folder, 'contract.yaml'), 'utf8'));
    const terms = [{ convenio: null, loads }, blocks, review].reduce(
      (all, patch) => mergePatch(all, patch),
      contract,
    );
    writeFileSync(join(folder, 'contract.yaml'), stringify(terms));
    const { status, stdout, stderr } = porteo(['settle', folder, '--json']);
    if (status !== 0) throw new Error(stderr);
    statements = JSON.parse(stdout);
  });

  test('settles a month at the study’s charges', () => {
    const { convenio, loads } = blocks;
    expect(amountOf(0, 'CFUR')).toBe(times(convenio.cfur.amount, JUNE));
    // Every load is wheeled its whole capacity, so FC is 1. June has 42, 429 and 249 hours in these periods.
    const hours = { punta: 42, intermedio: 429, base: 249 };
    const costs = Object.entries(hours).map(([period, count]) =>
      new Decimal(convenio.variable[period].lossKw).times(convenio.variable[period].price).times(count),
    );
    expect(amountOf(0, 'CVUR')).toBe(pesosText(Decimal.sum(...costs)));
    expect(amountOf(0, 'CF', 'papel')).toBe(times(loads.papel.distribution.fixed.amount, JUNE));
    expect(amountOf(0, 'COM', 'papel')).toBe(times(loads.papel.distribution.om.amount, JUNE));
    // 600 kW × 720 h × 6.4 / 93.6, at a precio medio of 2.
    expect(amountOf(0, 'CP', 'tiendas')).toBe('59076.92');
  });

  test('and a five-year review’s amendment moves the next month to the minimum charge', () => {
    const { m } = review.amendments[0].terms.convenio;
    expect(amountOf(1, 'CMIN')).toBe(times(m.amount, JULY, statements[1].billedTransportKwh));
    expect([amountOf(0, 'CMIN'), amountOf(1, 'CFUR'), amountOf(1, 'CVUR')]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});
