import createRoutes from 'openapi-fetch';
import { CodedError, type Language, message } from '@porteo/messages';
import { type FeedOptions, type FeedPage, followFeed, type FollowOptions, readFeed } from './feed';
import { AbortableRequest, type RetryOptions, type Send, withRetries } from './retries';
import type { Routes } from './types';

export interface ClientOptions extends RetryOptions {
  /** Such as `http://127.0.0.1:8080`, without `/v1`. */
  baseUrl: string;
  /** An API key. */
  token: string;
  /** Of the sentences in answers. Default `en`. */
  language?: Language;
  /** In place of the global one, for a proxy or a certificate of your own. It must heed `init.signal`. */
  fetch?: Send;
}

export interface PorteoClient extends Routes {
  /** The feed's pages, up to its present end. */
  feed(options?: FeedOptions): AsyncGenerator<FeedPage, void>;
  /** The feed's pages as they come, until `signal` ends it. */
  follow(options?: FollowOptions): AsyncGenerator<FeedPage, void>;
}

/** Node's timers take no more. */
const MAX_NUMBER = 2 ** 31 - 1;

export function createClient(options: ClientOptions): PorteoClient {
  checkOptions(options);
  const { baseUrl, token, language = 'en', fetch: send = (request, init) => fetch(request, init) } = options;
  const routes: Routes = createRoutes({
    baseUrl,
    fetch: withRetries(send, options),
    Request: AbortableRequest,
    // To follow a redirect would turn a POST into a GET.
    redirect: 'manual',
    bodySerializer: bodyOf,
    headers: {
      // A header is bytes, and the service reads a token as UTF-8.
      authorization: `Bearer ${Buffer.from(token.trim()).toString('latin1')}`,
      'accept-language': language,
      // Left to the body, which knows its own.
      'content-type': null,
    },
  });
  return {
    ...routes,
    feed: (asked = {}) => readFeed(routes, asked),
    follow(asked = {}) {
      checkNumbers({ pollMs: asked.pollMs });
      return followFeed(routes, asked);
    },
  };
}

/** Text, bytes and forms go as they are, and anything else as JSON. */
function bodyOf(body: unknown): string | Blob | FormData {
  if (typeof body === 'string' || body instanceof Blob || body instanceof FormData) return body;
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body))
    return new Blob([body as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
  return new Blob([JSON.stringify(body)], { type: 'application/json' });
}

/** These often come from the environment, where the compiler cannot see that they are missing. */
function checkOptions({ baseUrl, token, attempts, timeoutMs, backoffMs }: ClientOptions): void {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.search || /\/v1\/?$/.test(url.pathname))
    throw new CodedError(message('client-address-not-valid'));
  if (typeof token !== 'string' || !/^\P{Cc}+$/u.test(token.trim()))
    throw new CodedError(message('client-token-not-valid'));
  checkNumbers({ attempts, timeoutMs, backoffMs });
}

function checkNumbers(numbers: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(numbers))
    if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= MAX_NUMBER))
      throw new CodedError(
        message('client-number-not-valid', { name, value: String(value), most: MAX_NUMBER }),
      );
}
