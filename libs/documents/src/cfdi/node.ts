import type { Element } from '../files/xml';
import { shortened } from '../spanish/format';

export function node(name: string, attributes: Element['attributes'], children?: Element[]): Element {
  return { name: `cfdi:${name}`, attributes, children };
}

/** "|" separates the fields of the text that is sealed, so no field may hold one. */
export function satText(text: string, limit: number): string {
  return shortened(text.replace(/\s+/g, ' ').trim().replaceAll('|', '¦'), limit);
}
