import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { FastifyContextConfig, FastifyInstance, FastifyRequest } from 'fastify';
import { parseDocument } from '@porteo/importers';
import { quote, Refusal } from '@porteo/regulation';
import { refuseBody } from './validation';

const MIB = 2 ** 20;
const MAX_DOCUMENT_BYTES = 4 * MIB;
export const MAX_UPLOAD_BYTES = 64 * MIB;

export function sizeText(bytes: number): string {
  return `${bytes / MIB} MiB`;
}

export function bodyLimitOf({ config }: { config?: FastifyContextConfig }): number {
  return config?.access?.upload ? MAX_UPLOAD_BYTES : MAX_DOCUMENT_BYTES;
}

/**
 * A body is known by its content and not by its declared type, which clients seldom get right. It is JSON or
 * YAML, with each number as the text that was typed; an upload stays a Buffer. An empty body is undefined.
 */
export function readBodies(fastify: FastifyInstance): void {
  fastify.addHook('onRoute', (route) => void (route.bodyLimit = bodyLimitOf(route)));
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, async (request: FastifyRequest, sent: Buffer) => {
    const { access } = request.routeOptions.config;
    if (sent.length === 0 || !access) return undefined;
    const bytes = await unpacked(sent, request);
    if (access.upload) return bytes;
    const document = await parseDocument(bytes, 'body');
    if (request.method === 'DELETE') refuseBody(document);
    return document;
  });
}

async function unpacked(bytes: Buffer, { headers, routeOptions }: FastifyRequest): Promise<Buffer> {
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (!['identity', 'gzip', 'x-gzip'].includes(encoding))
    throw new Refusal({
      where: 'Content-Encoding',
      message: `${quote(encoding)} is not taken. Use gzip, or none.`,
    });
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;

  const maxOutputLength = bodyLimitOf(routeOptions);
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE')
      throw new Refusal('The compressed body is damaged or cut off. Send it again.');
    throw new Refusal(
      `Unpacked, the body is over the limit of ${sizeText(maxOutputLength)}. Send it in parts.`,
      'too-large',
    );
  }
}
