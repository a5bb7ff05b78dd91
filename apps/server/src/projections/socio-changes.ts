import { setTimeout as sleep } from 'node:timers/promises';
import { type Ledger, sociosOf } from '@porteo/ledger';
import type { EventStream } from './event-stream';

const POLL_MS = 1000;

/**
 * The change stream of a socio's key. The projections change with every party's readings, so it watches the ledger
 * instead, and speaks only when the socios' own loads, documents or account differ. It gives no position, which
 * counts everyone's events. Answers with the way to stop.
 */
export function watchForSocios(
  ledger: Ledger,
  contracts: readonly string[],
  socios: readonly string[],
  stream: EventStream,
): () => void {
  const seen = new Map<string, { revision: number; books: object; view: string }>();

  async function hasChanged(id: string): Promise<boolean> {
    const onFile = await ledger.contracts.find(id);
    if (!onFile) return false;
    const [books, last] = [await ledger.billing.ledger(id), seen.get(id)];
    if (last?.revision === onFile.revision && last.books === books) return false;
    const view = JSON.stringify([
      sociosOf(onFile.contract, books, socios),
      await ledger.accounts.ofSocios(id, socios),
      await ledger.accounts.disputes(id, { socios }),
    ]);
    seen.set(id, { revision: onFile.revision, books, view });
    return view !== last?.view;
  }

  const stop = new AbortController();
  async function watch(): Promise<void> {
    for (const id of contracts) await hasChanged(id);
    stream.send('reset', {});
    for (;;) {
      await sleep(POLL_MS, undefined, { signal: stop.signal });
      for (const contract of contracts)
        if (await hasChanged(contract)) stream.send('changed', { contract, months: [] });
    }
  }
  // The client reconnects, and reads everything again.
  watch().catch(() => stop.signal.aborted || stream.end());
  return () => stop.abort();
}
