import type { Warning } from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { say, wordsOf } from './language';
import { plain } from './progress';

export function withStake(warning: Warning): Message {
  return message('warning-at-stake', { month: warning.month, warning, pesos: warning.atStake });
}

/** Empty where there are none. */
export function warningsText(warnings: readonly Warning[]): string {
  const lines = warnings.map((warning) => `  ${plain(wordsOf(withStake(warning)))}`);
  return lines.length > 0 ? [say('deserves-a-look'), ...lines].join('\n') : '';
}
