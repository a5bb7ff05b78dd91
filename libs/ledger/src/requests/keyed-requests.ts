import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Journal, Overloaded } from '../streams/journal';
import { keyedRequest, REQUEST_CATEGORY, type RequestEvent, type RequestState } from './events';
import { type KeptAnswer, Seal } from './seal';

export type { KeptAnswer };

export interface KeyedRequest {
  /** The id of the caller's API key, and its token. */
  by: string;
  token: string | Uint8Array;
  idempotencyKey: string;
  /** Everything that makes it this request and no other. */
  content: Iterable<string | Uint8Array>;
}

export interface RequestTiming {
  /** An attempt that gives no sign for this long has died with its process. */
  leaseMs: number;
  /** How long a repeat waits for the attempt that is at work. */
  patienceMs: number;
}

const TIMING: RequestTiming = { leaseMs: 15_000, patienceMs: 60_000 };
const SIGNS_PER_LEASE = 3;
const MAX_SIGNS = 720;
const MAX_POLL_MS = 250;
/** Compressed, so that it fits one append. */
const MAX_ANSWER_BYTES = 900_000;

/**
 * Requests that came with an idempotency key. Each has a stream of its own, so the expected revision lets one attempt
 * through, in whichever process, and its answer is as durable as what it wrote.
 */
export class KeyedRequests {
  constructor(
    private readonly journal: Journal,
    private readonly timing = TIMING,
  ) {}

  /**
   * The first answer, or else the right to work it out.
   * @throws Refusal where the key came with another request, Overloaded where the first is taking too long.
   */
  async begin({ by, token, idempotencyKey, content }: KeyedRequest): Promise<KeptAnswer | Attempt> {
    const hash = createHash('sha256').update(`${by}\n${idempotencyKey}`).digest('hex');
    const id = `${REQUEST_CATEGORY}-${hash.slice(0, 32)}`;
    const seal = new Seal(token, id);
    const begun = { fingerprint: seal.fingerprintOf(content), attempt: randomUUID() };
    const state = await this.claim(id, by, begun, idempotencyKey).finally(() => this.journal.forget(id));
    if (!state.answer)
      return new Attempt(this.journal, id, by, begun, seal, this.timing.leaseMs / SIGNS_PER_LEASE);
    const { status, sealed } = state.answer;
    if (!sealed) throw new Refusal(message('idempotent-answer-not-kept', { status }), 'conflict');
    return seal.open(status, sealed);
  }

  /** Waits until there is an answer, or `begun` is the attempt at work. */
  private async claim(id: string, by: string, begun: Begun, key: string): Promise<RequestState> {
    const startMs = performance.now();
    // By this process's own stopwatch, since the clocks of two machines may differ by more than a lease.
    let sign = { revision: 0, seenMs: startMs };
    for (let pollMs = 5; ; pollMs = Math.min(2 * pollMs, MAX_POLL_MS)) {
      const state = await this.journal.transact<RequestState, RequestEvent, RequestState>(
        keyedRequest,
        id,
        (known, revision) => {
          if ((known.fingerprint ?? begun.fingerprint) !== begun.fingerprint)
            throw new Refusal(message('idempotency-key-reused', { key }), 'conflict');
          if (revision !== sign.revision) sign = { revision, seenMs: performance.now() };
          const isAtWork = known.attempt && performance.now() - sign.seenMs < this.timing.leaseMs;
          if (known.answer || isAtWork) return { entries: [], result: known };
          return { entries: [{ by, facts: [{ type: 'RequestBegun', data: begun }] }], result: begun };
        },
      );
      if (state.answer || state.attempt === begun.attempt) return state;
      if (performance.now() - startMs > this.timing.patienceMs)
        throw new Overloaded(message('idempotent-request-in-flight', { key }));
      await sleep(pollMs);
    }
  }
}

type Begun = Extract<RequestEvent, { type: 'RequestBegun' }>['data'];

/** The one execution of a request that is at work. It must end in `answer` or `fail`. */
export class Attempt {
  private readonly signs: NodeJS.Timeout;

  constructor(
    private readonly journal: Journal,
    /** The same for every attempt at this request, and for no other request. */
    readonly requestId: string,
    private readonly by: string,
    private readonly begun: Begun,
    private readonly seal: Seal,
    signMs: number,
  ) {
    let count = 0;
    this.signs = setInterval(() => {
      if (++count === MAX_SIGNS) clearInterval(this.signs);
      // A sign that is lost only lets a repeat take over sooner.
      this.ifAtWork({ type: 'RequestBegun', data: begun }).catch(() => undefined);
    }, signMs).unref();
  }

  async answer(answer: KeptAnswer): Promise<void> {
    clearInterval(this.signs);
    const sealed = await this.seal.close(answer);
    const event: RequestEvent = {
      type: 'RequestAnswered',
      data: { status: answer.status },
      ...(sealed.length <= MAX_ANSWER_BYTES && { attachment: sealed }),
    };
    await this.store((state) => (state.answer ? [] : [event]));
  }

  /** Lets the same request be sent again. */
  fail(): Promise<void> {
    clearInterval(this.signs);
    return this.ifAtWork({ type: 'RequestFailed', data: { attempt: this.begun.attempt } });
  }

  private ifAtWork(event: RequestEvent): Promise<void> {
    return this.store(({ attempt }) => (attempt === this.begun.attempt ? [event] : []));
  }

  private async store(decide: (state: RequestState) => RequestEvent[]): Promise<void> {
    await this.journal.execute(keyedRequest, this.requestId, this.by, decide);
    this.journal.forget(this.requestId);
  }
}
