import { printJsonList } from './json-list';

const long = Array.from({ length: 2001 }, (_, at) => ({ at, text: 'a\n"b"' }));

test.each([[[]], [[{}, { a: undefined, b: [], c: { d: [1] } }]], [[{ long, last: null }, { long }]]])(
  'a list that is printed in pieces is what JSON.stringify gives (%#)',
  async (items) => {
    const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
    await printJsonList(items);
    const printed = write.mock.calls.map(([text]) => text).join('');
    write.mockRestore();
    expect(printed).toBe(`${JSON.stringify(items, null, 2)}\n`);
  },
);
