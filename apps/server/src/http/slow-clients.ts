import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { message } from '@porteo/messages';
import { Problem } from './problems';

export const MAX_UNREAD_ANSWERS = 8;
const UNREAD_DEADLINE_MS = 60_000;

/** An answer stays in memory until its client has read it, so a connection may leave only a few, and not for long. */
export function limitSlowClients(fastify: FastifyInstance, deadlineMs = UNREAD_DEADLINE_MS): void {
  const unread = new WeakMap<Socket, number>();
  fastify.addHook('onRequest', ({ socket }, reply, done) => {
    const count = unread.get(socket) ?? 0;
    if (count >= MAX_UNREAD_ANSWERS) return done(new Problem(429, message('answers-unread', { count })));
    unread.set(socket, count + 1);
    reply.raw.once('finish', () => unread.set(socket, unread.get(socket)! - 1));
    done();
  });
  fastify.addHook('onSend', (_, { raw }, payload, done) => {
    // Node closes a socket that times out. Any progress in writing puts that off, and the answer's end lifts it.
    if (raw.socket?.setTimeout) raw.setTimeout(deadlineMs);
    done(null, payload);
  });
}
