import { unzipSync } from 'fflate';

const MAX_XML_BYTES = 8 * 2 ** 20;
const MAX_UNZIPPED_BYTES = 256 * 2 ** 20;

/** The XML files among these, with those in each ZIP. One that cannot be opened stays, for the service to refuse by name. */
export async function xmlFilesIn(chosen: readonly File[]): Promise<File[]> {
  const files = await Promise.all(
    chosen.map(async (file) => (/\.zip$/i.test(file.name) ? unzipped(file).catch(() => [file]) : [file])),
  );
  return files.flat();
}

async function unzipped(zip: File): Promise<File[]> {
  let room = MAX_UNZIPPED_BYTES;
  const inside = unzipSync(new Uint8Array(await zip.arrayBuffer()), {
    filter({ name, originalSize }) {
      if (!/\.xml$/i.test(name) || name.startsWith('__MACOSX/')) return false;
      if (originalSize > MAX_XML_BYTES || (room -= originalSize) < 0) throw new RangeError(name);
      return true;
    },
  });
  const files = Object.entries(inside).map(([name, bytes]) => new File([bytes], name.split('/').at(-1)!));
  return files.length > 0 ? files : [zip];
}
