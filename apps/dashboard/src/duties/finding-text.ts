import { hasName, nameOf } from '@porteo/messages';
import type { Finding } from '../api/types';
import { figure } from '../language/figures';
import { say } from '../language/say';

type ShownFinding = Pick<Finding, 'code' | 'message' | 'proposedKw'> & Partial<Pick<Finding, 'params'>>;

/** The service cannot put into Spanish a finding that an earlier release stored without its parameters. */
export function findingText({ code, params, message, proposedKw }: ShownFinding): string {
  if (params || !hasName('findingAdvice', code)) return message;
  // Only the stored sentence has the kW that were reached and declared.
  const figures = code === 'capacity-exceeded' ? ` Texto original: «${message}»` : '';
  const proposal = proposedKw ? ` Se proponen ${figure(proposedKw)} kW.` : '';
  return say(nameOf('findingAdvice', code, 'es') + proposal + figures, message);
}
