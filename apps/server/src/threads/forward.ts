import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Ledger, Turns } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Unread } from '../http/bodies';
import { storesSomething } from '../http/idempotency';
import { CLIENT_GONE, Problem } from '../http/problems';
import { laneOf, type Placement, placementOf } from './lanes';
import type { ForwardedAnswer, RequestThreads } from './request-threads';

/** They are about one connection, or the framing of a body on it. */
const NOT_PASSED_ON = new Set([
  'connection',
  'keep-alive',
  'transfer-encoding',
  'content-length',
  'expect',
  'date',
]);

declare module 'fastify' {
  interface FastifyRequest {
    placement: Placement | undefined;
  }
}

/** Hands each request that could hold up this thread to another, once its key has been checked and its body has come. */
export function forwardRequests(fastify: FastifyInstance, ledger: Ledger, threads: RequestThreads): void {
  // A thread that is calculating cannot show that its attempt is alive, and a repeat on another would take over.
  const repeats = new Turns();

  async function forward(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { method, url, headers, caller, placement } = request;
    const body = request.body instanceof Unread ? request.body.bytes : undefined;
    const gone = hangUpOf(reply);
    const writes = storesSomething(request);
    const ask = (): Promise<ForwardedAnswer> =>
      threads.answer({
        lane: laneOf(placement!, request.body instanceof Unread ? request.body.mostBytes : 0),
        by: caller!.by,
        storesSomething: writes,
        gone,
        // Fastify drops the body of the answer on this thread.
        method: method === 'HEAD' ? 'GET' : method,
        url,
        headers: passedOn(headers),
        body,
      });
    const idempotencyKey = writes && headers['idempotency-key'];
    const answer = await (idempotencyKey
      ? repeats.take(`${caller!.by} ${String(idempotencyKey)}`, ask)
      : ask());
    // This connection outlives the threads' own. Having seen the write, it notices a store that loses it.
    if (writes && answer.status < 300) await ledger.store.head().catch(() => undefined);
    const isEmpty = Buffer.isBuffer(answer.body) && answer.body.length === 0;
    reply
      .status(answer.status)
      .headers(passedOn(answer.headers))
      .send(isEmpty ? undefined : answer.body);
  }

  fastify.decorateRequest('placement', undefined);
  fastify.addHook('onRequest', async (request) => {
    if (request.caller) request.placement = await placementOf(request, ledger.directory);
  });
  fastify.addHook('preValidation', (request, reply, done) => {
    const staysHere = !(request.body instanceof Unread) && (request.placement?.mainThreadBytes ?? 0) >= 0;
    if (staysHere) done();
    else forward(request, reply).catch(done);
  });
}

function hangUpOf({ raw }: FastifyReply): AbortSignal {
  const gone = new AbortController();
  const check = (): void => {
    if (!raw.writableFinished) gone.abort(new Problem(CLIENT_GONE, message('client-gone')));
  };
  if (raw.destroyed) check();
  else raw.once('close', check);
  return gone.signal;
}

function passedOn<Headers extends object>(headers: Headers): Headers {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_PASSED_ON.has(name))) as Headers;
}
