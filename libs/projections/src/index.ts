/**
 * Read models that follow the event store, on SQLite or PostgreSQL. They hold only what the ledger computes, and
 * nothing that depends on the time of day, so rebuilt ones equal live ones. Rows and their checkpoint are committed together.
 */
export { Database } from './database/database';
export type { Origin } from './database/origin';
export { ChangeFeed, type ChangeListener, type ViewsChange, type ViewsChange as Change } from './change-feed';
export * from './deliveries/deliveries';
export type { ProjectorLog } from './projector/builder';
export { Projector } from './projector/projector';
export { rebuild, type Rebuilt } from './projector/rebuild';
export { type AffectedViews, type AffectedViews as Touch, touchOf } from './projector/touch';
export { ReadModels } from './read-models';
export { Subscription } from './subscription';
export type * from './views/answers';
export type { BankMonth, ClosedBank, ProvisionalBank } from './views/bank';
export type { Counts, MeterCoverage } from './views/coverage-report';
export type { Blocked, MonthSummary } from './views/month';
export { intervalSeries, type Series, type SeriesQuery } from './views/series';
