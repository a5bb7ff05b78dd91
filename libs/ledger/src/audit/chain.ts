import { createHash } from 'node:crypto';
import type { EventStore, NewEvent } from '@porteo/event-store';
import { type Document, isDocument } from '@porteo/kernel';
import { type LedgerEvent, ledgerStream, type Seal } from '../billing/events';
import { ledgers, type LedgerState } from '../billing/state';
import { versionOf } from '../streams/facts';

// Each event of a ledger is hashed, as it is stored, with the digest of those before it. Finance keeps such digests for
// years, so this never changes.

export function chainStart(contract: string): Seal {
  return { through: 0, digest: sha256(ledgerStream(contract)) };
}

/** A close's seal covers the event that carries it, and so is left out of that event's hash. */
export function chained({ through, digest }: Seal, event: Omit<NewEvent, 'id'>): Seal {
  const { type, version, at, by, data, attachment } = event;
  const content = type === 'MonthClosed' && isDocument(data) ? { ...data, seal: undefined } : data;
  const fields = [
    digest,
    type,
    version,
    Date.parse(at),
    by,
    content,
    attachment?.length ? sha256(attachment) : null,
  ];
  return { through: through + 1, digest: sha256(JSON.stringify(withSortedKeys(fields))) };
}

/**
 * Gives each close among `groups` the digest of the ledger through its last invoice. It goes on from the last seal,
 * and so reads a whole ledger only once, where an earlier release began it.
 */
export async function sealed(
  store: EventStore,
  { contract, ledger, revision }: { contract: string; ledger: LedgerState; revision: number },
  groups: readonly LedgerEvent[][],
  { at, by }: Pick<NewEvent, 'at' | 'by'>,
): Promise<readonly LedgerEvent[][]> {
  if (!groups.flat().some(({ type }) => type === 'MonthClosed')) return groups;
  let seal = ledger.lastSeal ?? chainStart(contract);
  if (seal.through < revision)
    for await (const page of store.read(ledgerStream(contract), { after: seal.through, through: revision }))
      seal = page.reduce(chained, seal);
  return groups.map((facts) => {
    for (const fact of facts)
      seal = chained(seal, { ...fact, version: versionOf(ledgers, fact.type), at, by });
    return facts.map((fact) =>
      fact.type === 'MonthClosed' ? { ...fact, data: { ...fact.data, seal } } : fact,
    );
  });
}

function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A store need not keep the order of an object's keys. */
function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isDocument(value)) return value;
  if (typeof value.toJSON === 'function') return withSortedKeys((value.toJSON as () => unknown)());
  const sorted: Record<string, unknown> = Object.hasOwn(value, '__proto__')
    ? (Object.create(null) as Document)
    : {};
  for (const key of Object.keys(value).sort()) sorted[key] = withSortedKeys(value[key]);
  return sorted;
}
