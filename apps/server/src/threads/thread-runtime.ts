import type { EventStore } from '@porteo/event-store';
import { createRuntime, type Runtime } from '../runtime/runtime.module';
import { AllowList } from '../webhooks/allow-list';
import type { ThreadData } from './messages';

export function threadRuntime({ settings, clock }: ThreadData, store: EventStore): Runtime {
  const now = clock && ((): Date => new Date(clock[0]!));
  return createRuntime({ ...settings, webhookAllow: new AllowList(), kafka: undefined }, store, now);
}
