import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';

export interface KeptAnswer {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
}

const CIPHER = 'aes-256-gcm';
const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * A request or its answer may hold a secret, such as a new key's token. What is stored of them is keyed by the
 * caller's own token, which the store does not have, so a copy of the store reveals neither.
 */
export class Seal {
  private readonly cipherKey: Buffer;
  private readonly fingerprintKey: Buffer;

  constructor(token: string | Uint8Array, requestId: string) {
    const keys = Buffer.from(hkdfSync('sha256', token, requestId, 'porteo request', 2 * KEY_BYTES));
    this.cipherKey = keys.subarray(0, KEY_BYTES);
    this.fingerprintKey = keys.subarray(KEY_BYTES);
  }

  fingerprintOf(content: Iterable<string | Uint8Array>): string {
    const hmac = createHmac('sha256', this.fingerprintKey);
    for (const part of content) hmac.update(`${Buffer.byteLength(part)}:`).update(part);
    return hmac.digest('base64url');
  }

  async close({ headers, body }: KeptAnswer): Promise<Buffer> {
    const packed = await promisify(gzip)(Buffer.concat([Buffer.from(`${JSON.stringify(headers)}\n`), body]));
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.cipherKey, nonce);
    return Buffer.concat([nonce, cipher.update(packed), cipher.final(), cipher.getAuthTag()]);
  }

  async open(status: number, sealed: Uint8Array): Promise<KeptAnswer> {
    const decipher = createDecipheriv(CIPHER, this.cipherKey, sealed.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const packed = Buffer.concat([
      decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)),
      decipher.final(),
    ]);
    const bytes = await promisify(gunzip)(packed);
    const end = bytes.indexOf('\n');
    const headers = JSON.parse(bytes.toString('utf8', 0, end)) as KeptAnswer['headers'];
    return { status, headers, body: bytes.subarray(end + 1) };
  }
}
