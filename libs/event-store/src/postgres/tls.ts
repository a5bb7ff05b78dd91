import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import type { ClientConfig } from 'pg';
import { message } from '@porteo/messages';
import { StoreUnusable } from '../errors';

/** `no-verify` is the driver's own. */
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];
const OPTIONS = ['sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslpassword', 'sslcrl', 'uselibpqcompat'];

/**
 * The ways to connect that a URL allows, in the order in which psql would try them. The driver takes every `sslmode`
 * but `disable` for `verify-full`, so it is given the URL without these options.
 */
export function waysToConnect(url: string, env = process.env): ClientConfig[] {
  const [, address = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(url)!;
  const options = new URLSearchParams(query);
  if (options.has('ssl') && !options.has('sslmode')) return [{ connectionString: url }];

  const asksForTls =
    ['sslrootcert', 'sslcert'].some((name) => options.has(name)) ||
    options.get('sslnegotiation') === 'direct';
  const option = (name: string): string | undefined =>
    options.get(name) || env[`PG${name.toUpperCase()}`] || undefined;
  const mode = option('sslmode') ?? (asksForTls ? 'require' : 'prefer');
  if (!MODES.includes(mode)) throw new StoreUnusable(url, message('store-sslmode-unknown'));

  const rest = [...options].filter(([name]) => name !== 'ssl' && !OPTIONS.includes(name));
  const connectionString = `${address}?${new URLSearchParams(rest).toString()}`;
  const plain = { connectionString, ssl: false };
  const host = options.get('host') || /^[^/]*\/\/(?:.*@)?([^/]*)/s.exec(address)?.[1] || env.PGHOST || '';
  const isUnixSocket = /^(\/|%2f)/i.test(host);
  if (mode === 'disable' || isUnixSocket) return [plain];

  const secure = { connectionString, ssl: tlsOptions(mode, option) };
  return mode === 'allow' ? [plain, secure] : mode === 'prefer' ? [secure, plain] : [secure];
}

function tlsOptions(mode: string, option: (name: string) => string | undefined): ConnectionOptions {
  const file = (name: string, usual: string): Buffer | undefined => {
    const [named, atHome] = [option(name), join(homedir(), '.postgresql', usual)];
    return named || existsSync(atHome) ? readFileSync(named ?? atHome) : undefined;
  };
  const client = {
    cert: file('sslcert', 'postgresql.crt'),
    key: file('sslkey', 'postgresql.key'),
    passphrase: option('sslpassword'),
  };
  if (option('sslrootcert') === 'system') return client;
  const ca = mode === 'no-verify' ? undefined : file('sslrootcert', 'root.crt');
  // A public authority signs for anybody, so without one of the operator's the name is checked under `verify-ca` too.
  if (!ca) return { ...client, rejectUnauthorized: mode.startsWith('verify') };
  const anyName = { checkServerIdentity: (): undefined => undefined };
  return { ...client, ca, crl: file('sslcrl', 'root.crl'), ...(mode !== 'verify-full' && anyName) };
}
