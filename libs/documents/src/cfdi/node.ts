import type { Element } from '../files/xml';
import { shortened } from '../spanish/format';

export function node(name: string, attributes: Element['attributes'], children?: Element[]): Element {
  return { name: `cfdi:${name}`, attributes, children };
}

/** "|" separates the fields of the text that is sealed, so no field may hold one. */
export function satText(text: string, limit: number): string {
  return shortened(text.replace(/\s+/g, ' ').trim().replaceAll('|', '¦'), limit);
}

export function localName({ name }: Element): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The elements at a path of names without prefixes, such as `Conceptos/Concepto`. */
export function childrenOf(element: Element, path: string): Element[] {
  return path
    .split('/')
    .reduce(
      (found, name) =>
        found.flatMap(({ children = [] }) => children.filter((child) => localName(child) === name)),
      [element],
    );
}
