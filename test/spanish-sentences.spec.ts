import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMeterOptions, readMeterFile } from '@porteo/importers';
import { noticeSchema } from '@porteo/regulation';
import { sentenceOf } from '../apps/dashboard/src/language/sentences';
import { BY, steady, steadyLedger, tariffRow } from '../libs/ledger/src/testing/steady-ledger';
import { aCase, refusalOf, steps } from '../libs/regulation/src/testing/builder';

const FILES = join(__dirname, 'fixtures/meter-files');
const EXPECTED: { file: string; args: string[] }[] = JSON.parse(
  readFileSync(join(FILES, 'expected.json'), 'utf8'),
);

function stillEnglish(sentences: string[]) {
  return sentences
    .map((sentence) => sentenceOf(sentence).text.replace(/".*?"/g, ''))
    .filter((text) => /\b(the|is|are|was|of|in|to|it|for|from|and|by|rows?|not|first)\b|--/i.test(text));
}

test.each(EXPECTED)('all that the reader says of $file has its Spanish', async ({ file, args }) => {
  const flags = args.flatMap((arg, place) => (place % 2 === 0 ? [[arg.slice(2), args[place + 1]]] : []));
  const source = { name: file, bytes: readFileSync(join(FILES, file)) };
  const { understood, assumed } = (await readMeterFile(source, parseMeterOptions(Object.fromEntries(flags))))
    .account;
  expect(understood.length + assumed.length).toBeGreaterThan(3);
  expect(stillEnglish([...understood, ...assumed])).toEqual([]);
});

test('each reason for which a closed month changes has its Spanish', async () => {
  const ledger = await steadyLedger({ terms: { source: { backupMeter: 'PI-2' } } });
  await ledger.billing.closeThrough('test', '2025-07', BY);
  const span = (day: number) => ({ from: `2025-06-1${day}T10:00`, to: `2025-06-1${day}T11:00` });
  const [month, onMeter] = ['2025-06', { meter: 'PI', at: '2025-06-20' }];
  const notices = [
    ...['requested', 'undeliverable', 'unreceivable', 'frequency', 'maintenance', 'force-majeure'].map(
      (kind, day) => ({ kind, ...span(day) }),
    ),
    { kind: 'sale', month },
    { kind: 'late-start', month, annualKwh: 1, rate: 1 },
    { kind: 'market-charge', month, transmission: 1, distribution: 1, operation: 1, ancillary: 1 },
    ...['meter-test', 'meter-test-requested', 'meter-failure'].map((kind) => ({ kind, ...onMeter })),
    { kind: 'meter-test-announced', ...onMeter, testOn: '2025-07-20' },
    { kind: 'meter-inaccurate', ...onMeter, at: '2025-06-30' },
    { kind: 'meter-replaced', ...onMeter, at: '2025-12-01', by: 'PI-3' },
  ];
  expect(notices).toHaveLength(noticeSchema.options.length);
  for (const notice of notices) await ledger.contracts.notify('test', notice, 'tester');
  for (const cause of [undefined, 'true-up', 'undeclared-capacity', 'low-demand', 'convenio-review']) {
    const { id } = await ledger.contracts.amend('test', { from: month, cause, terms: {} }, 'tester');
    await ledger.contracts.withdraw('test', 'amendments', id, 'tester');
  }
  await ledger.readings.ingest(
    [...steady('PI-2', month, 900), ...steady('a', month, 1, { revision: 1 })],
    'x',
  );
  await ledger.prices.publish({ tariffs: [tariffRow(month, { fijo: 1 })] }, null, 'tester');

  const adjustments = await ledger.billing.resettle('test', BY);
  const { changes } = (await ledger.contracts.get('test')).state;
  const reasons = [...changes.map(({ reason }) => reason), ...adjustments.flatMap((each) => each.reasons)];
  expect(reasons.join()).toMatch(/stand in for.*rests on.*Carried/);
  expect(stillEnglish(reasons)).toEqual([]);
});

test('assumed prices, and what a month lacks, have their Spanish', () => {
  const unpublished = aCase({
    notices: [{ kind: 'sale', month: '2025-07' }],
    kw: { PI: 900, a: 100 },
    tariff: (month) => (month < '2025-07' ? {} : null),
    index: (month) => (month < '2025-05' ? 100 : undefined),
    ctcp: (time) => (time < '2025-07-31T23' ? 1 : undefined),
  });
  const { assumedPrices } = unpublished.settle('2025-07', { provisional: true })[1].statement.provisional!;
  const faults = [
    unpublished,
    aCase({ tariff: () => ({ fijo: null }) }),
    aCase({ kw: { a: steps(1, { '2025-06-30': undefined }) } }),
  ].flatMap((each) =>
    refusalOf(() => each.settle('2025-07'))
      .split('\n  ')
      .slice(-6),
  );
  const sentences = [...assumedPrices, ...faults.filter((fault) => !fault.endsWith(' faults'))];
  expect(sentences.join()).toMatch(/of tariff.*CTCP of.*ctcp:.*no such row.*is empty.*no reading/);
  expect(stillEnglish(sentences)).toEqual([]);
});

test("a column's own name is never translated, and an unknown sentence stays as it came", () => {
  expect(sentenceOf('kwh is "start and end" in kW, kvarh is "$& {}" in kvarh.').text).toBe(
    'La energía es la columna "start and end", en kW; la reactiva, "$& {}", en kvarh.',
  );
  expect(sentenceOf('Something new.')).toEqual({ text: 'Something new.', lang: 'en' });
});
