import { findingAdvice } from '@porteo/documents/spanish';
import type { Finding } from '../api/types';
import { figure } from '../language/figures';
import { say } from '../language/say';

/** What a finding means. One that has no Spanish keeps the service's own words. */
export function findingText({
  code,
  message,
  proposedKw,
}: Pick<Finding, 'code' | 'message' | 'proposedKw'>): string {
  const proposal = proposedKw ? ` Se proponen ${figure(proposedKw)} kW.` : '';
  return say(findingAdvice(code, message) + proposal, message);
}
