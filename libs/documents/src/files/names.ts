import { createHash } from 'node:crypto';
import type { Statement } from '@porteo/regulation';
import type { SocioStatement } from '@porteo/socios';

const MAX_STEM_LENGTH = 120;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/**
 * A name of plain ASCII that is safe on any file system and in a Content-Disposition header.
 * Where the text had to change it gains a hash, so that two texts do not share a name.
 */
export function safeFileName(text: string, extension: string): string {
  const stem = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '_')
    .replace(/^[.-]+/, '')
    .replace(WINDOWS_DEVICE, '_$&')
    .slice(0, MAX_STEM_LENGTH);
  if (stem === text && stem !== '') return `${stem}.${extension}`;
  return `${stem}_${createHash('sha256').update(text).digest('hex').slice(0, 8)}.${extension}`;
}

/** `rio-claro-2024-07.pdf`, and `rio-claro-2024-07-v2.pdf` once it is restated. */
export function statementFileName(
  { contract, month }: Pick<Statement, 'contract' | 'month'>,
  extension: string,
  version = 1,
): string {
  return safeFileName(`${contract}-${month}${version > 1 ? `-v${version}` : ''}`, extension);
}

/** `rio-claro-aceria-2024-07.pdf`, with `-v2` once the month is restated. */
export function socioFileName(
  { contract, socio, month, version }: Pick<SocioStatement, 'contract' | 'socio' | 'month' | 'version'>,
  extension: string,
): string {
  return statementFileName({ contract: `${contract}-${socio}`, month }, extension, version);
}

/** `rio-claro-suministrador-000012.xml` */
export function documentFileName({ number }: { number: string }, extension = 'xml'): string {
  return safeFileName(number, extension);
}

export function cancellationFileName({ uuid }: { uuid: string }): string {
  return safeFileName(`cancelacion-${uuid}`, 'xml');
}

/** `rio-claro-acero-detalle-2024-07.csv`, with the load or the socio that it is of. */
export function detailFileName(
  { contract, month, version }: Pick<Statement, 'contract' | 'month'> & { version: number },
  { load, socio }: { load?: string; socio?: string },
): string {
  return statementFileName(
    { contract: [contract, load ?? socio, 'detalle'].filter(Boolean).join('-'), month },
    'csv',
    version,
  );
}
