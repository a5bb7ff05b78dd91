import type { Month } from '@porteo/kernel';
import { type Coded, codeOnly, message, worded } from '@porteo/messages';

const MAX_CAUSE_LENGTH = 300;

/** The fingerprint of a row that holds a `ProjectionFailure`. */
export const FAILED = 'failed';

/** It takes the place of a contract's overview while a defect keeps the contract from being projected. */
export interface ProjectionFailure {
  failure: Coded;
  /** The months whose new readings the views lack. */
  months: Month[];
}

/** Why a contract has no figures, as answers give it. Both are null for a contract that has them. */
export interface FailureFields {
  failure: string | null;
  codedFailure: Coded | null;
}

export function failureFields(failure?: Coded): FailureFields {
  return failure
    ? { failure: worded(failure, 'en'), codedFailure: codeOnly(failure) }
    : { failure: null, codedFailure: null };
}

export function failureOf(error: unknown, months: Iterable<Month>): ProjectionFailure {
  const cause = String(error).slice(0, MAX_CAUSE_LENGTH);
  return {
    failure: codeOnly(message('projection-failed', { cause })),
    months: [...months].sort(),
  };
}
