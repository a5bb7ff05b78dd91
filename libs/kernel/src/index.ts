/** What every other library stands on: decimals, time, the fields of a document, and the refusal of bad input. It is pure. */
export * from './group-by';
export * from './input/document';
export * as field from './input/fields';
export * from './input/names';
export * from './input/parse';
export * from './input/refusal';
export * from './input/respell';
export * from './input/stored';
export { dateParts, monthNumber } from './input/written-dates';
export * from './numbers';
export * from './time/clock';
export * from './time/dates';
export * from './time/intervals';
export * from './time/iso-time';
export * from './time/spans';
