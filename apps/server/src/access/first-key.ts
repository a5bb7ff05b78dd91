import type { Keys, KeyTerms } from '@porteo/ledger';
import type { Log } from '../runtime/log';

const FIRST_START = 'first-start';
const ADMIN: KeyTerms = { name: 'admin', role: 'admin', contracts: null };

/** Makes sure that somebody can get in. Answers with a token only where it made one up, which happens once. */
export async function ensureFirstKey(
  keys: Keys,
  adminToken: string | undefined,
  log: Log,
): Promise<string | undefined> {
  if (!adminToken) return (await keys.createFirst(ADMIN, FIRST_START))?.token;

  const { id, revokedAt } = await keys.adopt(adminToken, ADMIN, FIRST_START);
  if (revokedAt) log.warn({ key: id }, 'The key in PORTEO_ADMIN_TOKEN has been revoked, and opens nothing');
  for (const key of await keys.all()) {
    if (key.createdBy === FIRST_START && key.id !== id && !key.revokedAt)
      log.warn(
        { key: key.id },
        'An earlier admin key stays valid beside PORTEO_ADMIN_TOKEN until it is revoked',
      );
  }
  return undefined;
}
