import type { FastifyInstance } from 'fastify';
import { asOf, type EventStore } from '@porteo/event-store';

/**
 * A post of readings looks up its key, its meters and its months. All need only what was stored before it arrived, so on
 * a store that would ask for the log's end before each, one look serves them all. It must come before the guard's hook.
 */
export function readAsOfArrival(fastify: FastifyInstance, store: EventStore): void {
  if (!store.asOf) return;
  fastify.addHook('onRequest', ({ method, routeOptions }, _, done) => {
    if (method !== 'POST' || routeOptions.url !== '/v1/readings') return done();
    store.head().then((head) => asOf(store, head, done), done);
  });
}
