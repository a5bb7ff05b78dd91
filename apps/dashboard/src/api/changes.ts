import { Store } from '../shell/store';
import { send } from './client';
import { EventParser } from './event-parser';

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 15_000;
/** Three of the service's heartbeats. */
const SILENCE_MS = 45_000;
/** A meter falls silent and a deadline passes without any event. */
const REREAD_MS = 60_000;

export const connection = new Store<'connecting' | 'live' | 'lost'>('connecting');

/** The contract whose answers have gone stale; undefined for all. */
export const stale = new Store<string | undefined>(undefined);

/** Follows the service's server-sent events, with fetch, since EventSource sends no header. Answers with the way to stop. */
export function followChanges(): () => void {
  const stop = new AbortController();
  const timer = setInterval(() => document.hidden || stale.set(undefined), REREAD_MS);
  connection.set('connecting');
  void keepListening(stop.signal);
  return () => {
    clearInterval(timer);
    stop.abort();
  };
}

async function keepListening(stop: AbortSignal): Promise<void> {
  for (let waitMs = FIRST_RETRY_MS; !stop.aborted; waitMs = Math.min(waitMs * 2, LAST_RETRY_MS)) {
    await whenVisible();
    await listen(stop).catch(() => undefined);
    if (stop.aborted) return;
    if (connection.value === 'live') waitMs = FIRST_RETRY_MS;
    connection.set(document.hidden ? 'connecting' : 'lost');
    if (!document.hidden) await new Promise((resolve) => setTimeout(resolve, waitMs));
  }
}

/** A browser has six connections to a host, so a tab that is out of sight gives its stream up. */
function whenVisible(): Promise<unknown> {
  return document.hidden
    ? new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }))
    : Promise.resolve();
}

async function listen(stop: AbortSignal): Promise<void> {
  const attempt = new AbortController();
  const giveUp = (): void => attempt.abort();
  const signal = AbortSignal.any([stop, attempt.signal]);
  document.addEventListener('visibilitychange', giveUp, { signal });
  let silence = setTimeout(giveUp, SILENCE_MS);
  try {
    const reader = (await send('changes', { signal })).body!.pipeThrough(new TextDecoderStream()).getReader();
    const parser = new EventParser();
    connection.set('live');
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(silence);
      silence = setTimeout(giveUp, SILENCE_MS);
      // A `reset` names no contract.
      for (const data of parser.push(chunk.value))
        stale.set((JSON.parse(data) as { contract?: string }).contract);
    }
  } finally {
    clearTimeout(silence);
    giveUp();
  }
}
