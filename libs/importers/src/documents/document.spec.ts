import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { parseDocument, readDocument } from './document';

const parse = (text: string) => parseDocument(Buffer.from(text), 'c.yaml');

describe('a document', () => {
  test('keeps numbers and dates as they were typed', async () => {
    expect(await parse('id: 007\nprice: 1.10\non: 2024-01-01\nsell: true\nto:\nno: "true"\n010: x')).toEqual({
      id: '007',
      price: '1.10',
      on: '2024-01-01',
      sell: true,
      to: null,
      no: 'true',
      '010': 'x',
    });
    expect(await parse('{"a":[0.12345678901234567890,-1e3,true,null,"1 \\" 2"],"b":{"a":1}}')).toEqual({
      a: ['0.12345678901234567890', '-1e3', true, null, '1 " 2'],
      b: { a: '1' },
    });
  });

  test.each(['utf8', 'utf16le', 'utf16be', 'win1252'])(
    'is read in %s with any line end',
    async (encoding) => {
      for (const end of ['\n', '\r\n', '\r']) {
        for (const addBOM of [true, false]) {
          const bytes = iconv.encode(`name: Río “Claro”${end}region: Bajío${end}`, encoding, { addBOM });
          expect(await parseDocument(bytes, 'c')).toEqual({ name: 'Río “Claro”', region: 'Bajío' });
          expect(await parseDocument(gzipSync(bytes), 'c')).toEqual({ name: 'Río “Claro”', region: 'Bajío' });
        }
      }
    },
  );

  test('may have been copied from a web page', async () => {
    expect(await parse('a:\n\u00a0\u00a0b:\u00a01')).toEqual({ a: { b: '1' } });
  });

  test('may be empty, and may use aliases and merge keys', async () => {
    expect(await parse('# nothing yet\n')).toBeNull();
    expect(await parse('a: &x {p: 1, q: 2}\nb: {q: 3, <<: *x}')).toMatchObject({ b: { p: '1', q: '3' } });
  });

  const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`);
  test.each([
    ['a: 1\na: 2', 'c.yaml, line 2: "a" is given twice'],
    ['{"a":1,\n"a":2}', 'c.yaml, line 2: "a" is given twice'],
    ['__proto__: {a: 1}', 'cannot be the name'],
    ['{"__proto__": {}}', 'cannot be the name'],
    ['a:\n\tb: 1', 'line 2: it is indented with a tab'],
    ['{"a": [1', 'not valid YAML or JSON'],
    ['a: 1\n---\nb: 2', 'several documents'],
    ['a: *x', 'has no anchor'],
    ['a: &x [*x]', 'nested deeper'],
    ['['.repeat(100_000), 'nested deeper'],
    ['['.repeat(99) + ']'.repeat(99), 'nested deeper'],
    [['a0: &a0 x', ...laughs].join('\n'), 'aliases repeat'],
  ])('is refused (%#)', async (text, message) => {
    await expect(parse(text)).rejects.toThrow(message);
  });

  test('that is missing is named', async () => {
    await expect(readDocument('absent.yaml')).rejects.toThrow('absent.yaml: there is no such file.');
  });
});

test('a document in a Cyrillic code page is refused, since its names would be stored garbled', async () => {
  await expect(parseDocument(Buffer.from('meter: \xd6\xe5\xf5', 'latin1'), 'c.yaml')).rejects.toThrow(
    'c.yaml: it is neither Unicode nor Windows-1252, in which it has "Öåõ". Save it as UTF-8.',
  );
});

test.each([
  ['MS-DOS', 'Fundici\xa2n', ['Fundici¢n']],
  ['Mac Roman', 'Hidroel\x8ectrica', ['HidroelŽctrica']],
  ['Windows-1252', 'Fundici\xf3n', []],
])('a document in %s is read, with a note if a word looks garbled', async (_, name, words) => {
  const notes: string[] = [];
  const bytes = Buffer.from(`name: ${name}`, 'latin1');
  await readDocument({ name: 'c.yaml', bytes }, (note) => notes.push(note));
  expect(notes).toEqual(words.map((word) => expect.stringContaining(`which gives "${word}"`)));
});
