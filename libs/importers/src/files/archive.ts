import { isUtf8 } from 'node:buffer';
import type { Entry } from 'yauzl';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Limits, sizeText, tooLarge } from '../limits';
import { isSystemFile, namesTable } from './names';
import { contentOf, nameOf, signatureOf, type Source, ZIP_SIGNATURE } from './source';
import type { Zip } from './zip';

/** What marks a ZIP file as a spreadsheet: XLSX, XLSB or ODS. */
const SPREADSHEET_PART = /^(\[content_types\]\.xml|xl\/workbook\.xml|mimetype)$/i;

/** A ZIP file of tables. Nothing is written to disk: each is unpacked into memory when it is read. */
export class Archive {
  /** The paths of its tables, and of its other files. */
  readonly tables: string[];
  readonly others: string[];
  private readonly entries = new Map<string, Entry>();
  /** What each file that has been read unpacks to, since a workbook or a gzipped file unpacks again. */
  private readonly sizes = new Map<string, number>();
  private unpackedBytes = 0;

  private constructor(
    private readonly name: string,
    private readonly zip: Zip,
    private readonly limits: Limits,
  ) {
    for (const entry of zip.entries) {
      const path = pathOf(entry);
      if (path.endsWith('/') || path.split('/').some(isSystemFile)) continue;
      if (this.entries.has(path))
        throw new Refusal(at(`${name}/${path}`, message('archive-holds-file-twice')));
      this.entries.set(path, entry);
    }
    const paths = [...this.entries.keys()].sort();
    this.tables = paths.filter(namesTable);
    this.others = paths.filter((path) => !namesTable(path));
    if (this.tables.length === 0) throw new Refusal(at(name, message('archive-holds-no-table')));
  }

  /** Nothing where `source` is any other kind of file. */
  static async open(source: Source, limits: Limits): Promise<Archive | undefined> {
    if (!(await signatureOf(source, limits)).startsWith(ZIP_SIGNATURE)) return undefined;
    const zip = await openZip(nameOf(source), await contentOf(source, limits.workbookBytes), limits);
    const isSpreadsheet = zip.entries.some(({ fileName }) => SPREADSHEET_PART.test(fileName));
    return isSpreadsheet ? undefined : new Archive(nameOf(source), zip, limits);
  }

  async read(path: string): Promise<Source> {
    const { limits } = this;
    const [name, entry] = [`${this.name}/${path}`, this.entries.get(path)!];
    if (entry.isEncrypted()) throw new Refusal(at(name, message('archive-has-password')));
    if (entry.uncompressedSize > limits.workbookBytes)
      throw tooLarge(name, message('archived-file-too-large', { limit: sizeText(limits.workbookBytes) }));
    const chunks: Buffer[] = [];
    for await (const chunk of this.zip.unpack(entry)) chunks.push(chunk);
    const most = Math.min(limits.workbookBytes, limits.unpackedBytes);
    const bytes = await contentOf({ name, bytes: Buffer.concat(chunks) }, most);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new Refusal(at(name, message('file-gzipped-twice')));
    const isZip = bytes.toString('latin1', 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE;
    const size = isZip ? (await openZip(name, bytes, limits)).size : bytes.length;
    this.unpackedBytes += size - (this.sizes.get(path) ?? 0);
    this.sizes.set(path, size);
    if (this.unpackedBytes > limits.unpackedBytes)
      throw tooLarge(
        this.name,
        message('archive-unpacks-too-large', { limit: sizeText(limits.unpackedBytes) }),
      );
    return { name, bytes };
  }
}

async function openZip(name: string, bytes: Buffer, limits: Limits): Promise<Zip> {
  const { Zip } = await import('./zip');
  const fault = message('archive-damaged');
  return Zip.open(name, bytes, limits, () => new Refusal(at(name, fault)));
}

/** Many programs write names in UTF-8 and do not say so. */
function pathOf({ fileName, fileNameRaw }: Entry): string {
  return (isUtf8(fileNameRaw) ? fileNameRaw.toString().replaceAll('\\', '/') : fileName).normalize('NFC');
}
