/**
 * The rules of RES/065/2010 as pure functions: no I/O, no clock, no framework.
 * The same inputs give the same statement, to the centavo, and every line carries its own explanation.
 */
export * from './input/names';
export * from './input/refusal';
export * from './numbers';
export * from './prices/rows';
export * from './readings/reading-book';
export * from './readings/run';
export * from './readings/validate';
export * from './time/clock';
export * from './time/dates';
export * from './time/iso-time';
