import { readPasted } from './chart';

test("reads socios' accounts as they are pasted, and names each line that it cannot", () => {
  const socios = new Map([
    ['a', 'Peñoles, S.A.'],
    ['b', 'Gemelo'],
    ['c', 'Gemelo'],
    ['d', 'Otro'],
  ]);
  const lines = ['PENOLES, S.A.\t1105-001\r', '', 'b, 1105-002', 'Gemelo;3', 'b;4', 'Otro', 'Socio\tCuenta'];
  expect(readPasted(lines.join('\n'), socios)).toEqual({
    numbers: new Map([
      ['a', '1105-001'],
      ['b', '1105-002'],
    ]),
    unread: ['Gemelo;3', 'b;4', 'Otro', 'Socio\tCuenta'],
  });
});
