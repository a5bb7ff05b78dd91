import { type Message, message } from '@porteo/messages';

/** What is wrong with a key, given the keys before it in the same map. */
export function faultInKey(key: string, earlier: ReadonlySet<string>): Message | undefined {
  if (key === '__proto__') return message('document-key-reserved', { name: key });
  return earlier.has(key) ? message('document-key-twice', { name: key }) : undefined;
}
