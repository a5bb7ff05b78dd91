import type { EventStore } from '@porteo/event-store';
import { at, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type ClosingVersion, ledgerStream } from '../billing/events';
import { chained, chainStart } from './chain';

export interface ChainCheck {
  /** Of the ledger as it stands. */
  digest: string;
  /** Those that were asked about and that the ledger gives, each with how many events it vouches for. */
  confirmed: { digest: string; events: number }[];
  /** The first close whose recorded digest is not that of the events. Every later one differs with it. */
  broken?: { month: Month; version: number };
}

/** As people paste it: in either case, and with spaces around it. */
export function readDigest(text: string): string {
  const digest = text.trim().toLowerCase();
  if (/^[0-9a-f]{64}$/.test(digest)) return digest;
  throw new Refusal(at('digest', message('not-a-ledger-digest', { value: text })));
}

/** Hashes a ledger afresh from its first event. */
export async function checkChain(
  store: EventStore,
  contract: string,
  kept: readonly string[],
): Promise<ChainCheck> {
  const digests = [chainStart(contract)];
  const closes: ClosingVersion[] = [];
  for await (const page of store.read(ledgerStream(contract))) {
    for (const event of page) {
      digests.push(chained(digests.at(-1)!, event));
      if (event.type === 'MonthClosed') closes.push(event.data as ClosingVersion);
    }
  }
  const broken = closes.find(({ seal }) => seal && digests[seal.through]?.digest !== seal.digest);
  return {
    digest: digests.at(-1)!.digest,
    confirmed: digests
      .filter(({ digest }) => kept.includes(digest))
      .map(({ digest, through }) => ({ digest, events: through })),
    broken: broken && { month: broken.month, version: broken.version },
  };
}
