import { createHash, randomBytes } from 'node:crypto';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Journal } from '../streams/journal';
import { checkedTerms, type ContractsOf, withSociosFound } from './check-terms';
import { type ApiKey, type KeyEvent, type KeyRing, keyRing, KEYS_STREAM, type KeyTerms } from './state';

export const MAX_KEYS = 10_000;

/** The token is shown only this once. Only its hash is stored. */
export interface NewKey extends ApiKey {
  token: string;
}

/** API keys. They are events like any other, so every process agrees on them and a backup carries them. */
export class Keys {
  constructor(
    private readonly journal: Journal,
    private readonly contractsOf?: ContractsOf,
  ) {}

  /** Oldest first, revoked ones too. */
  async all(): Promise<ApiKey[]> {
    return [...(await this.ring()).byId.values()];
  }

  /** Gives the contracts to which the author of an event is limited, and nothing for one that is not. */
  async limits(): Promise<(by: string) => readonly string[] | undefined> {
    const { byId } = await this.ring();
    return (by) => byId.get(by)?.contracts ?? undefined;
  }

  /** The key that a token opens, as of the store's end: a revocation holds at once in every process. */
  async authenticate(token: string | Uint8Array): Promise<ApiKey | undefined> {
    const key = keyOf(await this.ring(), token);
    return key && this.isUsable(key) ? key : undefined;
  }

  /** When the key of a token expired, if that is why it opens nothing. */
  async expiryOf(token: string | Uint8Array): Promise<string | undefined> {
    const key = keyOf(await this.ring(), token);
    return key?.expiresAt && !key.revokedAt && !this.isUsable(key) ? key.expiresAt : undefined;
  }

  /** It is neither revoked nor expired. */
  async isInForce(id: string): Promise<boolean> {
    const key = (await this.ring()).byId.get(id);
    return key !== undefined && this.isUsable(key);
  }

  async create(terms: KeyTerms, by: string): Promise<NewKey> {
    return (await this.createIf(terms, newToken(), by, () => true))!;
  }

  /** Only in a store that has never had a key, however many processes start together. */
  createFirst(terms: KeyTerms, by: string): Promise<NewKey | undefined> {
    return this.createIf(terms, newToken(), by, ({ byId }) => byId.size === 0);
  }

  /** The key of a token that an operator chose, made if it is new. One that was revoked stays so. */
  async adopt(token: string, terms: KeyTerms, by: string): Promise<ApiKey> {
    await this.createIf(terms, token, by, (ring) => !keyOf(ring, token));
    return keyOf(await this.ring(), token)!;
  }

  async revoke(id: string, by: string): Promise<ApiKey> {
    await this.journal.execute(keyRing, KEYS_STREAM, by, ({ byId }): KeyEvent[] => {
      const key = byId.get(id);
      if (!key) throw noSuchKey(id);
      return key.revokedAt ? [] : [{ type: 'KeyRevoked', data: { id } }];
    });
    return (await this.ring()).byId.get(id)!;
  }

  private isUsable({ revokedAt, expiresAt }: ApiKey): boolean {
    return !revokedAt && (!expiresAt || this.journal.now().getTime() < Date.parse(expiresAt));
  }

  private async ring(): Promise<KeyRing> {
    return (await this.journal.load(keyRing, KEYS_STREAM)).state;
  }

  private async createIf(
    terms: KeyTerms,
    token: string,
    by: string,
    isWanted: (ring: KeyRing) => boolean,
  ): Promise<NewKey | undefined> {
    const maker = (await this.ring()).byId.get(by);
    let checked = checkedTerms(terms, this.journal.now(), maker);
    if (checked.socios && this.contractsOf)
      checked = withSociosFound(checked, await this.contractsOf(), maker);
    const data = { id: idFor(terms.name), ...checked, sha256: hashOf(token) };
    const events = await this.journal.execute(keyRing, KEYS_STREAM, by, (ring): KeyEvent[] => {
      if (!isWanted(ring)) return [];
      if ([...ring.byId.values()].filter((key) => this.isUsable(key)).length >= MAX_KEYS)
        throw new Refusal(message('too-many-api-keys', { limit: MAX_KEYS }), 'conflict');
      return [{ type: 'KeyCreated', data }];
    });
    return events.length > 0 ? { ...(await this.ring()).byId.get(data.id)!, token } : undefined;
  }
}

export function noSuchKey(id: string): Refusal {
  return new Refusal(message('unknown-api-key', { id }), 'unknown');
}

function keyOf({ byId, idByHash }: KeyRing, token: string | Uint8Array): ApiKey | undefined {
  return byId.get(idByHash.get(hashOf(token)) ?? '');
}

/** 256 random bits cannot be guessed from their hash, so a slow hash would only slow each request. */
function newToken(): string {
  return `porteo_${randomBytes(32).toString('base64url')}`;
}

function hashOf(token: string | Uint8Array): string {
  return createHash('sha256').update(token).digest('hex');
}

/** It holds the name, so that whoever reads a history can tell who acted without the right to list keys. */
function idFor(name: string): string {
  const words =
    name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return ['key', ...words.slice(0, 4).map((word) => word.slice(0, 16)), randomBytes(5).toString('hex')].join(
    '-',
  );
}
