import { say } from '../language/say';
import { monthText } from '../language/times';
import { contractSections } from './contract-parts';
import { type Doc, mapOf, textOf } from './document';
import { givenIn, type Part, partsOf, type Points, valueText } from './part';
import { partySections } from './party-parts';

/** An amendment in words, without the terms that it changes: a line for each field that it sets. */
export function describeAmendment({ from, terms }: Doc, nameOf: Points['nameOf']): string[] {
  const since = `${say('desde', 'from')} ${monthText(textOf(from))}`;
  const lines = (parts: Part[], doc: Doc, of?: string): string[] =>
    parts.flatMap((part) => {
      const value = valueText(part, givenIn(doc, part), nameOf);
      return value ? `${part.label}${of ? `, ${nameOf(of)}` : ''}: ${value}, ${since}` : [];
    });
  return [
    ...lines(partsOf(contractSections()), mapOf(terms)),
    ...(['loads', 'socios'] as const).flatMap((kind) =>
      Object.entries(mapOf(mapOf(terms)[kind])).flatMap(([id, party]) =>
        lines(partsOf(partySections(kind)), party, id),
      ),
    ),
  ];
}
