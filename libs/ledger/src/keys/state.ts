import type { Fact, StreamKind } from '../streams/facts';
import type { KeyRole } from './roles';

export const KEYS_STREAM = 'keys-all';

export interface KeyTerms {
  name: string;
  role: KeyRole;
  /** The only contracts that exist for it; null for all. */
  contracts: string[] | null;
  /** In those contracts, the only socios that exist for it. Such a key sees nothing of the permisionario's own. */
  socios?: string[] | null;
  /** From this instant it opens nothing. */
  expiresAt?: string | null;
}

export interface ApiKey extends Required<KeyTerms> {
  /** What the events that it causes record as `by`. It is no secret. */
  id: string;
  createdAt: string;
  createdBy: string;
  revokedAt: string | null;
  revokedBy: string | null;
}

export type KeyEvent =
  | Fact<'KeyCreated', Required<KeyTerms> & { id: string; sha256: string }>
  | Fact<'KeyRevoked', { id: string }>;

/** It is changed in place. */
export interface KeyRing {
  byId: Map<string, ApiKey>;
  idByHash: Map<string, string>;
}

const KEY_BYTES = 1000;

export const keyRing: StreamKind<KeyRing, KeyEvent> = {
  events: {
    KeyCreated: [(key) => ({ ...(key as KeyTerms), socios: null, expiresAt: null })],
    KeyRevoked: [],
  },
  // A release that knows only version 1 must refuse a key whose limits it would overlook, and may read any other.
  earlierVersionFor: (event) =>
    event.type === 'KeyCreated' && !event.data.socios && !event.data.expiresAt ? 1 : undefined,
  initial: () => ({ byId: new Map(), idByHash: new Map() }),
  evolve(ring, { type, data, at, by }) {
    if (type === 'KeyCreated') {
      const { sha256, ...key } = data;
      ring.byId.set(key.id, { ...key, createdAt: at, createdBy: by, revokedAt: null, revokedBy: null });
      ring.idByHash.set(sha256, key.id);
    } else ring.byId.set(data.id, { ...ring.byId.get(data.id)!, revokedAt: at, revokedBy: by });
    return ring;
  },
  bytes: ({ byId }) => KEY_BYTES * byId.size,
};
