import { Csd } from '@porteo/documents';
import { isDocument, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

/** Not by a schema, whose refusals would quote the key or the password. */
export function csdOf(body: unknown): Csd {
  const { certificate, key, password, ...others } = isDocument(body) ? body : {};
  const isWhole = typeof certificate === 'string' && typeof key === 'string' && typeof password === 'string';
  if (!isWhole || Object.keys(others).length > 0) throw new Refusal(message('csd-not-sent'));
  return new Csd({ certificate: bytesOf(certificate), key: bytesOf(key), password });
}

function bytesOf(text: string): Buffer {
  return Buffer.from(text, text.includes('-----BEGIN') ? 'latin1' : 'base64');
}
