import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import * as lz4 from 'lz4js';
import * as snappy from 'snappyjs';
import { MAX_UNPACKED_BYTES, unpackGzip, unpackLz4, unpackSnappy } from './unpack';

const text = Buffer.from(Array.from({ length: 500 }, (_, n) => `{"meter":"acero","kwh":${n}}`).join());

function xerial(bytes: Buffer) {
  const parts: Buffer[] = [Buffer.from('82534e41505059000000000100000001', 'hex')];
  for (let at = 0; at < bytes.length; at += 4096) {
    const block = snappy.compress(bytes.subarray(at, at + 4096));
    parts.push(Buffer.from(block.length.toString(16).padStart(8, '0'), 'hex'), block);
  }
  return Buffer.concat(parts);
}

describe.each([
  ['gzip', gzipSync, unpackGzip],
  ['raw snappy', snappy.compress, unpackSnappy],
  ['xerial snappy', xerial, unpackSnappy],
  ['lz4', (bytes) => Buffer.from(lz4.compress(bytes)), unpackLz4],
])('%s', (_, pack: (bytes: Buffer) => Buffer, unpackNow) => {
  const unpack = async (packed: Buffer) => unpackNow(packed);

  it('unpacks', async () => expect((await unpack(pack(text))).equals(text)).toBe(true));

  it('refuses to unpack past the limit', () =>
    expect(unpack(pack(Buffer.alloc(MAX_UNPACKED_BYTES + 1)))).rejects.toThrow(/more than|too big/));

  it('ends within the limit, or throws, on damaged input', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), fc.nat(255), async (place, byte) => {
        const packed = pack(text);
        packed[place % packed.length] = byte;
        const size = await unpack(packed).then(
          ({ length }) => length,
          () => 0,
        );
        expect(size).toBeLessThanOrEqual(MAX_UNPACKED_BYTES);
      }),
    ));
});

it('reads an LZ4 frame with a content size, stored blocks and block checksums', () => {
  const frame = '04224d18 78 40 0300000000000000 00  02000080 6162 aaaaaaaa  01000080 63 bbbbbbbb  00000000';
  expect(`${unpackLz4(Buffer.from(frame.replaceAll(' ', ''), 'hex'))}`).toBe('abc');
});
