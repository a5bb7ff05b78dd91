import { cfeLayoutWorkbook, quantitiesDraft } from '@porteo/documents';
import { type CaseFolder, readCase, readCfeStatement } from '@porteo/importers';
import { type Ledger, reconcileCfeStatement, reconcileWith } from '@porteo/ledger';
import {
  auditStatement,
  type CfeStatement,
  CHECKED_BLOCKS,
  CHECKED_PLANT_ROWS,
  matchStatement,
  PERIODS,
  PriceTable,
  timelineOf,
} from '@porteo/regulation';
import { socioChargesOf } from '@porteo/socios';
import { SCENARIOS } from '../support/statements';
import {
  APRIL,
  type Change,
  contractOf,
  JUNE,
  ledgerOf,
  plant,
  rowsOf,
  settled,
  stampCase,
  statementOf,
} from './support';

let folder: CaseFolder;
let ledger: Ledger;

beforeAll(async () => {
  folder = await stampCase();
  ledger = await ledgerOf(folder);
  await ledger.billing.closeThrough('stamp', '2025-06', { by: 'test' });
}, 120_000);
afterAll(() => ledger.store.close());

const read = async (file: string) => (await readCfeStatement(file)).statement;
const reconciled = (statement: CfeStatement) => reconcileCfeStatement(ledger, 'stamp', statement);
const causesOf = async (statement: CfeStatement) =>
  (await reconciled(statement)).causes.map(({ kind }) => kind).sort();
const matched = (statement: CfeStatement, terms?: object) =>
  matchStatement(timelineOf(contractOf(folder, terms), statement.month), statement);

function audited(statement: CfeStatement, terms?: object) {
  const timeline = timelineOf(contractOf(folder, terms), statement.month);
  return auditStatement(
    timeline,
    matched(statement, terms),
    new PriceTable().add(folder.prices),
    socioChargesOf,
  );
}

describe('the sample workbooks', () => {
  test('April has no difference, with or without its sheet of sums, and no doubt', async () => {
    const april = await read(APRIL);
    expect(april.parts).toHaveLength(2);
    const sumAlone = (await readCfeStatement(APRIL, { sheet: 'total' })).statement;
    for (const statement of [april, { ...april, sum: undefined }, sumAlone]) {
      expect(await reconciled(statement)).toMatchObject({ causes: [], differences: [], pesos: '0.00' });
      expect(audited(statement).doubts).toEqual([]);
    }
  });

  test('June has two causes, priced at the tariffs', async () => {
    const result = await reconciled(await read(JUNE));
    expect(
      result.differences
        .map(({ code, point, period, difference }) => [code, point, period, difference])
        .sort(),
    ).toEqual([
      ['normalSupplyKwh', 'plaza', 'intermedio', '12000'],
      ['supplyDemandKw', 'textil', 'punta', '140'],
      ['totalTransportedKwh', null, 'intermedio', '-12000'],
      ['transportedKwh', 'plaza', 'intermedio', '-12000'],
      ['uncoveredKwh', 'plaza', 'intermedio', '12000'],
    ]);
    const thousands = result.totals.map(({ code, ours, theirs }) => [
      code,
      Math.round((Number(theirs) - Number(ours)) / 1000) || 0,
    ]);
    expect(Object.fromEntries(thousands)).toMatchObject({
      measuredKwh: 0,
      sentKwh: 0,
      transportedKwh: -12,
      normalSupplyKwh: 12,
    });
    const moved = result.causes.find(({ points }) => points[0] === 'plaza')!;
    const { intermedio } = new PriceTable().add(folder.prices).tariff('2025-06', 'GDMTH', 'Oriente')!;
    expect(Number(moved.lines.find(({ code }) => code === 'NS_ENERGY')!.amount)).toBeCloseTo(
      12000 * Number(intermedio),
      1,
    );
    expect(result.causes.map(({ kind }) => kind).sort()).toEqual(['allocation', 'shares']);
    expect(quantitiesDraft(folder.file.contract.termsIn('2025-06'), result, '2025-07-20')).toMatch(
      /pasa 12,000 kWh de plaza de energía porteada a energía normal[^]*RPU 710863081136[^]*140 kW más/,
    );
  });

  test("our own April has CFE's parts, hours, energies and demands", async () => {
    const [ours, theirs] = [matched(statementOf(folder, '2025-04')), matched(await read(APRIL))];
    const pairs = [
      ...CHECKED_PLANT_ROWS.map((row) => [ours.plant[row], theirs.plant[row]]),
      ...[...ours.loads].flatMap(([id, rows]) =>
        CHECKED_BLOCKS.map((block) => [rows[block], theirs.loads.get(id)![block]]),
      ),
    ];
    for (const [own, other] of pairs) {
      expect([own.kw, own.hours]).toEqual([other.kw, other.hours]);
      for (const period of PERIODS)
        expect(Math.abs(own.kwh[period] - other.kwh[period])).toBeLessThanOrEqual(2);
    }
  });
});

test.each(['stamp 2025-04', 'every-clause 2025-04'])(
  'the workbook that we write for %s reads back, and agrees',
  async (name) => {
    const own = name.startsWith('stamp') ? folder : await readCase(`${SCENARIOS}/every-clause`);
    const { contract } = own.file;
    const statement = statementOf(own, name.startsWith('stamp') ? '2025-04' : contract.firstMonth);
    const bytes = await cfeLayoutWorkbook(contract.termsIn(statement.month), statement);
    const back = (await readCfeStatement({ name: 'ours.xlsx', bytes })).statement;
    expect(back.parts).toMatchObject(statement.parts);
    const timeline = timelineOf(contract, statement.month);
    expect(
      auditStatement(timeline, matchStatement(timeline, back), new PriceTable().add(own.prices)).doubts,
    ).toEqual([]);
  },
);

describe('one mistake in a whole settlement is one cause', () => {
  const shares = { vidrio: { selfSupplyShare: 0.4 }, textil: { selfSupplyShare: 0.2 } };
  const cases: [string, string, Change][] = [
    ["a load's meter", 'meter', { meters: { textil: 1.03 } }],
    ["the source's meter", 'meter', { meters: { PI: 0.97 } }],
    ["another tariff's periods", 'calendar', { terms: { loads: { plaza: { tariff: 'DIT' } } } }],
    ['a holiday too many', 'calendar', { terms: { extraHolidays: ['2025-04-17', '2025-06-12'] } }],
    ['an agreed capacity', 'allocation', { terms: { loads: { plaza: { capacityKw: 2300 } } } }],
    ['the shares', 'shares', { terms: { loads: shares } }],
  ];
  describe.each(['2025-04', '2025-06'])('in %s', (month) => {
    test.each(cases)('%s', async (_, kind, change) => {
      expect(await causesOf(statementOf(folder, month, change))).toEqual([kind]);
    });
  });

  test('the priorities', async () => {
    const loads = { vidrio: { priority: 3 }, textil: { priority: 4 } };
    const terms = { loads, bank: { order: ['PI', 'tienda1', 'tienda2', 'textil', 'vidrio'] } };
    expect(await causesOf(statementOf(folder, '2025-06', { terms }))).toEqual(['allocation']);
  });

  test("the bank's opening lots", async () => {
    const terms = { bank: { carryOverKwh: 2_000_000 } };
    expect(await causesOf(statementOf(folder, '2025-06', { terms }))).toEqual(['bank']);
  });

  test("its price is the change in the month's lines", async () => {
    const change = { meters: { textil: 1.03 } };
    const totalOf = (other?: Change) =>
      settled(folder, '2025-06', other).statement.lines.reduce(
        (total, { amount }) => total + Number(amount),
        0,
      );
    const { pesos } = await reconciled(statementOf(folder, '2025-06', change));
    expect(Math.abs(Number(pesos) - (totalOf(change) - totalOf()))).toBeLessThan(50);
  });
});

test.each([
  ['interpretations.compensationOrder', { interpretations: { compensationOrder: 'by-load' } }],
  ['interpretations.faltanteTariff', { interpretations: { faltanteTariff: 'load' } }],
  ['interpretations.carryOverLots', { interpretations: { carryOverLots: 'oldest' } }],
  ['interpretations.peakDays', { interpretations: { peakDays: 'all' } }],
  ['peakHourCount', { peakHourCount: 3 }],
  ['bank.order', { bank: { order: [] } }],
  ['bank.order', { bank: { order: ['kiosco', 'hotel', 'plaza', 'textil', 'PI', 'vidrio', 'tienda2'] } }],
  ['bank.order', { bank: { order: ['hotel', 'plaza', 'kiosco', 'vidrio', 'PI'] } }],
])('a statement made under another %s is explained by it: %j', async (term, terms) => {
  const { causes, differences } = await reconciled(statementOf(folder, '2025-06', { terms }));
  expect(causes).toMatchObject([{ explainedBy: [{ term }] }]);
  expect(differences.length).toBeGreaterThan(0);
});

test('slips that have nothing to do with each other are a cause each', async () => {
  const statement = statementOf(folder, '2025-04');
  plant(statement, 'plaza', { transported: -12_000, normal: 12_000, uncovered: 12_000 });
  plant(statement, 'vidrio', { transported: -5000, normal: 5000, uncovered: 5000 });
  plant(statement, 'hotel', { measured: 3000, normal: 3000 });
  rowsOf(statement, 'textil').measured.kw.punta += 900;
  rowsOf(statement, 'tienda1').measured.kvarh += 9000;
  expect(await causesOf(statement)).toEqual(['allocation', 'allocation', 'meter', 'meter', 'meter']);
});

test("a difference within CFE's rounding is none", async () => {
  const statement = statementOf(folder, '2025-06');
  plant(statement, 'plaza', { normal: 1, transported: -1 });
  rowsOf(statement, 'textil').normal.kw.punta += 1;
  expect(await causesOf(statement)).toEqual([]);
  plant(statement, 'plaza', { normal: 1, transported: -1 });
  expect(await causesOf(statement)).toEqual(['allocation']);
});

describe('matching', () => {
  const withoutRpu = { source: { rpu: null }, loads: { plaza: { rpu: null }, hotel: { rpu: '1' } } };

  test('takes the name where the RPU does not match, and says when the RPUs differ', async () => {
    const { loads, notes } = matched(await read(JUNE), withoutRpu);
    expect([...loads.keys()]).toEqual([
      'tienda1',
      'tienda2',
      'textil',
      'vidrio',
      'plaza',
      'hotel',
      'kiosco',
      'PI',
    ]);
    expect(notes).toMatchObject([{ code: 'cfe-rpu-differs', message: expect.stringContaining('hotel') }]);
  });

  test('knows an unnamed local load by its energy', async () => {
    const statement = await read(JUNE);
    statement.parts[0].loads[7].label = 'DJ12_168371183731_LA EMPRESA';
    expect(matched(statement, withoutRpu).notes[0].code).toBe('cfe-local-load-assumed');
  });

  test('names a load that is unknown, a part that is missing and what it does not check', async () => {
    const [june, april] = [await read(JUNE), await read(APRIL)];
    june.parts[0].plant.lossesAssigned!.kwh.base = 5;
    june.parts[0].loads.splice(6, 1);
    expect(matched(june).notes.map(({ code }) => code)).toEqual([
      'cfe-loads-left-out',
      'cfe-row-not-checked',
    ]);
    june.parts[0].loads[0].label = 'DJ17_999999999999_AJENA SA DE CV';
    expect(() => matched(june)).toThrow('AJENA');
    expect(() => matched({ ...april, parts: [april.parts[0]] })).toThrow('part 2 of 2025-04');
  });
});

describe('audit', () => {
  test("gives the settlement's own lines, the socios' too, to within CFE's rounding", () => {
    const price = { kind: 'discount', percent: 10 };
    const terms = { socios: { comercial: { loads: ['plaza', 'tienda1'], price } } };
    const { lines } = settled(folder, '2025-06', { terms }).statement;
    const audit = audited(statementOf(folder, '2025-06'), terms);
    expect(audit.lines.map(({ code, point }) => [code, point])).toEqual(
      lines.map(({ code, point }) => [code, point]),
    );
    expect(audit.lines.filter(({ code }) => code === 'SOCIO_ENERGY')).toHaveLength(2);
    // One kW is worth some hundreds of pesos, and one kWh about two.
    const limitOf = (code: string) => (code === 'STAMP' || code === 'NS_ENERGY' ? 5 : 600);
    audit.lines.forEach(({ code, amount }, at) =>
      expect(Math.abs(Number(amount) - Number(lines[at].amount))).toBeLessThan(limitOf(code)),
    );
  });

  test('finds each figure that the others or the calendar contradict', async () => {
    const statement = await read(APRIL);
    rowsOf(statement, 'hotel').transported.kwh.base += 700;
    rowsOf(statement, 'plaza').measured.hours!.punta += 4;
    rowsOf(statement, 'vidrio').normal.kw.punta += 140;
    const doubtsOf = () =>
      audited(statement).doubts.map(
        ({ code, point, period, why }) => `${code} ${point} ${period} ${why.code}`,
      );
    expect(doubtsOf()).toContain('transportedKwh hotel base cfe-doubt-sum-sheet');
    delete statement.sum;
    expect(doubtsOf()).toEqual([
      'supplyDemandKw vidrio punta cfe-doubt-supply-demand',
      'hours plaza punta cfe-doubt-hours',
      'transportedKwh hotel null cfe-doubt-row-total',
      'measuredKwh hotel base cfe-doubt-balance',
      'totalTransportedKwh null base cfe-doubt-total',
    ]);
  });
});

describe('a table of pesos', () => {
  const compare = async (...rows: [string, string | null, number][]) => {
    const theirs = rows.map(([code, point, amount]) => ({
      month: '2025-06',
      code,
      point,
      amount: amount.toFixed(2),
    }));
    const { discrepancies } = await reconcileWith(ledger, 'stamp', theirs);
    return discrepancies.map(({ code, point, difference }) => [code, point, difference]);
  };

  test('is compared only as far as it goes, by lines, sums or totals', async () => {
    const { lines, invoices } = await ledger.statements.get('stamp', '2025-06');
    const [wheeling, plaza] = ['permisionario', 'plaza'].map((party) =>
      invoices.find(({ payer }) => payer === party)!,
    );
    const fixed = Number(lines.find(({ code, point }) => code === 'NS_FIXED' && point === 'plaza')!.amount);
    expect(await compare(['Cargo fijo', '710863081136', fixed + 1])).toEqual([['NS_FIXED', 'plaza', '1.00']]);
    expect(await compare(['STAMP', null, Number(wheeling.subtotal) + 2])).toEqual([['STAMP', null, '2.00']]);
    expect(
      await compare(['Total', null, Number(wheeling.total)], ['Total', 'plaza', Number(plaza.subtotal)]),
    ).toEqual([]);
    expect(await compare(['Total a pagar', 'plaza', Number(plaza.total) + 3])).toEqual([
      ['TOTAL', 'plaza', '3.00'],
    ]);
  });
});
