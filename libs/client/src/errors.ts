import { CodedError, type Message } from '@porteo/messages';
import type { Schemas } from './types';

/** The service said no. Sending the same again would not help. */
export class ServiceRefusal extends Error {
  override readonly name = 'ServiceRefusal';
  readonly status: number;
  readonly code: string;

  constructor(readonly problem: Schemas['Problem']) {
    super(problem.detail);
    this.status = problem.status;
    this.code = problem.code;
  }
}

/** The client gave up. A write may or may not be stored: to find out, send it again with `idempotencyKey`. */
export class NoAnswer extends CodedError {
  override readonly name = 'NoAnswer';

  constructor(
    what: Message,
    readonly idempotencyKey: string | undefined,
    /** The last try's: a `ServiceRefusal` such as a 503, or the network's error. */
    cause: Error,
  ) {
    super(what, { cause });
  }
}

interface Outcome {
  data?: unknown;
  error?: Schemas['Problem'];
}

type DataOf<Each> = Each extends { data: infer Data } ? Data : never;

/** A call's `data`, for a program that would rather have a refusal thrown than look at `error`. */
export async function dataOf<Each extends Outcome>(call: Promise<Each>): Promise<DataOf<Each>> {
  const outcome = await call;
  if (outcome.error) throw new ServiceRefusal(outcome.error);
  return outcome.data as DataOf<Each>;
}
