import type { Month } from '@porteo/kernel';

const MAX_CAUSE_LENGTH = 300;

/** The fingerprint of a row that holds a `Failure`. */
export const FAILED = 'failed';

/** It takes the place of a contract's standing while a defect keeps the contract from being projected. */
export interface Failure {
  failure: string;
  /** The months whose new readings the views lack. */
  months: Month[];
}

export function failureOf(error: unknown, months: Iterable<Month>): Failure {
  const cause = String(error).slice(0, MAX_CAUSE_LENGTH);
  return {
    failure: `Porteo failed to compute this contract's views (${cause}). Its log has the details.`,
    months: [...months].sort(),
  };
}
