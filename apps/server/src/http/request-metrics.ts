import type { FastifyInstance } from 'fastify';
import { Counter, Histogram } from 'prom-client';
import type { Runtime } from '../runtime/runtime.module';

/** Counts and times requests by the route's pattern, never by what a client typed, so the labels are bounded. */
export function observeRequests(fastify: FastifyInstance, { registry, log }: Runtime): void {
  const registers = [registry];
  const requests = new Counter({
    name: 'porteo_http_requests_total',
    help: 'Requests answered. A status from 400 is a refusal.',
    labelNames: ['route', 'status'],
    registers,
  });
  const seconds = new Histogram({
    name: 'porteo_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['route'],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 5, 30],
    registers,
  });
  fastify.addHook(
    'onResponse',
    ({ method, routeOptions, caller }, { statusCode: status, elapsedTime }, done) => {
      const route = routeOptions.url ? `${method} ${routeOptions.url}` : 'unknown';
      requests.inc({ route, status });
      seconds.observe({ route }, elapsedTime / 1000);
      // Readings come many times a second, and probes for ever.
      const isRoutine = !caller || method === 'GET' || routeOptions.config.access?.role === 'ingest';
      log[isRoutine ? 'debug' : 'info'](
        { route, status, key: caller?.by, ms: Math.round(elapsedTime) },
        'Answered',
      );
      done();
    },
  );
}
