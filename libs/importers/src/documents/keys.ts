import { quote } from '@porteo/messages';

/** What is wrong with a key, given the keys before it in the same map. */
export function faultInKey(key: string, earlier: ReadonlySet<string>): string | undefined {
  if (key === '__proto__') return `${quote(key)} cannot be the name of a field.`;
  return earlier.has(key) ? `${quote(key)} is given twice. Keep the one that is right.` : undefined;
}
