import { CATALOGUE, localized } from '@porteo/messages';
import { parseDocument } from './documents/document';
import { readMeterFile } from './meters/meter-file';

const file = (text: string) => ({ name: 'acero.csv', bytes: Buffer.from(text) });
const refusalOf = (work: Promise<unknown>) =>
  work.then(
    () => undefined,
    (error) => error,
  );

test.each([
  ['flags', 'Indíquelo con --stamps start o --stamps end.'],
  ['query', 'Indíquelo con ?stamps=start o ?stamps=end.'],
  ['files.yaml', 'Indíquelo con `stamps: start` o `stamps: end`. Las opciones van en files.yaml.'],
] as const)('a question keeps its code and its choices in %s', async (optionsIn, remedy) => {
  const question = await refusalOf(
    readMeterFile(file('fecha,kwh\n2024-05-07 10:00,1\n2024-05-07 10:15,2\n'), { optionsIn }),
  );
  expect(question).toMatchObject({
    code: 'interval-side-ambiguous',
    option: 'stamps',
    choices: ['start', 'end'],
  });
  expect(question.textIn('es')).toContain(remedy);
});

test('every wording that names an option can say where options go', () => {
  const naming = Object.values(CATALOGUE).filter(({ en }) => /\{[a-z]\w*Option\}/.test(en));
  expect(naming.length).toBeGreaterThan(20);
  expect(naming.filter(({ en }) => !en.endsWith('{optionsFile?}'))).toEqual([]);
});

test("a fault, its place and an account are worded in Spanish around the user's own text", async () => {
  const rows = 'start,kwh,minutes,the row\n2024-05-07T10:00,1,15,\n';
  const refusal = await refusalOf(readMeterFile(file(`${rows}2024-05-07T10:15,not read,15,\n`)));
  expect(refusal.textIn('es')).toBe('acero.csv, fila 3: kwh es "not read", que no es un número.');
  const { account } = await readMeterFile(file(rows));
  expect(account.assumed).toContain('Columns not read: "the row".');
  expect(localized(account, 'es').assumed).toContain('Columnas que no se leyeron: "the row".');
});

test.each([
  ['a: 1\n\tb: 2\n', 'yaml-tab-indent'],
  ['a: b: c\n', 'yaml-field-within-value'],
  ['a: "b\n', 'yaml-missing-mark'],
  ['a: @b\n', 'yaml-reserved-character'],
])("the parser's fault in %j has a code", async (text, code) => {
  await expect(parseDocument(Buffer.from(text), 'contract.yaml')).rejects.toMatchObject({ code });
});
