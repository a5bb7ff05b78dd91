/**
 * The domain's events, the deciders that make them, and the services that load, decide and append.
 * A write is durable when it resolves and harmless to repeat. A month is invoiced once, and its
 * invoices plus its adjustments equal a fresh settlement as of the last resettlement.
 */
export type { AgedAccount, Aging } from './accounts/aging';
export {
  type ImportedStatement,
  parseAssignments,
  ROW_OUTCOMES,
  type StatementRow,
} from './accounts/bank-statement';
export * from './accounts/document-history';
export { type AccountEvent, DEPOSIT_RULES, isAccountEvent } from './accounts/events';
export type { ImportedEntries } from './accounts/import-entries';
export type { AppliedPayment } from './accounts/payments';
export type { Account, AccountDocument, AccountPayment, Dispute, EntryOnFile } from './accounts/views';
export * from './alerts/raise';
export { documentsWanted, type Whose } from './accounts/whose';
export { checkMonthOf, type Issued, type IssueOptions } from './billing/billing';
export { LEDGER_CATEGORY, type LedgerEvent } from './billing/events';
export type { WordedChange, WordedChange as Change } from './billing/reasons';
export { adjustmentOf, type ClosedMonth, firstOpenMonth, ledgers, type LedgerState } from './billing/state';
export { type DocumentKind, issuedDocument, issuedDocuments } from './billing/issued';
export type { OpenMonth, StatementView } from './billing/statements';
export type { MarginView, SocioMonth } from './socios/socios';
export { amendLoads } from './contracts/amend-loads';
export { BeyondLimit, foreignTimesOf } from './contracts/claims';
export type { ContractOnFile, Filed } from './contracts/contracts';
export { CONTRACT_CATEGORY, type ContractEvent } from './contracts/events';
export * from './data-folder';
export * from './feed/cloud-events';
export * from './feed/feed';
export type { HistoryEntry } from './contracts/history';
export type { Directory } from './contracts/directory';
export type { StoppedContract } from './contracts/stopped';
export { overlaps, sociosTenures, tenureOf } from './contracts/tenure';
export { type Deadline, DEADLINE_KINDS } from './deadlines/deadline';
export * from './deadlines/deadlines';
export * from './deadlines/icalendar';
export * from './findings/accept';
export * from './findings/findings';
export { inheritedOrderFinding } from './findings/inherited-order';
export type { CfdiFilter, CfdiOnFile, TakenStamp } from './fiscal/fiscal-documents';
export { CFDI_KINDS, CFDI_STATUSES, type ListedCfdi } from './fiscal/register';
export * from './folder-import';
export * from './import-case';
export { MAX_KEY_CONTRACTS, MAX_KEY_NAME_LENGTH, MAX_KEY_SOCIOS } from './keys/check-terms';
export * from './keys/keys';
export * from './keys/roles';
export type { ApiKey, KeyTerms } from './keys/state';
export * from './ledger';
export type { Estimated } from './meters/estimation';
export { type DataQuality, dataQualityOf, type EstimateSummary } from './meters/quality';
export { ctcpByMonth, emptiedPriceNotes, emptiedPrices } from './prices/emptied';
export * from './prices/effect';
export * from './prices/events';
export * from './prices/flat-rows';
export type { PricesReceipt } from './prices/prices';
export {
  type BatchScope,
  MAX_BATCH_METER_DAYS,
  MAX_BATCH_READINGS,
  type ReadingsBatch,
  type Receipt,
  type RejectedReading,
} from './readings/batch';
export { READINGS_CATEGORY, type ReadingsEvent, runsOf } from './readings/events';
export * from './read-back/readings';
export { jsonOfReading, type JsonReading, readJsonReading } from './readings/json-reading';
export { monthsIn } from './readings/readings';
export { forEachReading, readingOf, runsIn } from './readings/unfold';
export * from './requests/keyed-requests';
export * from './socio-access/documents';
export * from './socio-access/feed';
export * from './socio-access/socios';
export { type Fact, factOf, type Recorded, type StreamKind } from './streams/facts';
export { Overloaded } from './streams/journal';
export { Turns } from './streams/turns';
export * from './streams/unreadable';
export * from './webhooks/webhooks';
export { type HistoryOptions, loadHistory } from './analysis/history';
export * from './analysis/next-close';
export * from './analysis/revise';
export * from './analysis/verify';
export * from './analysis/what-if';
export * from './analysis/reconcile';
export * from './cfe-statements/check';
export * from './cfe-statements/record';
export * from './audit/audit';
export { checkChain, readDigest } from './audit/check-chain';
export type { Reviewed } from './billing/billing';
export { versionsOf } from './billing/state';
export { MAX_REASON_LENGTH } from './billing/voids';
export { Held, type Hold } from './review/holds';
export { type Warning, WARNING_KINDS } from './review/warning';
