import type { Ledger } from '@porteo/ledger';
import type { ReadinessCheck } from '../runtime/readiness';
import type { ServiceRole } from '../runtime/settings';

const WRITERS: readonly ServiceRole[] = ['api', 'ingest', 'settlement'];
/** Anybody may ask for readiness, as often as they like. */
const TRIAL_LASTS_MS = 1000;

/** A store with a full disk still answers every read, so a process that writes also tries whether there is room. */
export function storeCheck({ store, journal }: Ledger, roles: readonly ServiceRole[]): ReadinessCheck {
  const writes = roles.some((role) => WRITERS.includes(role));
  let trial: Promise<void> | undefined;
  const forgetSoon = (): void => void setTimeout(() => (trial = undefined), TRIAL_LASTS_MS).unref();
  return async () => {
    await store.head();
    if (writes) await (trial ??= store.checkRoom?.().finally(forgetSoon));
    return journal.codedWriteFault;
  };
}
