export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export interface Element {
  name: string;
  /** Those that are undefined are left out. */
  attributes?: Record<string, string | undefined>;
  children?: Element[];
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML 1.0 has no way to write most control characters or half a surrogate pair. */
export function xmlCharacters(text: string): string {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

export function escapeXml(text: string): string {
  return xmlCharacters(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

export function printElement({ name, attributes = {}, children = [] }: Element, indent = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(value)}"`,
  );
  const open = `${indent}<${name}${pairs.join('')}`;
  if (children.length === 0) return `${open}/>\n`;
  return `${open}>\n${children.map((child) => printElement(child, `${indent}  `)).join('')}${indent}</${name}>\n`;
}
