/** Advice, as pure functions on a history held in memory. Every amount comes from the one calculation. */
export * from './explain/explain';
export { type Flow, FLOWS } from './forecast/flows';
export * from './forecast/forecast';
export * from './forecast/forecaster';
export * from './forecast/given-gwh';
export type { LotOutlook, LotUse } from './forecast/lots';
export * from './history/bank-value';
export * from './history/cost';
export * from './history/history';
export * from './history/patch';
export * from './interpretations';
export * from './market-choice';
export * from './optimise/optimise';
export * from './optimise/request';
export * from './what-if';
