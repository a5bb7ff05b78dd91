import { monthText, type NameTable, hasName, nameOrKey } from '@porteo/messages';

/** A code that has no name is printed as `fallback`, or as it is: a document never fails for want of a name. */
type Naming = (code: string, fallback?: string) => string;

function spanishIn(table: NameTable): Naming {
  return (code, fallback = code) => (hasName(table, code) ? nameOrKey(table, code, 'es') : fallback);
}

export const lineName = spanishIn('line');
export const periodName = spanishIn('period');
export const causeName = spanishIn('cause');
export const findingName = spanishIn('finding');
export const findingAdvice = spanishIn('findingAdvice');
export const meterFindingName = spanishIn('meterFinding');
export const meterFindingAdvice = spanishIn('meterFindingAdvice');
export const movementName = spanishIn('movement');
export const energyName = spanishIn('energy');
export const clauseName = spanishIn('clause');

/** `2018-07` as `julio de 2018`. */
export function monthName(month: string): string {
  return monthText(month, 'es');
}
