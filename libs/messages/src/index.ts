/**
 * The English and the Mexican Spanish of everything that users read. Logic passes a code and its parameters, and
 * the edges word them. This library imports nothing, so a browser can load it.
 */
export { CATALOGUE, type Code } from './catalogue';
export * from './error';
export { dateText, grouped, monthText, quote } from './formats';
export * from './language';
export * from './localize';
export * from './message';
export * from './names';
export * from './parties';
export type { Coded, Params } from './template';
export type { Wording } from './wording';
