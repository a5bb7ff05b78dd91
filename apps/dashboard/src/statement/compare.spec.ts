import { sideBySide } from './compare';

const line = (code: string, point: string | null, amount: string): any => ({ code, point, amount });

test('a line that only one version has is held against nothing', () => {
  const rows = sideBySide(
    [line('CF', 'a', '10.10'), line('PES', null, '5.00')],
    [line('CF', 'a', '10.30'), line('CF', 'b', '1.00')],
  );
  expect(rows.map(({ before, after, difference }) => [before, after, difference])).toEqual([
    ['10.10', '10.30', '0.2'],
    ['5.00', undefined, '-5'],
    [undefined, '1.00', '1'],
  ]);
});
