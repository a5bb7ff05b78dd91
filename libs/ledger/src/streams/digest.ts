import { createHash } from 'node:crypto';

/** 96 bits of SHA-256, in hexadecimal. Ids that users hold are made of it, so it never changes. */
export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}
