import { stale } from './changes';
import { ApiError, type Content, requestWith, send } from './client';

/** The pauses before a write that got no answer is sent again, unasked. */
const PAUSES_MS = [300, 1200];
/** The service answers a repeat within 60 s, if only to say that the first is still at work. */
const PATIENCE_MS = 75_000;
const MAX_WAITS_FOR_WORK = 30;
/** The service gives these before it looks at the idempotency key, so they say nothing of an earlier try. */
const TURNED_AWAY = [401, 403, 408, 413, 429];

/** The write may or may not be stored. Sending the same one again finds out, and never stores it twice. */
export class OutcomeUnknown extends Error {}

/** The write is stored, but its answer was lost and was too large for the service to keep. */
export class StoredUnseen extends Error {}

type Method = 'POST' | 'PUT' | 'DELETE';

interface KeyedWrite {
  method: Method;
  path: string;
  body: Blob | string | undefined;
  idempotencyKey: string;
}

/** Any other write takes its place, since its first answer might then describe what is no longer so. */
let unanswered: KeyedWrite | undefined;

/**
 * Stores something, once, and has every page read its figures again.
 * @throws ApiError only where the service refused it; otherwise OutcomeUnknown or StoredUnseen.
 */
export async function write<T = unknown>(method: Method, path: string, content?: Content): Promise<T> {
  const { body, headers } = requestWith(content);
  const earlier = unanswered;
  const isRepeat = earlier?.method === method && earlier.path === path && earlier.body === body;
  const request = isRepeat ? earlier : { method, path, body, idempotencyKey: randomKey() };
  const sendOnce = async (): Promise<T> => {
    const response = await send(path, {
      method,
      body,
      headers: { ...headers, 'idempotency-key': request.idempotencyKey },
      // A large file may take any time to arrive.
      signal: body instanceof Blob ? undefined : AbortSignal.timeout(PATIENCE_MS),
    });
    return (response.status === 204 ? undefined : await response.json()) as T;
  };
  unanswered = undefined;
  try {
    return await untilAnswered(sendOnce, isRepeat);
  } catch (error) {
    if (error instanceof OutcomeUnknown) unanswered = request;
    throw error;
  } finally {
    stale.set(undefined);
  }
}

async function untilAnswered<T>(sendOnce: () => Promise<T>, mayBeStored: boolean): Promise<T> {
  const pausesMs = [...PAUSES_MS];
  for (let waits = 0; ; mayBeStored = true) {
    try {
      return await sendOnce();
    } catch (error) {
      // Anything else is an answer that was cut off.
      const { status, problem } = error instanceof ApiError ? error : new ApiError(0);
      if (problem?.code === 'idempotent-answer-not-kept' && Number(problem.params?.status) < 300)
        throw new StoredUnseen();
      const isRefusal = status >= 400 && status < 500;
      if (isRefusal && !(mayBeStored && TURNED_AWAY.includes(status))) throw error;
      if (problem?.code === 'idempotent-request-in-flight' && ++waits < MAX_WAITS_FOR_WORK) continue;
      const pauseMs = pausesMs.shift();
      if (pauseMs === undefined) throw new OutcomeUnknown(undefined, { cause: error });
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
  }
}

/** `crypto.randomUUID` is missing from a page that is served without TLS. */
function randomKey(): string {
  return [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join('-');
}
