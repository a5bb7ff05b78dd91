import { applyDecorators } from '@nestjs/common';
import { ApiQuery } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type * as z from 'zod';
import { at, isDocument, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { MAX_UPLOAD_BYTES } from './bodies';
import { FORM, TABLE_TYPES, TakesFile } from './openapi';
import { flagOf } from './validation';

export interface Upload {
  name: string;
  bytes: Buffer;
}

/** An upload's query. The options are the importers' to check. */
export interface UploadQuery {
  contract: string | undefined;
  dryRun: boolean;
  options: Record<string, unknown>;
}

export const UNNAMED = 'body';
const MAX_NAME_LENGTH = 255;

/** A workbook is a zip archive of XML, which is many times its size. */
export const UPLOAD_LIMITS = { unpackedBytes: MAX_UPLOAD_BYTES, workbookTextBytes: MAX_UPLOAD_BYTES };

/** The body itself, or the one file of a form. */
export async function uploadOf({ body, headers, query }: FastifyRequest): Promise<Upload> {
  if (!Buffer.isBuffer(body)) throw new Refusal(message('body-empty'));
  const type = headers['content-type'];
  const upload = type?.startsWith(FORM) ? await fileOfForm(body, type) : { name: UNNAMED, bytes: body };
  const name = single('file', (query as { file?: unknown }).file) ?? upload.name;
  return { name: name.slice(-MAX_NAME_LENGTH), bytes: upload.bytes };
}

async function fileOfForm(body: Buffer, type: string): Promise<Upload> {
  const form = await new Response(body as Buffer<ArrayBuffer>, { headers: { 'content-type': type } })
    .formData()
    .catch(() => undefined);
  const [file, ...others] = form?.values() ?? [];
  if (!file || typeof file === 'string' || others.length > 0) throw new Refusal(message('form-not-one-file'));
  return { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) };
}

export function uploadQueryOf({ query }: FastifyRequest): UploadQuery {
  const { contract, dryRun = false, file, ...options } = isDocument(query) ? query : {};
  const flag = flagOf(dryRun);
  if (typeof flag !== 'boolean')
    throw new Refusal(
      at('dryRun', message('field-is-not', { value: dryRun, expected: message('a-boolean') })),
    );
  return { contract: single('contract', contract), dryRun: flag, options };
}

function single(name: string, value: unknown): string | undefined {
  if (value === undefined || (typeof value === 'string' && value !== '')) return value;
  throw new Refusal(at(name, message('not-one-name', { value })));
}

/** A query parameter's description, or its choices. */
export type OptionDocs = Record<string, string | readonly string[]>;

const COMMON_OPTIONS: OptionDocs = {
  file: "The file's name, for messages and for what it tells.",
  sheet: 'The one sheet of a workbook to read.',
  decimal: ['point', 'comma'],
  dateOrder: ['dmy', 'mdy', 'ymd'],
};

/** Describes a route that takes JSON rows or a file. */
export function TakesRowsOrFile(rows: z.ZodType, options: OptionDocs): MethodDecorator {
  const parameters = Object.entries({ ...options, ...COMMON_OPTIONS }).map(([name, about]) =>
    ApiQuery({
      name,
      required: false,
      type: String,
      ...(typeof about === 'string' ? { description: about } : { enum: [...about] }),
    }),
  );
  return applyDecorators(
    TakesFile(
      'JSON, or a CSV or XLSX file, plain or gzipped, as the body or in a form. Readings may also be a ZIP of such files.',
      [...TABLE_TYPES, FORM],
      rows,
    ),
    ApiQuery({
      name: 'dryRun',
      required: false,
      type: Boolean,
      description: 'Tells how it was understood, and stores nothing.',
    }),
    ...parameters,
  );
}
