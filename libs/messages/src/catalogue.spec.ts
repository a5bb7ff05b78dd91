import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOGUE } from './catalogue';
import { NAMES } from './names';
import { partsOf, type Placeholder } from './template';
import type { Wording } from './wording';
import { englishIn } from './testing/english';

const FORMATS = ['quote', 'quotes', 'number', 'month', 'date', 'list', 'and', 'or', 'sentences'];
const entries = Object.entries<Wording>(CATALOGUE);
const names = Object.entries(NAMES).flatMap(([table, rows]) =>
  Object.entries<Wording>(rows).map(([key, wording]) => [`${table} ${key}`, wording] as const),
);
const placeholders = (template: string) =>
  partsOf(template).filter((part): part is Placeholder => typeof part !== 'string');

/** A format may differ between the languages, as long as it takes the same kind of value. */
function inputsOf(template: string) {
  const kindOf = ({ format, optional }: Placeholder) =>
    ['list', 'and', 'or', 'sentences'].includes(format!)
      ? 'list'
      : format?.startsWith('quote')
        ? format
        : optional
          ? 'optional'
          : 'value';
  const shown = placeholders(template).filter(({ forms }) => !forms);
  return [...new Set(shown.map((each) => `${each.name} ${kindOf(each)}`))].sort();
}

test('the Spanish of every code shows the parameters of its English', () => {
  const differing = entries.filter(
    ([, { en, es }]) =>
      inputsOf(en).join() !== inputsOf(es).join() ||
      placeholders(es).some(({ name }) => !placeholders(en).some((each) => each.name === name)),
  );
  expect(differing).toEqual([]);
});

test('every format exists', () => {
  const used = entries.flatMap(([, { en, es }]) => [...placeholders(en), ...placeholders(es)]);
  expect(used.filter(({ format }) => format && !FORMATS.includes(format) && !(format in NAMES))).toEqual([]);
});

test('no Spanish wording or name holds English', () => {
  expect(englishIn('La energía es la columna "abc", which is not a number.')).toEqual(['which', 'is', 'not']);
  const found = [...entries, ...names].map(([code, { es }]) => [code, ...englishIn(es)].join(' '));
  expect(found.filter((_, at) => englishIn([...entries, ...names][at][1].es).length > 0)).toEqual([]);
});

test('every part is in the catalogue, and no code is in two', () => {
  const folder = join(__dirname, 'catalogue');
  const codes = readdirSync(folder)
    .filter((name) => name !== 'index.ts')
    .flatMap((name) => Object.values<object>(jest.requireActual(join(folder, name))).flatMap(Object.keys));
  expect(codes.sort()).toEqual(Object.keys(CATALOGUE).sort());
  expect(codes.filter((code) => !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(code))).toEqual([]);
});
