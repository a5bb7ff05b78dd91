import kafkajs from 'kafkajs/package.json';
import { limitBatches } from '../codecs/long-batches';
import { registerCodecs } from '../codecs/register';
import { hideAbortedTransactions } from './aborted-transactions';
import { stopIdlePolling } from './idle-polling';
import { obeyOffsetRules } from './offset-rules';

/** package.json pins it. docs/kafka.md lists the patches, each of which must be checked before this changes. */
export const PATCHED_VERSION = '2.2.4';

/** Patches kafkajs for the whole process. In another version a patch could miss in silence, and bill what was aborted. */
export function patchKafkajs(): void {
  if (kafkajs.version !== PATCHED_VERSION)
    throw new Error(
      `Porteo patches kafkajs ${PATCHED_VERSION}, and ${kafkajs.version} is installed. Remove any override of its version, and install again.`,
    );
  registerCodecs();
  limitBatches();
  hideAbortedTransactions();
  obeyOffsetRules();
  stopIdlePolling();
}
