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

/** Makes the answer a download. `fileName` is plain ASCII, as `safeFileName` makes it. */
export function asDownload(reply: FastifyReply, mediaType: string, fileName: string): void {
  reply
    .type(mediaType)
    .header('content-disposition', `attachment; filename="${fileName.replace(/[^\w.-]/g, '_')}"`);
}
