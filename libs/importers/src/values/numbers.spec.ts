import { NumberReader } from './numbers';

test.each([
  ['1.993E+03', 'point'],
  ['1,993E+03', 'comma'],
])('%s proves its decimal mark, since no mantissa groups thousands', (cell, mark) => {
  const reader = new NumberReader();
  expect([reader.read(cell), reader.provenMark]).toEqual([1993, mark]);
});
