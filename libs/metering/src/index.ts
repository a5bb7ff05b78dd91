/** Meters' readings, whatever contract they serve: the book that holds them, their validation, and estimates. It is pure. */
export * from './book/meter-term';
export * from './book/overlay';
export * from './book/packed-series';
export * from './book/reading-book';
export * from './book/reading-checks';
export * from './book/run';
export * from './book/tally';
export * from './book/to-watts';
export * from './estimates/estimator';
export { LIKE_DAYS_WITHIN, MAX_LINE_HOURS } from './estimates/estimators';
export * from './estimates/methods';
export { THRESHOLDS } from './validation/anomalies';
export * from './validation/stretches';
export * from './validation/validate-meter';
