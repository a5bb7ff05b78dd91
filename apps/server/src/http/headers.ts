import type { FastifyInstance, FastifyReply } from 'fastify';

const EVERYWHERE = { 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' };

const API = {
  ...EVERYWHERE,
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
};

/** The dashboard and `/docs` load nothing from outside, and run no inline script. */
const PAGES = {
  ...EVERYWHERE,
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:; " +
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
};

export function sendSecurityHeaders(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    reply.headers(request.routeOptions.config.access ? API : PAGES);
    done();
  });
}

/** Makes the answer a download. The name may be anyone's text (RFC 6266). */
export function asDownload(reply: FastifyReply, mediaType: string, fileName: string): void {
  const safe = fileName.replace(/[^\p{L}\p{N}._-]/gu, '_');
  const ascii = safe.replace(/[^\w.-]/g, '_');
  const disposition = `attachment; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(safe)}`;
  reply.type(mediaType).header('content-disposition', disposition);
}
