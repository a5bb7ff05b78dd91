/**
 * The rules of RES/065/2010 as pure functions: no I/O, no clock, no framework.
 * The same inputs give the same statement, to the centavo, and every line carries its own explanation.
 */
export type { BankRow } from './accounts/bank-row';
export * from './accounts/cfdi';
export * from './accounts/chart';
export * from './accounts/entries';
export * from './bank/outlook';
export { yearEndOf } from './bank/sell';
export { saleValue, Valuation } from './bank/value';
export { GENERATION_ASSUMPTIONS } from './bank/year-generation';
export { type AgreedLine, withAgreedAmounts } from './billing/agreed';
export * from './billing/assignees';
export * from './billing/bills';
export * from './billing/documents';
export * from './billing/reconcile';
export { isTotalCode } from './billing/totals';
export * from './calendar/holidays';
export * from './calendar/periods';
export * from './calendar/tariffs';
export { distributionCharges, type SuppliedLoad } from './charges/distribution';
export { type Escalate, escalatorFor, indexMonthOf } from './charges/escalate';
export { MARKET_CHARGE_MISSING, marketMonthOf } from './charges/market';
export { normalSupply } from './charges/normal-supply';
export { plantFactorScale } from './charges/plant-factor';
export { type Supply, supplyOf } from './charges/supply';
export * from './contract/amendments';
export { checkAgainstKnownTests } from './contract/check-meter-notices';
export * from './contract/contract';
export * from './contract/contract-file';
export * from './contract/lookup';
export { isMeterNotice } from './contract/meter-notices';
export * from './contract/notes';
export * from './contract/notices';
export { checkIndexation, indexation } from './contract/priced-fields';
export * from './contract/service';
export * from './contract/socios';
export * from './contract/tax';
export * from './contract/terms';
export * from './deadlines/contract-life';
export * from './deadlines/terms';
export { allocate, type Flows, type LoadFlows } from './intervals/allocate';
export * from './intervals/measure';
export * from './intervals/power';
export * from './intervals/schedule';
export { demandKwByPeriod } from './intervals/series';
export type { Sums } from './intervals/sums';
export * from './intervals/timeline';
export * from './law/interpretations';
export * from './law/parameters';
export * from './load-table/changes';
export * from './load-table/columns';
export * from './load-table/rows';
export * from './load-table/socio-columns';
export * from './meters/affected-time';
export * from './meters/deadlines';
export * from './meters/register';
export {
  declarationServedBy,
  type Substitution,
  substitutesIn,
  substitutionsOf,
} from './meters/substitution';
export { firstMonthTouchedBy } from './notice-periods/capacity';
export * from './notice-periods/short-notice';
export * from './prices/price-table';
export { type PriceBook, Prices } from './prices/prices';
export * from './prices/rows';
export * from './reconciliation';
export * from './released';
export * from './review/estimate-month';
export * from './review/estimates';
export * from './review/lacks';
export * from './review/readiness';
export * from './review/validate-month';
export * from './settlement/advance';
export * from './settlement/bank-balance';
export * from './settlement/needs';
export * from './settlement/notice-kinds';
export * from './settlement/rules-version';
export * from './settlement/settle-month';
export * from './statement/balances';
export * from './statement/compare';
export * from './statement/demand-window';
export * from './statement/figure';
export * from './statement/lines';
export * from './statement/statement';
