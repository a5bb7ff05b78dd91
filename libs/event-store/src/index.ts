/**
 * Append-only streams of events behind one small interface. An append is atomic, durable when it
 * resolves, and guarded by the stream's expected revision. Nothing here knows what the events mean.
 */
export * from './event-store';
export { categoryOf, eventBytes, MAX_STREAM_NAME_BYTES, measured } from './append';
export {
  describeLocation,
  InvalidPosition,
  RevisionConflict,
  StoreUnavailable,
  StoreUnusable,
  StoreWentBack,
} from './errors';
export { openEventStore, openPostgresPool } from './open';
export { PIECES_CATEGORY } from './pieces/content';
export { STORED_IN_PIECES } from './pieces/references';
export type { Lock } from './held-lock';
export { type StoreKind, storeKind } from './location';
export { acquireLock, advisoryKeyOf, tryLock } from './lock';
export { backUp } from './backup/back-up';
export { BackupRefused, type BackupSummary } from './backup/format';
export { restore, type Restored } from './backup/restore';
