import { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { message } from '@porteo/messages';
import { Problem } from './problems';

/** Room for health checks, and to tell a client why it is refused. Past it, a connection is closed unanswered. */
export const SPARE_CONNECTIONS = 100;

/** At most `most` connections use the API. Each has its place from its first request until it closes. */
export function limitConnections(fastify: FastifyInstance, most: number): void {
  const admitted = new Set<Socket>();
  fastify.server.maxConnections = most + SPARE_CONNECTIONS;
  fastify.addHook('onRequest', ({ socket, caller }, reply, done) => {
    if (!caller || admitted.has(socket) || !(socket instanceof Socket) || socket.destroyed) return done();
    if (admitted.size >= most) {
      reply.header('connection', 'close');
      return done(new Problem(503, message('too-many-connections', { limit: most })));
    }
    admitted.add(socket.once('close', () => admitted.delete(socket)));
    done();
  });
}
