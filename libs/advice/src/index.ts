/** Advice, as pure functions on a history held in memory. Every amount comes from the one calculation. */
export * from './history/bank-value';
export * from './history/cost';
export * from './history/history';
export * from './history/patch';
export * from './interpretations';
