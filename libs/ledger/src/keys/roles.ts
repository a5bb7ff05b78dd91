export const KEY_ROLES = ['ingest', 'read', 'settle', 'admin'] as const;
export type KeyRole = (typeof KEY_ROLES)[number];

/** What a key of each role may do. A concentrator's key reads nothing, and one that settles sends no readings. */
export const GRANTS: Record<KeyRole, readonly KeyRole[]> = {
  ingest: ['ingest'],
  read: ['read'],
  settle: ['read', 'settle'],
  admin: KEY_ROLES,
};
