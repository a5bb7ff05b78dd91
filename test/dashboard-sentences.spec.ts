import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMeterOptions, readMeterFile } from '@porteo/importers';
import { sentenceOf } from '../apps/dashboard/src/language/sentences';

const FILES = join(__dirname, 'fixtures/meter-files');
const EXPECTED: { file: string; args: string[] }[] = JSON.parse(
  readFileSync(join(FILES, 'expected.json'), 'utf8'),
);

test.each(EXPECTED)('all that the reader says of $file has its Spanish', async ({ file, args }) => {
  const flags = args.flatMap((arg, place) => (place % 2 === 0 ? [[arg.slice(2), args[place + 1]]] : []));
  const source = { name: file, bytes: readFileSync(join(FILES, file)) };
  const { understood, assumed } = (await readMeterFile(source, parseMeterOptions(Object.fromEntries(flags))))
    .account;
  const texts = [...understood, ...assumed].map((sentence) =>
    sentenceOf(sentence).text.replace(/".*?"/g, ''),
  );
  expect(texts.length).toBeGreaterThan(3);
  expect(texts.filter((text) => /\b(the|is|are|of|in|and|by|rows?|not|first)\b|--/i.test(text))).toEqual([]);
});

test("a column's own name is never translated, and an unknown sentence stays as it came", () => {
  expect(sentenceOf('kwh is "start and end" in kW, kvarh is "$& {}" in kvarh.').text).toBe(
    'La energía es la columna "start and end", en kW; la reactiva, "$& {}", en kvarh.',
  );
  expect(sentenceOf('Something new.')).toEqual({ text: 'Something new.', lang: 'en' });
});
