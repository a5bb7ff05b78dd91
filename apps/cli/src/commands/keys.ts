import { type KeyRole, type Keys, Ledger } from '@porteo/ledger';
import { table } from '../terminal/columns';
import { cell, say } from '../terminal/language';
import { plain } from '../terminal/progress';
import { COMMAND_LINE } from './case-ledger';
import { storeLocation, withExistingStore } from './existing-store';

export interface StoreFlags {
  data?: string;
}

export interface NewKeyFlags extends StoreFlags {
  name?: string;
  role: KeyRole;
  contract?: string[];
  socio?: string[];
  expiresAt?: string;
}

export async function createKey({
  name,
  role,
  contract,
  socio,
  expiresAt,
  ...flags
}: NewKeyFlags): Promise<void> {
  const terms = { name: name ?? role, role, contracts: contract ?? null, socios: socio, expiresAt };
  const { id, token } = await withKeys(flags, (keys) => keys.create(terms, COMMAND_LINE));
  process.stderr.write(`${say('key-made', { id })}\n`);
  process.stdout.write(`${token}\n`);
}

export async function listKeys(flags: StoreFlags): Promise<void> {
  const rows = (await withKeys(flags, (keys) => keys.all())).map((key) => [
    key.id,
    plain(key.name),
    key.role,
    key.contracts?.join(',') ?? cell('all'),
    key.createdAt.slice(0, 10),
    key.revokedAt?.slice(0, 10) ?? cell('no'),
    key.expiresAt ? `${key.expiresAt.slice(0, 16)}Z` : cell('no'),
    plain(key.socios?.join(',') ?? ''),
  ]);
  process.stdout.write(
    `${table(['id', 'name', 'role', 'contracts', 'made', 'revoked', 'expires', 'key-socios'], rows)}\n`,
  );
}

export async function revokeKey(id: string, flags: StoreFlags): Promise<void> {
  await withKeys(flags, (keys) => keys.revoke(id, COMMAND_LINE));
  process.stdout.write(`${say('key-now-revoked', { id })}\n`);
}

/** Straight on the store, beside any running service: whoever can reach the store needs no key. */
function withKeys<T>({ data }: StoreFlags, work: (keys: Keys) => Promise<T>): Promise<T> {
  return withExistingStore(storeLocation(data), (store) => work(new Ledger(store).keys));
}
