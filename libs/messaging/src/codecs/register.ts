import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import { errorMessage } from '@porteo/messages';
import { MAX_UNPACKED_BYTES, unpackGzip, unpackLz4, unpackSnappy, unpackZstd } from './unpack';
import { enoughForOneFetch, standInRecords } from './unreadable';

type Unpack = (packed: Buffer) => Buffer | Promise<Buffer>;

/** How much has been unpacked from each of the broker's responses. */
const unpackedBytes = new WeakMap<ArrayBufferLike, number>();

/** Teaches kafkajs, for the whole process, to read every compression, within a limit. It writes only gzip. */
export function registerCodecs(): void {
  const gzip = (CompressionCodecs[CompressionTypes.GZIP] as () => object)();
  const codecs = {
    [CompressionTypes.GZIP]: { ...gzip, decompress: guarded(unpackGzip) },
    [CompressionTypes.Snappy]: { decompress: guarded(unpackSnappy) },
    [CompressionTypes.LZ4]: { decompress: guarded(unpackLz4) },
    [CompressionTypes.ZSTD]: { decompress: guarded(unpackZstd) },
  };
  for (const [type, codec] of Object.entries(codecs))
    Object.assign(CompressionCodecs, { [type]: () => codec });
}

function guarded(unpack: Unpack): Unpack {
  return async (packed) => {
    const soFar = (): number => unpackedBytes.get(packed.buffer) ?? 0;
    if (soFar() > MAX_UNPACKED_BYTES) throw enoughForOneFetch();
    try {
      const records = await unpack(packed);
      unpackedBytes.set(packed.buffer, soFar() + records.length);
      return records;
    } catch (error) {
      const standIns = standInRecords(packed, errorMessage(error));
      if (!standIns) throw error;
      return standIns;
    }
  };
}
