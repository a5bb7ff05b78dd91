import { crc32 } from 'node:zlib';

// V8 takes any bytecode of its own version for any source of the same length. It would run the old code of an edited
// bundle, and may crash on what another build of Node compiled. So the bytecode is kept behind a stamp of both.

/** A multiple of 8, or V8 copies the bytecode to align it. */
const STAMP_BYTES = 64;

type Runtime = Pick<NodeJS.Process, 'version' | 'platform' | 'arch'>;

export function stamped(bytecode: Buffer, source: Buffer, runtime: Runtime = process): Buffer {
  return Buffer.concat([stampOf(source, runtime), bytecode]);
}

/** The bytecode, if it was compiled from this source by this Node. */
export function unstamped(file: Buffer, source: Buffer): Buffer | undefined {
  const fits = file.subarray(0, STAMP_BYTES).equals(stampOf(source, process));
  return fits ? file.subarray(STAMP_BYTES) : undefined;
}

function stampOf(source: Buffer, { version, platform, arch }: Runtime): Buffer {
  return Buffer.alloc(STAMP_BYTES, `${crc32(source)} ${platform} ${arch} ${version}`.padEnd(STAMP_BYTES));
}
