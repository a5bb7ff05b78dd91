import os from 'node:os';
import { TemporaryShelf } from './temporary-shelf';

afterEach(() => jest.restoreAllMocks());

test('what does not fit in memory comes back from the disk, up to a limit', () => {
  const shelf = new TemporaryShelf(8, 40);
  const all = [Uint32Array.of(1, 2), Uint32Array.of(3, 4, 5), Float64Array.of(6, NaN, 2 ** 40)];
  const kept = all.map((values) => shelf.keep(values));
  expect(kept.map(({ byteLength }) => byteLength)).toEqual([8, 0, 0]);
  expect(kept.map((each, at) => [...each.subarray(1, all[at]!.length)])).toEqual([
    [2],
    [4, 5],
    [NaN, 2 ** 40],
  ]);
  expect(() => shelf.keep(all[0]!)).toThrow('over 40 bytes of temporary disk');
  shelf.close();
  expect(() => kept[1]!.subarray(0, 1)).toThrow('closed');
});

test('a temporary folder that cannot be written is named, with the remedy', () => {
  jest.spyOn(os, 'tmpdir').mockReturnValue('/no/such/folder');
  expect(() => new TemporaryShelf(0).keep(Uint32Array.of(1))).toThrow(
    /\/no\/such\/folder \(ENOENT\).*TMPDIR/,
  );
});
