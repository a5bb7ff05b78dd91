/**
 * The rules of RES/065/2010 as pure functions: no I/O, no clock, no framework.
 * The same inputs give the same statement, to the centavo, and every line carries its own explanation.
 */
export * from './calendar/holidays';
export * from './calendar/periods';
export * from './calendar/schedule';
export * from './calendar/tariffs';
export * from './contract/amendments';
export * from './contract/contract';
export * from './contract/contract-file';
export * from './contract/notices';
export * from './contract/terms';
export * from './input/document';
export * as field from './input/fields';
export * from './input/names';
export * from './input/parse';
export * from './input/refusal';
export * from './numbers';
export * from './prices/rows';
export * from './readings/reading-book';
export * from './readings/run';
export * from './readings/validate';
export * from './time/clock';
export * from './time/dates';
export * from './time/iso-time';
