import { nameOf } from '@porteo/messages';
import type { InterpretationName, Line } from '@porteo/regulation';

/** The interpretations that can move a line, each with its term and value as they are typed. Empty where all have their default. */
export function interpretationsText({ interpretations = {} }: Line): string {
  return Object.entries(interpretations)
    .map(
      ([name, value]) =>
        `${nameOf('interpretation', name as InterpretationName, 'es')} (${name}: ${String(value)})`,
    )
    .join('; ');
}
