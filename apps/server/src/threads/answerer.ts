import { on } from 'node:events';
import type { Readable } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';
import type { FastifyInstance, InjectOptions } from 'fastify';
import { Counter, type Registry } from 'prom-client';
import { type EventStore, openEventStore, StoreUnavailable, StoreUnusable } from '@porteo/event-store';
import { message } from '@porteo/messages';
import { createApp } from '../create-app';
import { CLIENT_GONE, Problem } from '../http/problems';
import {
  type AnswerHead,
  movable,
  type RequestOutcome,
  type RequestTask,
  type ThreadData,
  URL_HEADER,
} from './messages';
import { threadRuntime } from './thread-runtime';

interface Application {
  fastify: FastifyInstance;
  registry: Registry;
}

/** The other end of `RequestThreads`: the whole application, with no port and no workers. */
export class Answerer {
  private opening?: Promise<Application | undefined>;
  /** Of the request in hand. A thread that takes several at once is given none. */
  private interrupt?: Int32Array;

  constructor(private readonly data: ThreadData) {
    // A request meets the same failure, and reports it.
    this.application().catch(() => undefined);
  }

  async answer({ method, url, headers, body, interrupt, port }: RequestTask): Promise<RequestOutcome> {
    const application = await this.application();
    if (!application) return 'store-unavailable';
    this.interrupt = interrupt;
    try {
      const answer = await application.fastify.inject({
        method: method as InjectOptions['method'],
        url: '/',
        headers: { ...headers, [URL_HEADER]: url },
        payload: body && Buffer.from(body.buffer, body.byteOffset, body.length),
        payloadAsStream: true,
      });
      const isWhole = 'content-length' in answer.headers || answer.statusCode === 204;
      const head: AnswerHead = {
        status: answer.statusCode,
        headers: answer.headers,
        body: isWhole ? Buffer.concat(await answer.stream().toArray()) : undefined,
        counts: await takeCounts(application.registry),
      };
      port.postMessage(head, movable(head.body));
      if (!isWhole && !(await sendChunks(answer.stream(), port))) answer.raw.res.destroy();
      return 'answered';
    } finally {
      this.interrupt = undefined;
    }
  }

  /** Undefined while the store cannot be opened. */
  private application(): Promise<Application | undefined> {
    return (this.opening ??= this.open().catch((error: unknown) => {
      this.opening = undefined;
      if (error instanceof StoreUnavailable || error instanceof StoreUnusable) return undefined;
      throw error;
    }));
  }

  private async open(): Promise<Application> {
    const store = await openEventStore(this.data.settings.eventStore);
    const runtime = threadRuntime(this.data, this.interruptible(store));
    const app = await createApp(runtime, { isForwardedTo: true });
    return { fastify: app.getHttpAdapter().getInstance(), registry: runtime.registry };
  }

  /** Work that is interrupted fails at its next call of the store, and the thread keeps what it has cached. */
  private interruptible(store: EventStore): EventStore {
    const check = (): void => {
      if (this.interrupt && Atomics.load(this.interrupt, 0))
        throw new Problem(CLIENT_GONE, message('client-gone'));
    };
    const checked: Pick<EventStore, 'read' | 'readAll' | 'revisions'> = {
      async *read(stream, range) {
        check();
        for await (const page of store.read(stream, range)) {
          yield page;
          check();
        }
      },
      readAll: (query) =>
        Promise.resolve()
          .then(check)
          .then(() => store.readAll(query)),
      revisions: (streams) =>
        Promise.resolve()
          .then(check)
          .then(() => store.revisions(streams)),
    };
    return new Proxy(store, {
      get(target, name): unknown {
        const value: unknown = Reflect.get(Object.hasOwn(checked, name) ? checked : target, name);
        return typeof value === 'function' ? value.bind(target) : value;
      },
    });
  }
}

/** Sends a chunk each time that one is asked for. False where the other end closed first. */
async function sendChunks(stream: Readable, port: MessagePort): Promise<boolean> {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  const asks = on(port, 'message', { close: ['close'] });
  try {
    while (!(await asks.next()).done) {
      const { value } = await chunks.next();
      // A copy, since the chunk may be a small part of a large buffer.
      const chunk = value && new Uint8Array(value);
      port.postMessage(chunk ?? null, movable(chunk));
      if (!chunk) return true;
    }
    return false;
  } finally {
    await asks.return?.();
  }
}

async function takeCounts(registry: Registry): Promise<AnswerHead['counts']> {
  const counts: AnswerHead['counts'] = [];
  for (const { name } of registry.getMetricsAsArray()) {
    const metric = registry.getSingleMetric(name);
    if (!(metric instanceof Counter)) continue;
    // The values are taken before `get` first waits, so none is lost to another request in between.
    const taken = metric.get();
    metric.reset();
    for (const { labels, value } of (await taken).values)
      counts.push({ name, labels: labels as Record<string, string>, value });
  }
  return counts;
}
