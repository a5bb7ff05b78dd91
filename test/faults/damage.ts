import { Random } from '../simulation/random';

/** How many times over the generated cases are drawn. More of them, or another seed, explore further. */
export const ROUNDS = Number(process.env.PORTEO_TEST_ROUNDS ?? 1);
export const seeded = () => new Random(Number(process.env.PORTEO_TEST_SEED ?? 652010));

const NUMBERS =
  `0 -0 -1 1 0.5 0.0000001 1e-99 100 9999 10000000 999999999999 2147483648 9007199254740993 1e99 1e999
  NaN Infinity 0x10 1,5`.split(/\s+/);
const MONTHS = '1990-01 2199-12 1989-12 2200-01 0000-00 9999-99 2025-13 2025-1'.split(' ');
const DATES = '1990-01-01 2199-12-31 2200-01-01 2025-02-29 2024-02-29 0001-01-01'.split(' ');
const INSTANTS =
  `1990-01-01T00:00+14:00 1990-01-01T00:00 2199-12-31T23:55 2199-12-31T23:55-12:00 2022-04-03T02:30
  2022-10-30T01:30 2025-06-01T24:00 2025-06-01T00:01 2025-06-01T00:00+99:99`.split(/\s+/);
const TEXTS = [
  ...['', ' ', '__proto__', 'constructor', 'toString', 'null', 'a\u0000b', 'a\r\nb', '\ud800', 'ñ😀\u202e'],
  ...['..', 'a/b', '%', '"\'<&>', '=1+1', 'x'.repeat(100), 'x'.repeat(201), '9'.repeat(1500)],
];
const SHAPES = [
  null,
  true,
  false,
  0,
  -1,
  1.5,
  1e308,
  [],
  {},
  [null],
  [[]],
  [{}],
  { toString: 1 },
  { length: 1e9 },
];

/** Values at and past the edge of what `value` is: other numbers for a number, other months for a month. */
export function edgesOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return [[], [...value, ...value], value[0]];
  if (typeof value === 'object') return [{}, [value], { ...value, surprise: 1 }];
  const text = String(value);
  if (/^\d{4}-\d\d$/.test(text)) return MONTHS;
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return DATES;
  if (/^\d{4}-\d\d-\d\dT/.test(text)) return INSTANTS;
  return /^-?[\d.]+$/.test(text) ? NUMBERS : TEXTS;
}

/** An edge of the value's own kind, a value of any other kind, or none. */
export function spoil(value: unknown, random: Random): unknown {
  return random.pick(
    random.weighted<unknown[]>([
      [6, edgesOf(value)],
      [2, SHAPES],
      [1, [...TEXTS, ...NUMBERS, ...MONTHS]],
      [1, [undefined]],
    ]),
  );
}

/** Copies of a document, one for each of its values and one for the whole, with that value spoilt. */
export function* spoiltCopies(document: any, random: Random): Generator<unknown> {
  yield spoil(document, random);
  if (typeof document !== 'object' || document === null) return;
  for (const key of Object.keys(document))
    for (const part of spoiltCopies(document[key], random))
      yield Array.isArray(document) ? document.with(Number(key), part) : { ...document, [key]: part };
}

/** The bytes cut short, or with a stretch changed, lost, doubled or replaced by an awkward value. */
export function damage(sound: Uint8Array | string, random: Random): Buffer {
  const bytes = Buffer.from(sound);
  const from = random.between(0, bytes.length);
  const to = Math.min(bytes.length, from + random.pick([1, 1, 2, 8, 64]));
  const instead = (...parts: Uint8Array[]) =>
    Buffer.concat([bytes.subarray(0, from), ...parts, bytes.subarray(to)]);
  return random.pick([
    () => bytes.subarray(0, from),
    () => instead(),
    () => instead(Buffer.from([random.between(0, 255)])),
    () => instead(Buffer.alloc(to - from, 0xff)),
    () => instead(bytes.subarray(from, to), bytes.subarray(from, to)),
    () => instead(Buffer.from(random.pick([...'"\'[]{}:;,&*%\t\n-']))),
    () => instead(Buffer.from(random.pick([...NUMBERS, ...TEXTS]))),
  ])();
}
