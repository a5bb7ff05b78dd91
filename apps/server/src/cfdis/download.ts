import type { FastifyReply } from 'fastify';
import { cfdiFileOf, documentFileName, MEDIA_TYPES } from '@porteo/documents';
import type { CfdiOnFile } from '@porteo/ledger';
import { asDownload } from '../http/headers';

export const XML = { files: ['application/xml'] };

export const ABOUT_DOWNLOAD =
  'The stamped file, once that is on file. Until then it is unsealed, and takes corrected tax data until its fiscal UUID is recorded. ' +
  'The header `Porteo-Warnings` has a code for each reason why it is only a draft.';

export function cfdiDownload(found: CfdiOnFile, reply: FastifyReply): string {
  const { xml, warnings } = cfdiFileOf(found);
  if (warnings.length > 0)
    reply.header('porteo-warnings', [...new Set(warnings.map(({ code }) => code))].join(', '));
  asDownload(reply, MEDIA_TYPES.xml, documentFileName(found.cfdi));
  return xml;
}
