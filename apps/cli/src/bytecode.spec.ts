import { stamped, unstamped } from './bytecode';

const SOURCE = Buffer.from('const vatPercent = 16;');
const BYTECODE = Buffer.from('compiled');
const { version, platform, arch } = process;

test('bytecode serves the source that it was compiled from, and no other of the same length', () => {
  const file = stamped(BYTECODE, SOURCE);
  expect(unstamped(file, SOURCE)).toEqual(BYTECODE);
  expect(unstamped(file, Buffer.from('const vatPercent = 15;'))).toBeUndefined();
  expect(unstamped(file.subarray(0, 10), SOURCE)).toBeUndefined();
});

test.each([{ version: 'v20.0.0' }, { platform: 'aix' }, { arch: 'mips' }] as const)(
  'it is not run where it was compiled with %j',
  (other) => {
    const file = stamped(BYTECODE, SOURCE, { version, platform, arch, ...other });
    expect(unstamped(file, SOURCE)).toBeUndefined();
  },
);
